<script lang="ts">
  import type { ChosenFile } from '../../shared/bridge.ts';
  import type { ImportOptions } from '../../shared/import-options.ts';
  import type { Problem } from '../../shared/problem.ts';
  import { cancelJob } from '../state/actions.ts';
  import { call, problemOf } from '../state/engine.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import JobProgress from '../ui/JobProgress.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Modal from '../ui/Modal.svelte';
  import Notice from '../ui/Notice.svelte';
  import ImportChoices from './ImportChoices.svelte';
  import PreviewTable from './PreviewTable.svelte';

  import MapPreview from './MapPreview.svelte';
  import { attempt } from '../state/toasts.svelte.ts';

  const { file }: { file: ChosenFile } = $props();
  const ANSWERS: Partial<Record<string, string>> = {
    'layout matrix': 'A matrix',
    'layout edges': 'An edge in each row',
    'zeros skip': '0 means no edge',
    'zeros keep': '0 is a free edge',
    'nullEnds skip': 'Leave such edges out',
    'nullEnds keep': 'It is a vertex',
    'clock h:mm': 'Hours and minutes',
    'clock m:ss': 'Minutes and seconds',
    'directed true': 'All run one way',
    'directed false': 'All run both ways',
    'header true': 'It is a header',
    'header false': 'It is an edge',
    'decimal .': 'A point, as in 1.5',
    'decimal ,': 'A comma, as in 1,5',
    'delimiter \t': 'Tab',
    'delimiter  ': 'Spaces',
    'weight none': 'None: count hops',
  };
  let options: ImportOptions = $state.raw({});
  let importing: boolean = $state(false);
  /** What the whole file showed that its start did not. */
  let failure: Problem | null = $state.raw(null);
  const preview = new Query('file.preview', () => ({ file: file.path, options }));
  const isOsm = $derived(preview.value?.reading.format?.startsWith('osm') ?? false);
  const isMap = $derived(isOsm || preview.value?.hasLines === true);
  const map = new Query('map.preview', () => {
    const { format, profile, part, crs, encoding } = options;
    return isMap ? { file: file.path, options: { format, profile, part, crs, encoding } } : null;
  });
  const openMap = $derived(workbench.graph(workbench.currentGraph ?? 0));
  /** Null until the user says. A base map takes about as long again to read, so a large file has none unasked. */
  let wantsBase: boolean | null = $state(null);
  const withBase = $derived(isOsm && (wantsBase ?? preview.value?.isLarge !== true));
  const problem = $derived(failure ?? preview.value?.problem);
  const job = $derived(
    workbench.jobs.findLast(({ title }) => [`Import ${file.name}`, `Base map from ${file.name}`].includes(title)),
  );

  function choose(changes: ImportOptions): void {
    options = { ...options, ...changes };
    failure = null;
  }

  const answer = (option: string, candidate: string): void =>
    choose({
      [option]: option === 'header' || option === 'directed' ? candidate === 'true' : candidate,
    });

  async function start(): Promise<void> {
    importing = true;
    try {
      const { id } = await call('graph.import', { file: file.path, options });
      // The graph is in the project by now, whatever becomes of its base map.
      if (withBase)
        await new Promise((done) =>
          attempt(() => call('map.addBase', { graph: id, file: file.path }).finally(() => done(null))),
        );
      workbench.dialog = null;
      await workbench.reveal({ screen: 'graph', id, tab: 'Import report' });
    } catch (error) {
      failure = problemOf(error);
    }
    importing = false;
  }
</script>

<Modal
  wide
  title="Import {file.name}"
  action={{
    label: 'Import',
    run: () => void start(),
    disabled: importing || !preview.value || !!preview.value.problem,
  }}
  oncancel={() => job && cancelJob(job.id)}
>
  <Loaded query={preview}>
    {#snippet children(value)}
      <fieldset class="stack" disabled={importing}>
        <ImportChoices preview={value} {isMap} {options} {choose} />
        {#if map.value}
          <MapPreview
            map={map.value}
            area={Array.isArray(options.area) ? options.area : undefined}
            onarea={(area) => choose({ area })}
          />
        {:else if map.loading}<progress aria-label="Drawing the map"></progress>{/if}
        {#if isOsm}
          <label class="check">
            <input type="checkbox" bind:checked={() => withBase, (next) => (wantsBase = next)} />
            Keep its water, parks, railways and place names as a base map
          </label>
        {:else if isMap && openMap?.isMap}
          <div>
            <button type="button" onclick={() => (workbench.dialog = { type: 'add-layer', file, graph: openMap })}>
              Add it as a layer of {openMap.name} instead
            </button>
          </div>
        {/if}
      </fieldset>
      {#if !isMap}<PreviewTable preview={value} />{/if}
    {/snippet}
  </Loaded>
  {#if problem}
    {@const { choice } = problem}
    <Notice tone={choice ? 'warn' : 'bad'}>
      <p>{problem.message.replaceAll(file.path, file.name)}</p>
      {#if choice}
        <div class="row answers">
          {#each choice.candidates as candidate, i (i)}
            <button type="button" onclick={() => answer(choice.option, candidate)}>
              {ANSWERS[`${choice.option} ${candidate}`] ?? candidate}
            </button>
          {/each}
        </div>
      {/if}
    </Notice>
  {/if}
  {#if importing}<JobProgress {job} />{/if}
</Modal>

<style>
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }
  .answers {
    flex-wrap: wrap;
    margin-top: 8px;
  }
</style>
