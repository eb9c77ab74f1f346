/** The project was saved by the release that wrote format 2, and the tables beside it are what that release exported. */
import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workbench } from '../engine/fixture.ts';

const fixture = (extension) => new URL(`../../fixtures/projects/format-2-points.${extension}`, import.meta.url);
const { ask, path, read } = workbench();

test.each(JSON.parse(readFileSync(fixture('json'), 'utf8')))(
  '$question keeps its points and answers',
  async ({ run, table }) => {
    const project = path(`${run}.surepath`);
    copyFileSync(fixture('surepath'), project);
    await ask('project.open', { file: project });
    await ask('run.export', { run, out: path('out.csv') });
    expect(read('out.csv')).toBe(table);
  },
);
