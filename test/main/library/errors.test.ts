import { expect, test } from 'vitest';
import { fromArrays, open } from '../../../src/main/library/index.ts';
import { optionInWords } from '../../../src/shared/option-words.ts';
import { scratch } from '../../support/cli.ts';

const { write } = scratch();
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

test('a bad file has its file and line as fields, and names options as the library does', async () => {
  const file = write('bad.csv', 'from,to,weight\na,b,1\nb,c,2\nc,d,oops\n');
  const error = await failure(open(file));
  expect(error).toMatchObject({ kind: 'refused', file, line: 4 });
  expect(error.message).toContain('`skipBadRows: true`');
  expect(error.message).not.toContain('--');
});

test('a file that reads in two ways names the option that settles it', async () => {
  const error = await failure(open(write('two.csv', 'from,to,red,green\na,b,1,2\n'), { weight: 'blue' }));
  expect(error).toMatchObject({ code: 'ambiguous-file', option: 'weight' });
});

test('unknown places and options, far points and declining kernels have stable codes', async () => {
  const graph = await fromArrays({ from: [0, 1, 2], to: [1, 2, 1], weights: [1, 0, 0] });
  expect(await failure(graph.ask('paths', { sources: ['x'] }))).toMatchObject({ code: 'unknown-place', place: 'x' });
  expect(await failure(graph.ask('paths', { sources: [0], cutoff: -1 }))).toMatchObject({
    code: 'invalid-option',
    option: 'cutoff',
  });
  const declined = await failure(graph.ask('centrality', { measure: 'betweenness' }));
  expect(declined).toMatchObject({ code: 'kernel-declined', option: 'weight' });
  expect(declined.message).toContain('`weight: "none"`');

  const map = await open(write('street.csv', 'wkt\n"LINESTRING (0 0, 0.01 0)"\n'));
  const far = await failure(map.ask('paths', { sources: ['geo:5,5'], snapLimit: 20 }));
  expect(far).toMatchObject({ code: 'point-too-far', place: 'geo:5,5', option: 'snapLimit', limit: 20 });
});

test.each([
  ['snapLimit', undefined, '--snap-limit', '`snapLimit`', '"Leave out beyond"'],
  ['directed', false, '--undirected', '`directed: false`', '"Edges run: Both ways"'],
  ['skipBadRows', true, '--skip-bad-rows', '`skipBadRows: true`', '"Skip bad rows"'],
  ['decimal', ',', '--decimal ","', '`decimal: ","`', '"Decimals: 1,5"'],
])('each front end has its own words for %s', (name, value, ...words) => {
  expect(['command', 'library', 'window'].map((frontEnd) => optionInWords(frontEnd, name, value))).toEqual(words);
});
