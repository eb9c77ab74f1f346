/** What a picture is made of, in pixels of the page. The same shapes are painted on a canvas and written as SVG. */

export const FONT_FAMILY = 'system-ui, "Segoe UI", "Open Sans", sans-serif';
/** How wide the outline is that keeps words clear of the lines beneath them. */
export const HALO = 3.5;

export const DASH = [6, 6];

export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dashed?: boolean;
  /** Of the fill, from 0 to 1. */
  readonly opacity?: number;
}

/** Each line is x and y of its points. With a fill they are rings, and one inside another is a hole. */
export interface Lines extends Paint {
  readonly lines: readonly (readonly number[])[];
}

export interface Dot extends Paint {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export interface Font {
  readonly size: number;
  readonly bold?: boolean;
}

/** `y` is the baseline. */
export interface Words extends Font {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly align?: 'start' | 'middle' | 'end';
  readonly fill: string;
  readonly halo?: string;
  /** Degrees clockwise, round its x and y. */
  readonly angle?: number;
}

export type Shape = Lines | Dot | Words;

/** A view of the world: the place of its top left corner, its pixels to a unit, and its size. */
export interface PageView {
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
  readonly width: number;
  readonly height: number;
}

/** x and y of places in the world, on the page. */
export const onPage = ({ x, y, zoom }: PageView, places: readonly number[]): number[] =>
  places.map((value, i) => (value - (i % 2 ? y : x)) * zoom);

export const rectangle = (x: number, y: number, width: number, height: number, paint: Paint): Lines => ({
  lines: [[x, y, x + width, y, x + width, y + height, x, y + height]],
  ...paint,
});

export const shortened = (text: string, most: number): string =>
  [...text].length > most ? `${[...text].slice(0, most).join('')}…` : text;
