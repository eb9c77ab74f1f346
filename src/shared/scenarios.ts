/** Changes to a graph that a run may be asked under. */
import { z } from 'zod';
import { placesName } from './layers.ts';

const condition = z.strictObject({ attribute: z.string(), value: z.string() });

export type Condition = z.infer<typeof condition>;

/** The longitude and latitude of each position in turn. */
const positions = (least: number): z.ZodReadonly<z.ZodArray<z.ZodNumber>> =>
  z
    .array(z.number())
    .min(2 * least)
    .refine(
      (numbers) => numbers.length % 2 === 0 && numbers.every((degrees, i) => Math.abs(degrees) <= (i % 2 ? 90 : 360)),
      'expected a longitude and a latitude, in degrees, for each position',
    )
    .readonly();

const newStreet = z.strictObject({
  line: positions(2),
  name: z.string().optional(),
  /** In km/h. Left out, it is travelled at the map's usual speed. */
  speed: z.number().positive().optional(),
  oneWay: z.boolean().optional(),
});

export type NewStreet = z.infer<typeof newStreet>;

/** An edge is named by its ends, so a change covers parallel edges, and both ways of a two-way edge. */
export const scenario = z.strictObject({
  name: z.string().min(1).max(200),
  closed: z.array(z.string()),
  /** A null weight closes the edge. */
  edges: z.array(z.strictObject({ from: z.string(), to: z.string(), weight: z.number().nullable() })),
  /** Closes each edge that meets any of these. */
  closedWhere: z.array(condition).optional(),
  /** Closes each edge that meets any of these polygons, each of which is a list of rings. */
  closedWithin: z.array(z.array(positions(3)).readonly()).optional(),
  addedEdges: z.array(z.strictObject({ from: z.string(), to: z.string(), weight: z.number() })).optional(),
  addedStreets: z.array(newStreet).optional(),
  /** Files of further streets and polygons. A run reads them into the lists above. */
  files: z.array(z.strictObject({ file: z.string(), holds: z.enum(['addedStreets', 'closedWithin']) })).optional(),
});

export type Scenario = z.infer<typeof scenario>;

export type Changes = Omit<Scenario, 'name'>;

/** The lists that a scenario may leave out. */
const OPTIONAL = ['closedWhere', 'closedWithin', 'addedEdges', 'addedStreets', 'files'] as const;

export const changeCount = (changes: Changes): number =>
  OPTIONAL.reduce((sum, list) => sum + (changes[list]?.length ?? 0), changes.closed.length + changes.edges.length);

/** Without what else a saved scenario carries. */
export const onlyChanges = (changes: Changes): Changes => ({
  closed: changes.closed,
  edges: changes.edges,
  ...Object.fromEntries(OPTIONAL.flatMap((list) => (changes[list]?.length ? [[list, changes[list]]] : []))),
});

export const conditionInWords = ({ attribute, value }: Condition): string => `${attribute}=${value}`;

/** The first few changes, which also serve as a scenario's name until it is given one. */
export function scenarioInWords(given: Changes): string {
  const { closed, edges, closedWhere = [], closedWithin = [], addedEdges = [], addedStreets = [], files = [] } = given;
  const changes = [
    ...files.map(({ file, holds }) => `${placesName(file)} ${holds === 'addedStreets' ? 'opened' : 'closed'}`),
    ...addedStreets.map(({ name }) => `${name ?? 'a new street'} opened`),
    ...addedEdges.map(({ from, to }) => `${from}–${to} opened`),
    ...closedWithin.map(() => 'an area closed'),
    ...closedWhere.map((where) => `${conditionInWords(where)} closed`),
    ...closed.map((id) => `${id} closed`),
    ...edges.map(({ from, to, weight }) => `${from}–${to} ${weight === null ? 'closed' : `at ${weight}`}`),
  ];
  return (
    changes.slice(0, 3).join(', ').slice(0, 160) +
    (changes.length > 3 ? ` and ${(changes.length - 3).toLocaleString('en')} more` : '')
  );
}
