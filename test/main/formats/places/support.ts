import { Refusal } from '../../../../src/shared/problem.ts';
import { context } from '../support/files.ts';

/** For a graph with these vertices. */
export function jobWith(vertices: string, options = {}) {
  const isPlace = (text: string): boolean => vertices.split('|').includes(text);
  const requirePlace = (text: string): void => {
    if (!isPlace(text)) throw new Refusal('unknown-place', `It has no vertex "${text}".`, { place: text });
  };
  return { options, context, isPlace, requirePlace };
}
