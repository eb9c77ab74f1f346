import { fork } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import type { FromEngine, ToEngine } from '../../../src/shared/contract.ts';
import { childEnv, scratch } from '../../support/cli.ts';
import { eventually } from './fixture.ts';

const place = scratch();

test('the child echoes ids, sends events, outlives a bad request and ends with its parent', async () => {
  const entry = new URL('../../../src/main/engine/process.ts', import.meta.url);
  const child = fork(entry, { env: childEnv(place), execArgv: [] });
  onTestFinished(() => void child.kill());
  const heard: FromEngine[] = [];
  child.on('message', (message: FromEngine) => heard.push(message));
  const ask = (message: ToEngine): Promise<FromEngine | undefined> => {
    child.send(message);
    return eventually(() => {
      const answer = heard.find((one) => 'id' in one && one.id === message.id);
      expect(answer).toBeDefined();
      return answer;
    });
  };

  const [opened, refused] = await Promise.all([
    ask({ id: 7, request: { method: 'project.open', params: {} } }),
    ask({ id: 3, request: 'nonsense' }),
  ]);
  expect(opened).toMatchObject({ reply: { result: { graphs: [{ name: 'Riverford' }] } } });
  expect(refused).toMatchObject({ reply: { problem: { kind: 'refused' } } });
  expect(heard).toContainEqual({ event: { type: 'changed' } });

  const params = { graph: 1, settings: { sources: 'all', repeat: 10_000 } };
  expect(await ask({ id: 8, request: { method: 'run.start', params } })).toEqual({ id: 8, reply: { result: 1 } });
  await eventually(() =>
    expect(heard.findLast((one) => 'event' in one && one.event.type === 'jobs')).toMatchObject({
      event: { jobs: [{ run: 1, progress: { phase: 'Timing' } }] },
    }),
  );
  child.disconnect();
  await once(child, 'exit');
});
