<script lang="ts">
  const { name, value, detail }: { name: string; value: string; detail?: string } = $props();
</script>

<div class="grow">
  <div class="muted small">{name}</div>
  <div class="figure clip" title={value}>{value}</div>
  {#if detail}<div class="muted small">{detail}</div>{/if}
</div>
