/** An option is declared once. Its flag, its place in the library and its name in messages are made from this. */
import type { z } from 'zod';

export interface OptionFacts {
  readonly schema: z.ZodType;
  /** The title of its field in the window. */
  readonly label: string;
  readonly help: string;
  /** What the help calls its value. A switch has none, a `file` is a path, and a list ends in three dots. */
  readonly value?: string;
  /** The flag that turns a switch off, without its dashes. */
  readonly off?: { readonly flag: string; readonly help: string };
  /** The window's titles for its values. */
  readonly titles?: Readonly<Record<string, string>>;
}

export type OptionList = Readonly<Record<string, OptionFacts>>;

type Shape<List extends OptionList> = { -readonly [Name in keyof List]: z.ZodOptional<List[Name]['schema']> };

/** The fields of an object that may have any of these options. */
export const shapeOf = <List extends OptionList>(list: List): Shape<List> =>
  Object.fromEntries(Object.entries(list).map(([name, { schema }]) => [name, schema.optional()])) as Shape<List>;

/** The values that `given` has for these options. */
export const optionsIn = <List extends OptionList, Given extends object>(
  list: List,
  given: Given,
): Pick<Given, keyof List & keyof Given> =>
  Object.fromEntries(Object.entries(given).filter(([name]) => Object.hasOwn(list, name))) as Given;
