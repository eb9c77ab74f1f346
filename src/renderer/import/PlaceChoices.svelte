<script lang="ts">
  import type { Input } from '../../shared/contract.ts';
  import type { Problem } from '../../shared/problem.ts';
  import { PLACE_OPTIONS, TEXT_OPTIONS } from '../../shared/run-options.ts';

  interface Props {
    /** Those that could give the points their ids. */
    columns: readonly string[];
    problem: Problem | null;
    options: Omit<Input<'points.read'>, 'file'>;
  }

  let { columns, problem, options = $bindable() }: Props = $props();
  const FIELDS = { ...PLACE_OPTIONS, ...TEXT_OPTIONS };
  const EXAMPLES = { xColumn: 'Detect', yColumn: 'Detect', pointsCrs: 'Such as EPSG:27700', encoding: 'Detect' };
  const names = Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[];
  const choose = (changes: Props['options']): unknown => (options = { ...options, ...changes });
</script>

<details open={problem !== null || Object.values(options).some(Boolean)}>
  <summary>More options</summary>
  <div class="fields">
    <label class="field">
      <span>{FIELDS.idColumn.label}</span>
      <input
        type="text"
        list="place-columns"
        placeholder="The column id, or row numbers"
        onchange={({ currentTarget: { value } }) => choose({ idColumn: value ? [value] : undefined })}
      />
      <datalist id="place-columns">
        {#each columns as name (name)}<option value={name}></option>{/each}
      </datalist>
    </label>
    {#each names as name (name)}
      <label class="field">
        <span>{FIELDS[name].label}</span>
        <input
          type="text"
          placeholder={EXAMPLES[name]}
          onchange={({ currentTarget }) => choose({ [name]: currentTarget.value.trim() || undefined })}
        />
      </label>
    {/each}
    <label class="check">
      <input type="checkbox" onchange={({ currentTarget }) => choose({ skipBadRows: currentTarget.checked })} />
      {FIELDS.skipBadRows.label}
    </label>
  </div>
</details>

<style>
  .fields {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 10px;
    margin-top: 8px;
  }
</style>
