<script lang="ts">
  import type { ValueHeadings } from '../../shared/answers.ts';
  import type { Ordering, Page, ValueRow } from '../../shared/views.ts';
  import { plural } from '../../shared/words.ts';
  import { headed, minutesInWords, nameAndId, nameOf, numberColumn } from '../ui/format.ts';
  import LongTable from '../ui/LongTable.svelte';
  import { Pages, type TableColumn } from '../ui/pages.svelte.ts';

  interface Props {
    headings: ValueHeadings;
    /** A map's places go by their names or their streets, and its times by minutes. */
    onMap?: boolean;
    /** Of distances. */
    unit: string | null;
    fetch: (asked: { ordering: Ordering; offset: number; limit: number }) => Promise<Page<ValueRow>>;
    onopen: (id: string) => void;
  }

  const { headings, onMap, unit, fetch, onopen }: Props = $props();
  const { title, note, isDistance, ofEdges, largestFirst = false } = $derived(headings);

  const TYPING_MS = 150;
  let ordering: Ordering = $derived({ by: 'value', descending: largestFirst, search: '' });
  let timer: ReturnType<typeof setTimeout> | undefined;

  const pages = $derived.by(() => {
    const asked = ordering;
    return new Pages((range) => fetch({ ordering: asked, ...range }));
  });

  const naming = $derived.by((): TableColumn<ValueRow>[] => {
    const noteOf = (row: ValueRow): string => row.note ?? '';
    if (ofEdges)
      return [
        { title: 'Edge', text: ({ label }) => label, tip: (row) => `Edge ${noteOf(row)}: ${row.label}`, sort: 'id' },
      ];
    const place: TableColumn<ValueRow> = {
      title: onMap ? 'Place' : 'Vertex',
      text: nameOf,
      tip: nameAndId,
      sort: 'id',
    };
    if (note) return [place, { title: note, text: noteOf }];
    if (onMap) return [place];
    return [
      { title: 'Id', text: ({ id }) => id, sort: 'id' },
      { title: 'Label', text: ({ label }) => label, sort: 'label', optional: true },
      { title: 'Street', text: ({ street = '' }) => street, optional: true },
    ];
  });

  const columns = $derived.by((): TableColumn<ValueRow>[] => {
    const plain = numberColumn<ValueRow>(headed(title, isDistance ? unit : null), ({ value }) => value);
    if (onMap && isDistance && unit === 's') {
      const text = ({ value, text: own }: ValueRow): string => {
        if (value === null || (own !== undefined && !/\d/.test(own))) return own ?? 'unreachable';
        return (value < 0 ? '-' : value > 0 && headings.isChange ? '+' : '') + minutesInWords(Math.abs(value));
      };
      return [
        ...naming,
        {
          ...plain,
          title: title === 'Distance' ? 'Travel time' : title,
          text,
          tip: (row) => `${plain.tip?.(row)} s`,
          sort: 'value',
        },
      ];
    }
    // A question may word a value that only stands for something, such as "cut off".
    const tip = (row: ValueRow): string =>
      row.text !== undefined && !/\d/.test(row.text) ? row.text : (plain.tip?.(row) ?? '');
    return [...naming, { ...plain, text: (row) => row.text ?? plain.text(row), tip, sort: 'value' }];
  });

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
    aria-label="Search {ofEdges ? 'edges' : 'vertices'}"
    placeholder={ofEdges ? 'Search names' : 'Search ids and names'}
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
