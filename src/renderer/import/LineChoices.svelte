<script lang="ts">
  import { IMPORT_OPTIONS, type ImportOptions } from '../../shared/import-options.ts';

  interface Props {
    options: ImportOptions;
    choose: (changes: ImportOptions) => void;
  }

  const { options, choose }: Props = $props();

  function setGap(input: HTMLInputElement): void {
    if (input.reportValidity()) choose({ joinWithin: input.value === '' ? undefined : input.valueAsNumber });
  }
</script>

<div class="fields">
  <label class="field">
    <span>Coordinate system</span>
    <input
      type="text"
      placeholder="As the file says, or such as EPSG:27700"
      value={options.crs ?? ''}
      onchange={({ currentTarget }) => choose({ crs: currentTarget.value.trim() || undefined })}
    />
  </label>
  <label class="field">
    <span>Join loose ends within, in metres</span>
    <input
      type="number"
      min="0"
      max="1000"
      step="any"
      placeholder="Only report them"
      value={options.joinWithin}
      onchange={({ currentTarget }) => setGap(currentTarget)}
    />
  </label>
  <label class="field">
    <span>Travel times</span>
    <select
      value={options.profile ?? ''}
      onchange={({ currentTarget }) =>
        choose({ profile: (currentTarget.value || undefined) as ImportOptions['profile'] })}
    >
      <option value="">None, or by the speeds</option>
      {#each Object.entries(IMPORT_OPTIONS.profile.titles) as [value, title] (value)}<option {value}>
          {title}
        </option>{/each}
    </select>
  </label>
  {#each ['speedColumn', 'directionColumn'] as const as name (name)}
    <label class="field">
      <span>{IMPORT_OPTIONS[name].label}</span>
      <input
        type="text"
        placeholder="The name of a field"
        value={options[name] ?? ''}
        onchange={({ currentTarget }) => choose({ [name]: currentTarget.value.trim() || undefined })}
      />
    </label>
  {/each}
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 10px;
  }
</style>
