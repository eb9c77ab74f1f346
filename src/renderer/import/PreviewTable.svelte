<script lang="ts">
  import type { ImportPreview } from '../../shared/imports.ts';

  const { preview }: { preview: ImportPreview } = $props();
  const ROWS = 8;
  const { columns, rows } = $derived(
    preview.table ?? {
      columns: ['From', 'To', 'Weight'],
      rows: preview.edges.map(({ from, to, weight }) => [from, to, weight === null ? '' : String(weight)]),
    },
  );

  function roleOf(column: string): string | undefined {
    const { fromColumn, toColumn, weight } = preview.reading;
    const roles = { from: fromColumn, to: toColumn, weight };
    return preview.table ? Object.entries(roles).find(([, name]) => name === column)?.[0] : undefined;
  }
</script>

{#if rows.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="frame" role="region" aria-label="Preview" tabindex="0">
    <table>
      <thead>
        <tr>
          {#each columns as column, i (i)}
            {@const role = roleOf(column)}
            <th class={['clip', { role }]}>
              {column || `Column ${i + 1}`}
              {#if role}<span class="small">{role}</span>{/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each rows.slice(0, ROWS) as row, r (r)}
          <tr>
            {#each columns as column, i (i)}<td class={['clip', { muted: preview.table && !roleOf(column) }]}>
                {row[i]}
              </td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  .frame {
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  th,
  td {
    max-width: 220px;
    padding: 4px 12px;
  }
  th {
    background: var(--sunken);
  }
  th.role {
    color: var(--text);
    font-weight: 600;
  }
  span {
    margin-left: 4px;
    padding: 0 6px;
    border-radius: 8px;
    color: var(--on-accent);
    background: var(--accent);
  }
</style>
