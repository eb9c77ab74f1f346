import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { NEGATIVE_CYCLE, ROADS, terminal } from '../../support/cli.ts';

const { surepath, json, write, path, folder } = terminal();
write('roads.csv', ROADS);
write('cycle.csv', NEGATIVE_CYCLE);
write('cut.gr', 'p sp 3 3\na 1 2 4\na 2 3 1\n');
write('table.csv', 'vertex,distance\na,0\nq,1\n');

const state = () => ({
  files: readdirSync(folder).filter((name) => name !== 'home'),
  project: readFileSync(path('kept.surepath'), 'base64'),
});
let before: ReturnType<typeof state>;
beforeAll(async () => {
  await json('generate grid --vertices 4 --project kept.surepath');
  before = state();
});

const SAVING = '--project kept.surepath --out out.csv --json';

describe('one message, exit 2 and no trace', () => {
  test.for([
    ['an unknown vertex', `run roads.csv --source A ${SAVING}`, /no vertex "A". Did you mean "a"/],
    ['a truncated file', `run cut.gr --source 1 ${SAVING}`, /cut.gr, line 3.*cut off/],
    [
      'a kernel that cannot take the weights',
      `run cycle.csv --source s --kernel near-far ${SAVING}`,
      /negative.*tarjan/,
    ],
    ['a missing GPU', `run roads.csv --source a --kernel harish ${SAVING}`, /no GPU.*auto/],
    ['a run into a new project', 'run roads.csv --source a --kernel harish --project new.surepath', /no GPU/],
    ['a bad flag', `run roads.csv --sauce a ${SAVING}`, /--sauce.*--source/],
    ['an output that is the input', 'run roads.csv --source a --out roads.csv', /would replace/],
    ['an unknown run', 'show kept.surepath 9', /no run 9/],
    ['a table for another graph', 'check roads.csv table.csv --source a', /line 3.*no vertex "q"/],
  ] as const)('for %s', async ([, line, message]) => {
    const { code, stdout, stderr } = await surepath(line, { SUREPATH_GPU: 'none' });
    expect(stderr).toMatch(/^surepath: [^\n]+\n$/);
    expect(stderr).toMatch(message);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(state()).toEqual(before);
  });
});
