<script lang="ts">
  import { IMPORT_OPTIONS, type ImportOptions } from '../../shared/import-options.ts';
  import type { OptionList } from '../../shared/option.ts';
  import { UNWEIGHTED, withUnit, type ImportPreview } from '../../shared/imports.ts';
  import { bridge } from '../state/engine.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import LineChoices from './LineChoices.svelte';
  import RoadSpeeds from './RoadSpeeds.svelte';

  interface Props {
    preview: ImportPreview;
    /** A map's vertices have no names to merge or to add. */
    isMap: boolean;
    options: ImportOptions;
    choose: (changes: ImportOptions) => void;
  }

  type Entry = readonly [value: string, title: string];

  const { preview, isMap, options, choose }: Props = $props();
  const { reading, table } = $derived(preview);
  const named = (names: readonly string[]): Entry[] => [...new Set(names)].map((name) => [name, name]);
  const formats = $derived(workbench.catalogue.formats.map(({ name, title }): Entry => [name, title]));
  const weights: Entry[] = $derived([
    ...named(reading.weights ?? table?.columns ?? []).map(([name]): Entry => [name, withUnit(name, reading)]),
    [UNWEIGHTED, 'None: count hops'],
  ]);
  const flag = (text: string | undefined): boolean | undefined => (text === undefined ? undefined : text === 'true');
  const DETECT: Entry = ['', 'Detect'];
  const titled = (name: keyof ImportOptions): Entry[] =>
    Object.entries((IMPORT_OPTIONS as OptionList)[name].titles ?? {});
  const [DIRECTIONS, PROFILES] = [titled('directed'), titled('profile')];
  const HEADERS = [DETECT, ...titled('header')];
  const DELIMITERS: Entry[] = [
    DETECT,
    [',', 'Comma'],
    [';', 'Semicolon'],
    ['\t', 'Tab'],
    [' ', 'Spaces'],
    ['|', 'Bar'],
  ];
  const [LAYOUTS, RULES, CLOCKS, DECIMALS] = (['layout', 'zeros', 'clock', 'decimal'] as const).map((name) => [
    DETECT,
    ...titled(name),
  ]);
  const ENCODINGS = [
    DETECT,
    ...named(['utf-8', 'utf-16le', 'windows-1250', 'windows-1251', 'windows-1252', 'shift_jis', 'gb18030']),
  ];
  let vertexFile: string | null = $state(null);

  const chooseVertexFile = (): void =>
    attempt(async () => {
      const file = await bridge().chooseInput('graph');
      vertexFile = file?.name ?? null;
      choose({ vertexFile: file?.path });
    });
</script>

{#snippet field(
  name: string,
  entries: readonly Entry[],
  value: string | boolean | null | undefined,
  set: (value: string | undefined) => ImportOptions,
)}
  <label class="field">
    <span>{name}</span>
    <select value={String(value ?? '')} onchange={({ currentTarget }) => choose(set(currentTarget.value || undefined))}>
      {#each entries as [entry, title] (entry)}<option value={entry}>{title}</option>{/each}
    </select>
  </label>
{/snippet}

<div class="fields">
  {@render field('Format', formats, options.format ?? reading.format, (format) => ({ format }))}
  {#if table}
    {@render field('From', named(table.columns), reading.fromColumn ?? options.fromColumn, (fromColumn) => ({
      fromColumn,
    }))}
    {@render field('To', named(table.columns), reading.toColumn ?? options.toColumn, (toColumn) => ({ toColumn }))}
  {/if}
  {@render field(
    'Weight',
    weights,
    reading.weight === null ? UNWEIGHTED : (reading.weight ?? options.weight),
    (weight) => ({ weight }),
  )}
  {#if reading.profile}
    {@render field('Travel by', PROFILES, reading.profile, (text) => ({
      profile: text as ImportOptions['profile'],
      speeds: undefined,
    }))}
  {:else}
    {@render field('Edges run', DIRECTIONS, options.directed ?? reading.directed, (text) => ({ directed: flag(text) }))}
  {/if}
</div>
{#if preview.hasLines}<LineChoices {options} {choose} />{/if}
{#if reading.speeds}
  <RoadSpeeds speeds={reading.speeds} changed={options.speeds} change={(speeds) => choose({ speeds })} />
{/if}
{#if reading.directionColumns?.length}
  <p class="muted">Each edge runs as {reading.directionColumns.join(', ')} says.</p>
{/if}
{#if reading.unusedColumns?.length}<p class="muted">Not used: {reading.unusedColumns.join(', ')}</p>{/if}
<details hidden={isMap && !preview.hasLines}>
  <summary>More options</summary>
  <div class="fields more">
    {#if table}
      {@render field('First row', HEADERS, options.header, (text) => ({ header: flag(text) }))}
      {@render field('Separator', DELIMITERS, options.delimiter, (delimiter) => ({ delimiter }))}
      {@render field('Decimals', DECIMALS, options.decimal, (text) => ({ decimal: text as ImportOptions['decimal'] }))}
    {/if}
    {@render field('Encoding', ENCODINGS, options.encoding, (encoding) => ({ encoding }))}
  </div>
  {#if table}
    <div class="fields more">
      {@render field('Layout', LAYOUTS, options.layout, (text) => ({ layout: text as ImportOptions['layout'] }))}
      {@render field('Edges of weight 0', RULES, options.zeros, (text) => ({ zeros: text as ImportOptions['zeros'] }))}
      {@render field('NULL or NA as an end', RULES, options.nullEnds, (text) => ({
        nullEnds: text as ImportOptions['nullEnds'],
      }))}
      {@render field('5:30 means', CLOCKS, options.clock, (text) => ({ clock: text as ImportOptions['clock'] }))}
    </div>
  {/if}
</details>
{#if !isMap || preview.hasLines}
  <div class="row">
    {#if !isMap}
      <button type="button" onclick={chooseVertexFile}>Add names or coordinates…</button>
      <span class="grow clip muted">{vertexFile ?? 'from a vertex table, a .co or a .v file'}</span>
    {/if}
    <label class="check">
      <input
        type="checkbox"
        checked={options.skipBadRows}
        onchange={({ currentTarget }) => choose({ skipBadRows: currentTarget.checked })}
      />
      Skip bad rows
    </label>
    {#if !isMap}
      <label class="check" title="Such as Elm and elm, or 2.0 and 2">
        <input
          type="checkbox"
          checked={options.mergeIds}
          onchange={({ currentTarget }) => choose({ mergeIds: currentTarget.checked || undefined })}
        />
        Merge look-alike ids
      </label>
    {/if}
  </div>
{/if}

<style>
  .fields {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 10px;
  }
  .more {
    margin-top: 8px;
  }
</style>
