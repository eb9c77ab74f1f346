import type { Hop } from '../../shared/views.ts';
import { headed, nameAndId, nameOf, numberColumn } from '../ui/format.ts';
import type { TableColumn } from '../ui/pages.svelte.ts';

export const hopColumns = (unit: string | null): TableColumn<Hop>[] => [
  { title: 'Vertex', text: nameOf, tip: nameAndId },
  { title: 'Edge', text: ({ edge }) => (edge === null ? '' : String(edge)), numeric: true },
  numberColumn(headed('Step', unit), ({ weight }) => weight ?? undefined),
  numberColumn(headed('Total', unit), ({ total }) => total),
];
