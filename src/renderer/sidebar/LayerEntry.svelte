<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import type { LayerInfo } from '../../shared/layers.ts';
  import { layerInWords } from '../ui/format.ts';
  import { layerColour } from '../picture/features.ts';
  import { palette } from '../picture/palette.ts';
  import { call } from '../state/engine.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import ItemMenu from './ItemMenu.svelte';

  const { layer }: { layer: LayerInfo } = $props();
  const { id, name, shown } = $derived(layer);
</script>

<li class="row">
  <button
    class="quiet icon"
    aria-label="{shown ? 'Hide' : 'Show'} {name}"
    title={shown ? 'Hide' : 'Show'}
    style:color={shown ? layerColour(palette(), id) : 'var(--muted)'}
    onclick={() => attempt(() => call('layer.show', { layer: id, shown: !shown }))}
  >
    {#if shown}<Eye />{:else}<EyeOff />{/if}
  </button>
  <button class="quiet grow open" title="See its rows" onclick={() => (workbench.dialog = { type: 'layer', layer })}>
    <span class="clip">{name} <span class="muted small">{layerInWords(layer)}</span></span>
  </button>
  <span class="more"><ItemMenu item={{ kind: 'layer', id }} {name} /></span>
</li>

<style>
  li {
    gap: 0;
    padding-left: 18px;
  }
  .open {
    justify-content: start;
    padding-inline: 2px;
  }
  li:not(:hover, :focus-within) .more {
    opacity: 0;
  }
</style>
