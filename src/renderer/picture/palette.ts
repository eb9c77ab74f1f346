/** The colours of pictures, which are drawn on canvases and so cannot read the style sheet's. */
import { theme } from '../state/theme.svelte.ts';

export interface Palette {
  readonly paper: string;
  readonly text: string;
  readonly line: string;
  readonly plain: string;
  readonly accent: string;
  /** For a real map's roads, the lighter of which are drawn faintly. */
  readonly road: string;
  /** For the user's points on a map. */
  readonly point: string;
  readonly leftOut: string;
  /** For each of a map's layers in turn. */
  readonly layers: readonly string[];
  /** For what a scenario builds. */
  readonly added: string;
  /** These four are the base map's. */
  readonly water: string;
  readonly park: string;
  readonly railway: string;
  readonly quietText: string;
  /** The first is for a single path. */
  readonly routes: readonly string[];
  /** From near to far. */
  readonly bands: readonly string[];
  /** From the least to the greatest, which stands out most against the paper. */
  readonly ranks: readonly string[];
  /** From the greatest fall to the greatest rise. */
  readonly changes: readonly string[];
  /** For regions, which have no order. */
  readonly regions: readonly string[];
}

const LIGHT: Palette = {
  paper: '#fbfcfc',
  text: '#182528',
  line: '#aebabd',
  plain: '#7d8f94',
  accent: '#0f766e',
  road: '#40555b',
  point: '#1d4ed8',
  leftOut: '#b42318',
  layers: ['#7c8ea3', '#1d4ed8', '#15803d', '#a21caf', '#b45309'],
  added: '#00875a',
  water: '#c4dfee',
  park: '#e0efdc',
  railway: '#a39bb0',
  quietText: '#55686d',
  routes: ['#dd4b0c', '#2563eb', '#a21caf', '#15803d', '#b08400', '#0891b2', '#be185d', '#57534e'],
  bands: ['#8fc93a', '#4ab86a', '#22a385', '#23888e', '#2f6c8e', '#3b4f8a', '#4a3384', '#53136b'],
  ranks: ['#f0b93c', '#f59331', '#ee6a2e', '#dc4441', '#bb2a5b', '#921f6c', '#63186d', '#30104f'],
  changes: ['#0b3d91', '#1f66c1', '#4a92dc', '#86b9ea', '#f6b26b', '#ee8434', '#d2500f', '#962a06'],
  regions: ['#2563eb', '#ea580c', '#16a34a', '#c026d3', '#ca8a04', '#0891b2', '#e11d48', '#7c3aed'],
};

const DARK: Palette = {
  paper: '#131a1d',
  text: '#e3ebec',
  line: '#46565c',
  plain: '#7f939a',
  accent: '#4fd1bf',
  road: '#a3b6bc',
  point: '#6ea8ff',
  leftOut: '#ff9d94',
  layers: ['#6f8399', '#6ea8ff', '#5ee08a', '#e879f9', '#f5b660'],
  added: '#4dffb8',
  water: '#183a50',
  park: '#18291f',
  railway: '#665f78',
  quietText: '#9fb1b6',
  routes: ['#ff8a4c', '#6ea8ff', '#e879f9', '#5ee08a', '#facc15', '#3fd8f0', '#fb7fb0', '#c8c3bd'],
  bands: ['#f0e261', '#b2dd52', '#6ccd6e', '#38b795', '#37a0b0', '#548ac4', '#7a74cf', '#a262c4'],
  ranks: ['#6a4aa0', '#9448a8', '#c04a9c', '#e55a7c', '#fa7d5a', '#ffa647', '#ffd152', '#fff9a8'],
  changes: ['#c4e4ff', '#7dbcff', '#4a90e2', '#3566ab', '#9c5a24', '#d9782b', '#ffa14f', '#ffd9a0'],
  regions: ['#6ea8ff', '#ff9a57', '#5ee08a', '#e879f9', '#facc15', '#3fd8f0', '#fb7185', '#ab8cff'],
};

/** Red, green and blue of a colour such as "#0f766e". */
export const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

/** `share` of one colour, and the rest of the other. */
export function mixed(colour: string, other: string, share: number): string {
  const rest = channelsOf(other);
  return `rgb(${channelsOf(colour)
    .map((channel, i) => Math.round(share * channel + (1 - share) * rest[i]))
    .join()})`;
}

/** Black or white, whichever reads better on a colour. */
export function inkOn(colour: string): string {
  const [red, green, blue] = channelsOf(colour).map((channel) => (channel / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 ? '#000000' : '#ffffff';
}

export const palette = (): Palette => (theme.dark ? DARK : LIGHT);
