/** What a project's users were told is saved or deleted, and the check that it is so. */
import assert from 'node:assert/strict';
import { checkDistances } from '../../src/kernels/certificate/distances.ts';
import { setUp } from '../../src/main/engine/setup/setup.ts';
import { generate } from '../../src/main/engine/graphs/samples.ts';
import { openProject, snapshot } from '../../src/main/store/database.ts';
import { loadDistances } from '../../src/main/store/distances.ts';
import { listGraphs, loadNetwork } from '../../src/main/store/graphs.ts';
import { listRuns } from '../../src/main/store/runs.ts';
import type { Recipe } from '../../src/shared/projects.ts';

export interface Ledger {
  /** The seed of each graph, by its number. */
  readonly graphs: Map<number, number>;
  /** The graph of each finished run. */
  readonly runs: Map<number, number>;
  readonly deleted: Set<number>;
}

/** Fails unless the file is sound, all that it holds is whole, and it agrees with one of the ledgers. */
export function verify(file: string, ...ledgers: Ledger[]): void {
  const project = openProject(file);
  try {
    snapshot(project, () => {
      assert.equal(project.pragma('integrity_check', { simple: true }), 'ok');
      assert.deepEqual(project.pragma('foreign_key_check'), []);
      const seeds = new Map<number, number | undefined>();
      const done = listRuns(project).filter(({ status }) => status === 'done');
      for (const { id, origin } of listGraphs(project)) {
        const { recipe } = origin as { recipe: Recipe };
        const made = generate(recipe);
        assert.deepEqual(loadNetwork(project, id), made.network);
        seeds.set(id, recipe.seed);
        for (const run of done.filter(({ graph }) => graph === id)) {
          const distances = loadDistances(project, run.id, 0);
          assert.ok(distances && !checkDistances(setUp(made, run.settings).query.graph, 0, distances, Infinity));
        }
      }
      const lost = ledgers.map(({ graphs, runs, deleted }) => [
        ...[...graphs].filter(([id, seed]) => seeds.get(id) !== seed).map(([id]) => `graph ${id}`),
        ...[...runs.keys()].filter((id) => !done.some((run) => run.id === id)).map((id) => `run ${id}`),
        ...[...deleted].filter((id) => seeds.has(id)).map((id) => `the deletion of graph ${id}`),
      ]);
      assert.ok(
        lost.some(({ length }) => length === 0),
        `${file} lost ${lost[0].join(', ')}`,
      );
    });
  } finally {
    project.close();
  }
}
