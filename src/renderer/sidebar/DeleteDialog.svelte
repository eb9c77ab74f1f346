<script lang="ts">
  import type { Item } from '../../shared/projects.ts';
  import { plural } from '../../shared/words.ts';
  import { call } from '../state/engine.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Modal from '../ui/Modal.svelte';

  const { item }: { item: Item } = $props();
  const runs = $derived(
    workbench.project?.runs.filter(({ graph }) => item.kind === 'graph' && graph === item.id) ?? [],
  );
  const owners = $derived(item.kind === 'run' ? [item.id] : runs.map(({ id }) => id));
  const paths = $derived(workbench.project?.paths.filter(({ run }) => owners.includes(run)) ?? []);
  const also = $derived(
    [runs.length && plural(runs.length, 'run'), paths.length && plural(paths.length, 'saved path')].filter(Boolean),
  );

  function run(): void {
    attempt(() => call('item.delete', { item }));
    workbench.dialog = null;
  }
</script>

<Modal title="Delete this {item.kind}?" action={{ label: 'Delete', run, danger: true }}>
  <p class="wrap">
    <strong>{workbench.item(item)?.name}</strong> will be removed from the project{also.length
      ? `, with its ${also.join(' and ')}`
      : ''}. This cannot be undone.
  </p>
</Modal>
