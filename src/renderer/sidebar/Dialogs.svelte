<script lang="ts">
  import ImportDialog from '../import/ImportDialog.svelte';
  import AddLayerDialog from '../import/AddLayerDialog.svelte';
  import LayerDialog from './LayerDialog.svelte';
  import { createProject } from '../state/actions.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Facts from '../ui/Facts.svelte';
  import Modal from '../ui/Modal.svelte';
  import CheckDialog from './CheckDialog.svelte';
  import DeleteDialog from './DeleteDialog.svelte';
  import EditDialog from './EditDialog.svelte';

  const SHORTCUTS = [
    ['Ctrl or ⌘ + I', 'Import a graph'],
    ['Ctrl or ⌘ + O', 'Open a project'],
    ['Alt + N', 'New run'],
    ['Ctrl or ⌘ + Enter', 'Start the run being set up'],
    ['F2, Delete', 'Rename or delete, in the sidebar'],
    ['Arrows, Enter', 'Move through a table, and open a row'],
    ['Arrows, + − 0', 'Pan, zoom and fit a picture'],
    ['Arrows, Shift + Arrows', 'Move an end of a route on a map'],
    ['?', 'This list'],
  ] as const;

  const dialog = $derived(workbench.dialog);
  let name: string = $state('');

  function create(): void {
    workbench.dialog = null;
    attempt(() => createProject(name.trim()));
  }
</script>

{#key dialog}
  {#if dialog?.type === 'import'}
    <ImportDialog file={dialog.file} />
  {:else if dialog?.type === 'add-layer'}
    <AddLayerDialog file={dialog.file} graph={dialog.graph} />
  {:else if dialog?.type === 'layer'}
    <LayerDialog layer={dialog.layer} />
  {:else if dialog?.type === 'edit'}
    <EditDialog item={dialog.item} />
  {:else if dialog?.type === 'delete'}
    <DeleteDialog item={dialog.item} />
  {:else if dialog?.type === 'new-project'}
    <Modal title="New project" action={{ label: 'Create', run: create, disabled: !name.trim() }}>
      <label class="field"><span>Name</span><input bind:value={name} maxlength="80" /></label>
    </Modal>
  {:else if dialog?.type === 'device-check'}
    <CheckDialog />
  {:else if dialog?.type === 'shortcuts'}
    <Modal title="Keyboard shortcuts"><Facts rows={SHORTCUTS} /></Modal>
  {/if}
{/key}
