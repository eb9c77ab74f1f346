<script lang="ts">
  import { layerInWords } from '../ui/format.ts';
  import type { Draft, LayerRole } from '../state/draft.svelte.ts';

  /** `otherwise` says what holds without a layer. */
  const { draft, use, label, otherwise }: { draft: Draft; use: LayerRole; label: string; otherwise: string } = $props();
</script>

{#if draft.hasRole(use) && draft.placeLayers.length > 0}
  <select
    aria-label={label}
    bind:value={() => draft.layerFor(use)?.id ?? 0, (id) => draft.chooseLayer(use, id || undefined)}
  >
    <option value={0}>{otherwise}</option>
    {#each draft.placeLayers as layer (layer.id)}<option value={layer.id}>
        {layer.name} ({layerInWords(layer)})
      </option>{/each}
  </select>
{/if}
