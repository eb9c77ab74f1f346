import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import type { ChosenFile } from '../../../src/shared/bridge.ts';

const home = mkdtempSync(join(tmpdir(), 'server-'));
vi.stubEnv('SUREPATH_HOME', home);
const { serve } = await import('../../../src/main/server/server.ts');

const server = await serve({ project: join(home, 'new.surepath') });
const { origin, port, pathname: base } = new URL(server.url);
afterAll(async () => {
  await server.close();
  rmSync(home, { recursive: true });
});

/** Unlike `fetch`, this sends the path and the headers as they are given. */
async function status(path: string, headers = {}, method = 'GET') {
  const sent = request({ host: '127.0.0.1', port, path, method, headers }).end();
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return response.resume().statusCode;
}

async function post(route: string, query: Record<string, string>, body?: string, url = server.url) {
  const headers = { origin: new URL(url).origin };
  const response = await fetch(`${url}${route}?${new URLSearchParams(query)}`, { method: 'POST', headers, body });
  return ((await response.json()) as { result: ChosenFile }).result;
}

test('the workbench is on loopback, under a strict policy, with its project created', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  const policy = (await fetch(server.url)).headers.get('content-security-policy');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toContain('unsafe');
  expect(existsSync(join(home, 'new.surepath'))).toBe(true);
});

test('a request needs the secret, a loopback Host and its own Origin', async () => {
  expect(await status(base)).toBe(200);
  expect(await status(base, { host: `localhost:${port}` })).toBe(200);
  expect(await status('/')).toBe(403);
  expect(await status(`/${'a'.repeat(32)}/`)).toBe(403);
  expect(await status(base, { host: `rebound.invalid:${port}` })).toBe(403);
  expect(await status(base, { origin: 'http://other.invalid' })).toBe(403);
  expect(await status(`${base}output?name=a`, {}, 'POST')).toBe(403);
});

test('a socket needs them too, and is closed if it sends nonsense', async () => {
  const connect = (path: string, from?: string) => new WebSocket(`ws://127.0.0.1:${port}${path}`, { origin: from });
  await expect(once(connect('/socket', origin), 'open')).rejects.toThrow('403');
  await expect(once(connect(`${base}socket`), 'open')).rejects.toThrow('403');
  await expect(once(connect(`${base}socket`, 'http://other.invalid'), 'open')).rejects.toThrow('403');
  const socket = connect(`${base}socket`, origin);
  await once(socket, 'open');
  socket.send('{');
  expect((await once(socket, 'close'))[0]).toBe(1007);
});

test.each(['../main/index.js', '..%2Fmain%2Findex.js', '..\\main\\index.js', 'assets', '%00'])(
  '%s is not a page',
  async (path) => expect(await status(base + path)).toBeOneOf([403, 404]),
);

test('only exports can be downloaded', async () => {
  const download = (path: string) => fetch(`${server.url}download?${new URLSearchParams({ path })}`);
  const { path } = await post('output', { name: 'é (1).csv', purpose: 'export' });
  expect((await download(path)).status).toBe(404);
  writeFileSync(path, 'a,b');
  const response = await download(path);
  expect(await response.text()).toBe('a,b');
  expect(response.headers.get('content-disposition')).toContain("UTF-8''%C3%A9%20%281%29.csv");
  expect((await download(join(home, 'new.surepath'))).status).toBe(404);
});

test.each([
  ['../../up.csv', '_.._up.csv'],
  ['..', 'file'],
  ['nul.csv', '_nul.csv'],
  [`${'é'.repeat(300)}.gr.gz`, `${'é'.repeat(52)}.gr.gz`],
])('an upload gets a plain name (%#)', async (name, stored) => {
  const file = await post('upload', { name, purpose: 'graph' }, 'content');
  expect(file.name).toBe(stored);
  expect(readFileSync(file.path, 'utf8')).toBe('content');
});

test('projects go to the data folder under a free name', async () => {
  const query = { name: 'Roads.surepath', purpose: 'project' };
  const files = [await post('upload', query, '1'), await post('output', query), await post('upload', query, '3')];
  expect(files.map(({ path }) => path)).toEqual(
    ['Roads', 'Roads 2', 'Roads 3'].map((name) => join(home, 'data', `${name}.surepath`)),
  );
  expect(readFileSync(files[0].path, 'utf8')).toBe('1');
});

test('an upload that is cut short leaves nothing', async () => {
  const left = () => readdirSync(home, { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('Cut'));
  const upload = request(`${server.url}upload?name=Cut&purpose=project`, { method: 'POST', headers: { origin } });
  upload.on('error', () => undefined).write('half');
  await vi.waitUntil(() => left().length > 0, 30_000);
  upload.destroy();
  await expect.poll(left, { timeout: 30_000 }).toEqual([]);
});

test('closing removes the uploads and stops listening', async () => {
  const other = await serve({ project: join(home, 'other.surepath') });
  const { path } = await post('upload', { name: 'a.csv', purpose: 'graph' }, 'a,b', other.url);
  await other.close();
  expect(existsSync(dirname(dirname(path)))).toBe(false);
  await expect(fetch(other.url)).rejects.toThrow();
});

test('a busy port and a foreign project are refused', async () => {
  await expect(serve({ port: Number(port) })).rejects.toThrow(`Port ${port} is in use`);
  const project = join(home, 'foreign.surepath');
  writeFileSync(project, 'This is no project.');
  await expect(serve({ project })).rejects.toMatchObject({ problem: { kind: 'refused' } });
});
