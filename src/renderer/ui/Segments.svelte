<script lang="ts" generics="T extends string">
  let { label, options, value = $bindable() }: { label: string; options: readonly T[]; value: T } = $props();
  const name = $props.id();
</script>

<div class="segments" role="radiogroup" aria-label={label}>
  {#each options as option (option)}
    <label><input type="radio" {name} value={option} bind:group={value} />{option}</label>
  {/each}
</div>

<style>
  .segments {
    display: flex;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  label {
    position: relative;
    flex: auto;
    padding: 4px 10px;
    border-radius: 5px;
    color: var(--muted);
    text-align: center;
    white-space: nowrap;
  }
  label:has(:checked) {
    color: var(--text);
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--edge);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
