<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { number } from '../../shared/words.ts';
  import { addSample, COMMANDS } from '../state/actions.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const SIZES = [10_000, 100_000, 1_000_000];
  let vertices: number = $state(SIZES[1]);
</script>

<div class="page">
  <div>
    <h1>Add a graph</h1>
    <p class="muted">Surepath finds shortest paths, and checks their distances before it shows them.</p>
  </div>

  <section class="card drop stack">
    <FileUp />
    <h2>Drop a graph file anywhere in this window</h2>
    <button class="primary" onclick={COMMANDS.import}>Choose a file…</button>
    <p class="muted small">{workbench.catalogue.formats.map(({ title }) => title).join(' · ')}</p>
  </section>

  <h2>Or start with a sample</h2>
  <div class="samples">
    <section class="card">
      <h3>Street map</h3>
      <p class="muted">
        Riverford is a map with homes, schools and a river. The grid is a plain graph with named crossings.
      </p>
      <div class="row">
        <button class="grow" onclick={() => addSample({ shape: 'town' })}>Add Riverford</button>
        <button class="grow" onclick={() => addSample({ shape: 'streets' })}>Add the grid</button>
      </div>
    </section>
    <section class="card">
      <h3>Negative cycle</h3>
      <p class="muted">Made-up exchange rates in which one round trip makes money.</p>
      <button onclick={() => addSample({ shape: 'negative-cycle' })}>Add the rates</button>
    </section>
    <section class="card">
      <h3>Random graph</h3>
      <p class="muted">Ten random arcs a vertex, as in Hardin and Hardin's paper.</p>
      <div class="row">
        <select aria-label="Vertices" bind:value={vertices}>
          {#each SIZES as size (size)}<option value={size}>{number(size)} vertices</option>{/each}
        </select>
        <button aria-label="Add the random graph" onclick={() => addSample({ shape: 'random', vertices })}>Add</button>
      </div>
    </section>
  </div>
</div>

<style>
  .page {
    gap: 18px;
    padding: 9vh max(24px, 50% - 430px) 24px;
  }
  .drop {
    justify-items: center;
    padding: 44px 60px;
    border: 1.5px dashed var(--edge);
    text-align: center;
  }
  .drop > :global(svg.lucide) {
    width: 34px;
    height: 34px;
    color: var(--accent);
    stroke-width: 1.5;
  }
  .samples {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 14px;
  }
  .samples section {
    display: grid;
    grid-template-rows: auto 1fr auto;
    gap: 8px;
  }
</style>
