import { readFileSync } from 'node:fs';
import { parquetReadObjects } from 'hyparquet';
import { describe, expect, test } from 'vitest';
import { QUESTION_INFOS } from '../../../src/main/engine/questions/list.ts';
import { commandLine } from '../../../src/renderer/run/command-line.ts';
import { PATH_KEYS } from '../../../src/shared/contract.ts';
import { ROADS, terminal } from '../../support/cli.ts';

const { surepath, json, write, read, path } = terminal();
// As a map, which isochrones need.
const PLACES = { a: '0 0', b: '0.001 0', c: '0.001 0.001', d: '0 0.001', z: '-0.001 0' };
const withLine = (row, from, to) => `${row},"LINESTRING (${PLACES[from]}, ${PLACES[to]})"`;
write('roads.csv', ROADS.replace('weight', 'weight,wkt').replace(/^(\w),(\w),.*/gm, withLine));
write('demand.csv', 'source,target,trips\na,d,2\nc,d,1\n');
await json('import roads.csv --project p.surepath');

write('opportunities.csv', 'vertex\na\nc\n');

const EXAMPLES = {
  target: () => 'd',
  count: () => 2,
  choice: ({ choices }) => choices[1],
  number: ({ suggested }) => suggested,
  numbers: ({ suggested }) => suggested,
  text: ({ optional }, key) => (optional ? undefined : key),
  texts: () => undefined,
  file: (_, key) => path(`${key}.csv`),
};

/** Settings that use everything that the descriptor offers. */
function settingsFor({ name, parameters, takes, sources }) {
  const own = Object.entries(parameters).map(([key, parameter]) => [key, EXAMPLES[parameter.type](parameter, key)]);
  return {
    sources: { ids: sources === 'one' ? ['a'] : ['a', 'c'] },
    ...(name !== 'paths' && { analysis: { kind: name, ...Object.fromEntries(own) } }),
    kernel: takes.includes('kernel') ? 'tarjan' : 'auto',
    weight: 'weight',
    strength: true,
    round: 1,
    scenario: { name: 'b closed', closed: ['b'], edges: [] },
    ...(takes.includes('cutoff') && { cutoff: 2 }),
    ...(takes.includes('reverse') && { reverse: true }),
  };
}

describe.concurrent.each(QUESTION_INFOS)('$name', (question) => {
  const settings = settingsFor(question);
  const line = commandLine('p.surepath', { id: 1 }, question, { settings }, undefined, 'posix').replace(
    'surepath ',
    '',
  );

  test('its copied command line asks the same, and can be estimated', async () => {
    const { run } = await json(`${line} --project p.surepath`);
    expect((await json(`show p.surepath ${run}`)).settings).toEqual({ ...settings, grid: true });
    expect((await json(`${line} --estimate`)).seconds).toBeGreaterThan(0);
  });

  if (question.writes !== 'table') return;
  test('its table is the same in CSV, JSON and Parquet', async () => {
    const { name, columns } = question;
    await Promise.all(['csv', 'json', 'parquet'].map((format) => json(`${line} --out ${name}.${format}`)));
    const rows = JSON.parse(read(`${name}.json`));
    const names = [...Object.keys(columns), ...(name === 'access' ? ['before', 'change'] : [])];
    expect(Object.keys(rows[0])).toEqual(names);
    expect(await parquetReadObjects({ file: new Uint8Array(readFileSync(path(`${name}.parquet`))).buffer })).toEqual(
      rows,
    );
    expect(read(`${name}.csv`)).toBe([names, ...rows.map(Object.values)].join('\n') + '\n');
  });
});

test('a window can give a question only a file that the user chose', () => {
  const parameters = QUESTION_INFOS.flatMap((question) => Object.entries(question.parameters));
  const guarded = [...PATH_KEYS.read, ...PATH_KEYS.write];
  for (const [name, { type }] of parameters) expect(guarded.includes(name), name).toBe(type === 'file');
});

test('an output that cannot be written is refused before the work', async () => {
  write('vast.gr', 'p sp 3000000 1\na 1 2 1\n');
  expect(await surepath('centrality vast.gr --measure betweenness --out nowhere/values.csv')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('its folder does not exist'),
  });
});
