<script lang="ts">
  import { rangeWords, type LegendKey } from './legend-key.ts';

  const { key }: { key: LegendKey } = $props();
</script>

<div class="small legend" role="group" aria-label="Legend">
  {#if 'entries' in key}
    <div class="muted clip">{key.title}</div>
    {#each key.entries as { colour, label }, i (i)}
      <div class="row entry">
        <span class="swatch" style:background={colour}></span><span class="clip">{label}</span>
      </div>
    {/each}
  {:else}
    {@const { title, marks } = rangeWords(key)}
    <div class="muted clip">{title}</div>
    <div class="bands">
      {#each key.colours as colour (colour)}<span style:background={colour}></span>{/each}
    </div>
    <div class="row ends">
      {#each marks as mark, i (i)}<span>{mark}</span>{/each}
    </div>
  {/if}
</div>

<style>
  .legend {
    flex: none;
    width: 176px;
  }
  .bands {
    display: flex;
    height: 8px;
    margin: 3px 0 1px;
    overflow: hidden;
    border-radius: 2px;
  }
  .bands span {
    flex: 1;
  }
  .ends {
    justify-content: space-between;
  }
  .entry {
    gap: 6px;
  }
  .swatch {
    flex: none;
    width: 16px;
    height: 8px;
    border-radius: 2px;
  }
</style>
