import { expect, test } from 'vitest';
import { Gateway } from '../../../src/main/host/gateway.ts';
import type { Request } from '../../../src/shared/contract.ts';

const REFUSED = { problem: { kind: 'refused' } };

function start() {
  const seen: Request[] = [];
  const gateway = new Gateway({
    project: '/open.surepath',
    async send(request) {
      seen.push(request);
      return { result: request.method === 'project.recent' ? [{ path: '/old.surepath', name: 'old' }] : null };
    },
  });
  return { gateway, seen, send: (method: string, params: unknown) => gateway.send(JSON.stringify({ method, params })) };
}

test.each([
  null,
  'not JSON',
  '[]',
  '{"method":"constructor","params":{}}',
  '{"method":"devices"}',
  '{"method":"devices","params":[]}',
  '{"method":"devices","params":{},"more":1}',
])('%s never reaches the engine', async (text) => {
  const { gateway, seen } = start();
  expect(await gateway.send(text)).toMatchObject(REFUSED);
  expect(seen).toEqual([]);
});

test.each([
  { file: '/other.csv' },
  { file: '/chosen.csv/../other.csv' },
  { file: ['/chosen.csv'] },
  { file: '/chosen.csv', options: { vertexFile: '/other.csv' } },
  { inputs: [{ nested: { table: '/other.csv' } }] },
  { out: '/chosen.csv' },
  { project: '/open.surepath' },
  { file: '/export.csv' },
])('%j names a file that was not chosen for that use', async (params) => {
  const { gateway, seen, send } = start();
  gateway.grant('/chosen.csv', 'read');
  gateway.grant('/export.csv', 'write');
  expect(await send('file.convert', params)).toMatchObject(REFUSED);
  expect(seen).toEqual([]);
});

test('chosen files pass, and the request arrives unchanged', async () => {
  const { gateway, seen, send } = start();
  expect(gateway.grant('/chosen.csv', 'read')).toEqual({ path: '/chosen.csv', name: 'chosen.csv' });
  gateway.grant('/export.csv', 'write');
  const params = { input: { file: '/chosen.csv', options: { directed: true } }, out: '/export.csv' };
  await send('file.convert', params);
  expect(seen).toEqual([{ method: 'file.convert', params }]);
});

test('the open project may be read, and recent ones once they have been listed', async () => {
  const { send } = start();
  expect(await send('project.open', { file: '/open.surepath' })).toEqual({ result: null });
  expect(await send('project.open', { file: '/old.surepath' })).toMatchObject(REFUSED);
  await send('project.recent', {});
  expect(await send('project.open', { file: '/old.surepath' })).toEqual({ result: null });
  expect(await send('project.copy', { out: '/old.surepath' })).toMatchObject(REFUSED);
});
