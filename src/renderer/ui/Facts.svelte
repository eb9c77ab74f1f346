<script lang="ts">
  const { rows }: { rows: readonly (readonly [name: string, value: string | null | false])[] } = $props();
</script>

<table>
  <tbody>
    {#each rows as [name, value] (name)}
      {#if value}<tr><th scope="row">{name}</th><td class="wrap">{value}</td></tr>{/if}
    {/each}
  </tbody>
</table>

<style>
  th {
    width: 38%;
  }
</style>
