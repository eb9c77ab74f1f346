/** An engine with a new project open, and a small town to ask it about. */
import { afterAll, beforeAll, expect, vi } from 'vitest';
import { Engine } from '../../../src/main/engine/engine.ts';
import type { EngineEvent, Input } from '../../../src/shared/contract.ts';
import type { RunInfo, RunStatus } from '../../../src/shared/runs.ts';
import { scratch } from '../../support/cli.ts';

/** In km, a reaches b at 0.1, c at 0.3 and d at 1.3; in minutes, b at 5, c at 1 and d at 2. Nothing reaches z. */
const TOWN = 'from,to,km,minutes\na,b,0.1,5\nb,c,0.2,5\na,c,0.5,1\nc,d,1,1\nz,a,1,1\nd,c,1,1\n';
const PLACES =
  'id,label,x,y\na,Mill 10,0,0\nb,Mill 9,1000.5,0\nc,cross,1000.5,1000.5\nd,Dock,0,1000.5\nz,Dock,500,500\n';

export const eventually = <T>(check: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** Call it outside any test. */
export function workbench() {
  const place = scratch();
  const events: EngineEvent[] = [];
  const engine = new Engine((event) => events.push(event));
  const ask = engine.request.bind(engine);
  beforeAll(async () => {
    vi.stubEnv('SUREPATH_HOME', place.path('home'));
    await ask('project.create', { out: place.path('test.surepath') });
  });
  afterAll(() => engine.close());

  const reaches = (run: number, status: RunStatus): Promise<RunInfo> =>
    eventually(async () => {
      const [info] = (await ask('project.contents', {})).runs.filter(({ id }) => id === run);
      expect(info.status).toBe(status);
      return info;
    });
  const add = async (name: string, text: string, options: Input<'graph.import'>['options'] = {}): Promise<number> =>
    (await ask('graph.import', { file: place.write(name, text), options })).id;

  return {
    ...place,
    engine,
    events,
    ask,
    reaches,
    add,
    addTown: () => add('town.csv', TOWN, { weight: 'km', vertexFile: place.write('places.csv', PLACES) }),
    solve: async (graph: number, source: string, settings: Partial<Input<'run.start'>['settings']> = {}) =>
      (await reaches(await ask('run.start', { graph, settings: { sources: { ids: [source] }, ...settings } }), 'done'))
        .id,
  };
}

export const idsOf = (refs: readonly { id: string }[]): string => refs.map(({ id }) => id).join(' ');
