<script lang="ts">
  import type { Ordering, ValueRow } from '../../shared/views.ts';
  import { plural } from '../../shared/words.ts';
  import { call } from '../state/engine.ts';
  import { distanceWords } from '../ui/format.ts';
  import LongTable from '../ui/LongTable.svelte';
  import { Pages, type TableColumn } from '../ui/pages.svelte.ts';

  interface Props {
    run: number;
    source: string;
    title: string;
    largestFirst?: boolean;
    onopen: (id: string) => void;
  }

  const { run, source, title, largestFirst = false, onopen }: Props = $props();
  const TYPING_MS = 150;
  let ordering: Ordering = $derived({ by: 'value', descending: largestFirst, search: '' });
  let timer: ReturnType<typeof setTimeout> | undefined;

  const pages = $derived.by(() => {
    const asked = { run, source, ordering };
    return new Pages((range) => call('run.rows', { ...asked, ...range }));
  });
  const columns: TableColumn<ValueRow>[] = $derived([
    { title: 'Id', text: ({ id }) => id, sort: 'id' },
    { title: 'Label', text: ({ label }) => label, sort: 'label', width: 'minmax(0, 1.5fr)' },
    { title, text: ({ value }) => distanceWords(value), sort: 'value', numeric: true, width: 'minmax(0, 1.3fr)' },
  ]);

  function search(text: string): void {
    clearTimeout(timer);
    timer = setTimeout(() => (ordering = { ...ordering, search: text }), TYPING_MS);
  }

  function sort(by: string): void {
    ordering = { ...ordering, by: by as Ordering['by'], descending: by === ordering.by && !ordering.descending };
  }
</script>

<div class="row padded">
  <input
    type="search"
    aria-label="Search vertices"
    placeholder="Search ids and labels"
    oninput={({ currentTarget }) => search(currentTarget.value)}
  />
  <span class="muted count">{pages.total === null ? '' : plural(pages.total, 'row')}</span>
</div>
<LongTable label={title} {pages} {columns} sorted={ordering} onsort={sort} onopen={({ id }) => onopen(id)} />

<style>
  .count {
    flex: none;
  }
</style>
