<script lang="ts">
  import type { LayerInfo } from '../../shared/layers.ts';
  import { layerInWords } from '../ui/format.ts';
  import { call } from '../state/engine.ts';
  import LongTable from '../ui/LongTable.svelte';
  import Modal from '../ui/Modal.svelte';
  import { Pages, type TableColumn } from '../ui/pages.svelte.ts';

  const { layer }: { layer: LayerInfo } = $props();
  const pages = $derived(new Pages((range) => call('layer.rows', { layer: layer.id, ...range })));
  const columns = $derived(
    [{ name: 'Id', isNumber: false }, ...layer.columns].map(
      ({ name, isNumber }, i, all): TableColumn<readonly string[]> => ({
        // A table knows its columns by their titles, which a file may repeat.
        title: all.findIndex((other) => other.name === name) < i ? `${name} (column ${i})` : name,
        text: (row) => row[i],
        numeric: isNumber,
      }),
    ),
  );
</script>

<Modal wide title="{layer.name}: {layerInWords(layer)}">
  {#if layer.notes}<p class="wrap muted">{layer.notes}</p>{/if}
  <div><LongTable label="Rows of {layer.name}" {pages} {columns} /></div>
</Modal>

<style>
  div {
    display: flex;
    flex-direction: column;
    height: 50vh;
    margin-inline: -16px;
  }
</style>
