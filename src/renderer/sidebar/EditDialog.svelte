<script lang="ts">
  import { untrack } from 'svelte';
  import type { Item } from '../../shared/projects.ts';
  import { call } from '../state/engine.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Modal from '../ui/Modal.svelte';

  const { item }: { item: Item } = $props();
  const before = untrack(() => workbench.item(item));
  let name: string = $state(before?.name ?? '');
  let notes: string = $state(before?.notes ?? '');

  const run = (): void =>
    attempt(async () => {
      await call('item.edit', { item, name: name.trim(), notes });
      workbench.dialog = null;
    });
</script>

<Modal title="Name and notes" action={{ label: 'Save', run, disabled: !name.trim() }}>
  <label class="field"><span>Name</span><input bind:value={name} maxlength="200" /></label>
  <label class="field"><span>Notes</span><textarea bind:value={notes} rows="6" maxlength="65536"></textarea></label>
</Modal>
