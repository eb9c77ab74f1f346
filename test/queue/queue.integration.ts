import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { PROTOCOL, QUEUE_NAME, queueName, resultKey } from '../../src/main/queue/protocol.ts';
import { CHUNK_BYTES } from '../../src/main/queue/chunks.ts';
import { sendResult, takeResult } from '../../src/main/queue/results.ts';
import { withProject } from '../../src/main/store/database.ts';
import { listRuns } from '../../src/main/store/runs.ts';
import { launchBrowser } from '../support/browser.ts';
import { childEnv, NEGATIVE_CYCLE, ROADS, terminal } from '../support/cli.ts';
import { freePort, startRedis, watchSurepath, type Watched } from '../support/redis.ts';
import { accessibilityFaults, click, openWorkbench, runAndWait } from '../support/workbench.ts';

const PASSWORD = 'sw0rd/f@sh';
const place = terminal();
const { surepath, json, write, read, path } = place;
const soon = (check) => expect.poll(check, { timeout: 90_000, interval: 10 });
const [port, tlsPort] = [await freePort(), await freePort()];
const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
let server: Watched, redis: Redis, queue: Queue;
let started: Watched[] = [];

function start(line, env = {}) {
  started.push(watchSurepath(line.split(' '), place.folder, { ...childEnv(place), ...env }));
  return started.at(-1);
}

async function startWorker(address = url, env = {}) {
  const worker = start(`worker --queue ${address} --threads 1 --lock 2`, env);
  await worker.prints(/is taking batches/);
  return worker;
}

const launchRedis = () =>
  startRedis(
    place.folder,
    port,
    '--requirepass',
    PASSWORD,
    // The least that Redis allows.
    ...'--proto-max-bulk-len 1mb --client-query-buffer-limit 1mb'.split(' '),
    ...`--tls-port ${tlsPort} --tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no`.split(' '),
  );
const sourcesDone = async (project) =>
  existsSync(path(project)) ? ((await withProject(path(project), listRuns, true)).at(0)?.sourcesDone ?? 0) : 0;

beforeAll(async () => {
  const certificate =
    'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', certificate.split(' '), { cwd: place.folder, stdio: 'ignore' });
  server = await launchRedis();
  redis = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  queue = new Queue(QUEUE_NAME, { connection: redis }).on('error', () => {});
  write('roads.csv', ROADS);
  await json('generate random --vertices 60000 --degree 5 --out g.gr');
});
afterEach(async () => {
  await Promise.all(started.map(({ stop }) => stop()));
  for (const { output } of started) expect(output()).not.toContain('sw0rd');
  started = [];
  await redis.flushall();
});
afterAll(async () => {
  await queue.close();
  redis.disconnect();
  await server.stop();
});

test('a worker is killed in mid-batch and the coordinator restarted, and the output is that of a local run', async () => {
  const run = 'run g.gr --sources 480 --targets 1 2 3 --out';
  const local = await json(`${run} local.csv`);

  // The slow kernel leaves time to interfere. Alone at first, the doomed worker is surely the one with the active batch.
  const doomed = await startWorker();
  const first = start(`${run} queued.csv --kernel tarjan --queue ${url} --batch 12 --project p.surepath`);
  await doomed.prints(/Certified/);
  await soon(async () => {
    doomed.child.kill('SIGSTOP');
    const [job] = await queue.getActive();
    if (job && Date.now() - job.processedOn < 100 && !(await redis.exists(resultKey(job.id)))) return true;
    doomed.child.kill('SIGCONT');
  }).toBe(true);
  const [orphan] = await queue.getActive();
  const survivor = await startWorker();
  await doomed.stop();

  // Rows are saved in order, so passing the orphan means that BullMQ gave it to the survivor.
  const past = local.results.findIndex(({ source }) => Number(source) === orphan.data.sources[0] + 1);
  await soon(() => sourcesDone('p.surepath')).toBeGreaterThan(past + 12);
  expect(await queue.count()).toBeLessThanOrEqual(16);
  await first.stop();
  expect((await json('runs p.surepath')).runs[0].status).toBe('interrupted');

  const another = await startWorker();
  expect((await json(`workers --queue ${url}`)).workers).toHaveLength(2);
  const resumed = await json(`resume p.surepath --queue ${url}`);
  expect(resumed.results).toEqual(local.results);
  expect(read('queued.csv')).toBe(read('local.csv'));
  for (const { output } of [survivor, another]) expect(output().match(/Fetched/g)).toHaveLength(1);

  expect(readFileSync(path('p.surepath')).includes('sw0rd')).toBe(false);
  expect(JSON.stringify(resumed)).not.toContain('sw0rd');
  expect(await queue.count()).toBe(0);
  for (const key of await redis.keys(`${QUEUE_NAME}:*`)) expect(await redis.ttl(key)).toBeGreaterThan(0);
});

test('a result delivered twice counts once, and a damaged one is solved again', async () => {
  const run = 'run roads.csv --sources all --to d --out';
  const coordinator = start(`${run} queued.csv --queue ${url} --batch 1`);
  await soon(() => queue.count()).toBe(5);
  coordinator.child.kill('SIGSTOP');
  // Its wait for a result must lapse, or Redis would hand it the first one.
  await soon(() => redis.client('LIST')).not.toMatch(/flags=b .*cmd=blpop/);
  const worker = await startWorker();
  await soon(async () => (await redis.keys(resultKey('*'))).length).toBe(5);
  const [twice, damaged, swapped] = await redis.keys(resultKey('*'));
  const [sound] = await redis.lrangeBuffer(twice, 0, 0);
  await redis.rpush(twice, sound);
  await redis.lset(swapped, 0, sound);
  await redis.lset(damaged, 0, (await redis.lrangeBuffer(damaged, 0, 0))[0].fill(7, 60, 61));
  coordinator.child.kill('SIGCONT');

  expect(await coordinator.exited).toBe(0);
  expect(coordinator.output()).toContain('to d: 1.3 in 3 hops');
  await json(`${run} local.csv`);
  expect(read('queued.csv')).toBe(read('local.csv'));
  await soon(() => worker.output().match(/Certified/g).length).toBe(7);
});

test('an unreachable Redis is a clear error, and the run stays resumable', async () => {
  const closed = await freePort();
  const ended = await surepath(
    `run roads.csv --sources all --queue redis://:sw0rd@127.0.0.1:${closed} --project late.surepath --out late.csv`,
  );
  expect(ended).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`redis://127.0.0.1:${closed}: Redis cannot be reached (ECONNREFUSED)`),
  });
  expect((await json('resume late.surepath --local')).results).toHaveLength(5);
  expect(read('late.csv')).toContain('a,d,1.3');
});

test('when Redis dies in mid-run the worker waits for it, and the run resumes', async () => {
  await startWorker();
  const coordinator = start(`run g.gr --sources 300 --kernel tarjan --queue ${url} --batch 10 --project lost.surepath`);
  await soon(() => sourcesDone('lost.surepath')).toBeGreaterThan(0);
  await server.stop();
  expect(await coordinator.exited).toBe(2);
  expect(coordinator.output()).toContain('Redis cannot be reached');
  server = await launchRedis();
  const resumed = await surepath('resume lost.surepath --json', { SUREPATH_QUEUE_PASSWORD: PASSWORD });
  expect(JSON.parse(resumed.stdout).results).toEqual((await json('run g.gr --sources 300')).results);
});

test('a wrong password and an untrusted certificate are refused, and TLS works', async () => {
  const wrong = await surepath(`worker --queue redis://:sw0rd@127.0.0.1:${port}`);
  expect(wrong).toMatchObject({ code: 2, stderr: expect.stringContaining('password is missing or wrong') });
  expect(wrong.stderr).not.toContain('sw0rd');
  const secure = `rediss://default:${PASSWORD}@127.0.0.1:${tlsPort}/2`;
  expect(await surepath(`workers --queue ${secure}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not trusted'),
  });

  const trust = { NODE_EXTRA_CA_CERTS: path('cert.pem') };
  await startWorker(secure, trust);
  write('cycle.csv', NEGATIVE_CYCLE);
  expect(await surepath(`run cycle.csv --sources all --queue ${secure}`, trust)).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('Cycle of weight -1'),
  });
});

test('a worker runs on its own GPU, and says why when it cannot', async () => {
  const run = `run roads.csv --sources all --kernel gpu-batch --queue ${url}`;
  const lacking = await startWorker(url, { SUREPATH_GPU: 'none' });
  expect(await surepath(run)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/No worker on .* can serve this run.\s.*there is no GPU/),
  });
  expect(await lacking.stop('SIGTERM')).toBe(0);
  await startWorker();
  expect(await json(run)).toMatchObject({ kernel: 'gpu-batch', device: { type: 'gpu' } });
});

test('Ctrl-C makes a worker hand its batch back, and another finishes the run', async () => {
  const first = start(`worker --queue ${url} --threads 1 --lock 600`);
  await first.prints(/is taking batches/);
  const coordinator = start(`run g.gr --sources 200 --batch 200 --kernel tarjan --queue ${url}`);
  await first.prints(/Fetched a graph/);
  expect(await first.stop('SIGINT')).toBe(0);
  expect(first.output()).not.toContain('Certified');
  await startWorker();
  await coordinator.prints(/Certified/);
});

test('a worker that cannot run the kernel spends no attempt, serves other runs, and leaves this one to another', async () => {
  const lacking = await startWorker(url, { SUREPATH_GPU: 'none' });
  // Stopped, the able worker is present but takes at most the batch that it was waiting for.
  const able = await startWorker();
  able.child.kill('SIGSTOP');
  const run = 'run roads.csv --sources all --out';
  const coordinator = start(`${run} queued.csv --kernel near-far --batch 1 --queue ${url}`);
  await lacking.prints(/Leaving a run to other workers.*there is no GPU/);
  expect((await json(`run roads.csv --sources all --kernel tarjan --queue ${url}`)).results).toHaveLength(5);

  const jobs = async () => (await queue.getJobs(['waiting', 'delayed', 'active', 'failed'])).filter(Boolean);
  const mostTaken = async () => Math.max(...(await jobs()).map((job) => job.attemptsStarted));
  await soon(mostTaken).toBeGreaterThan(8);
  // A rest lasts at least a second, so a slow machine only makes this easier to meet.
  const [[first], taken] = [await jobs(), await mostTaken()];
  expect(taken).toBeLessThan(10 + (4 * (Date.now() - first.timestamp)) / 1000);
  expect(new Set((await jobs()).map((job) => job.attemptsMade))).toEqual(new Set([0]));

  able.child.kill('SIGCONT');
  expect(await coordinator.exited).toBe(0);
  expect(coordinator.output()).toMatch(/stepped aside.*there is no GPU/);
  await json(`${run} local.csv`);
  expect(read('queued.csv')).toBe(read('local.csv'));
  expect(lacking.output().match(/Leaving/g)).toHaveLength(1);
});

test('a graph, a list of targets and a result may each pass the bulk limit', async () => {
  await startWorker();
  await json('generate random --vertices 300000 --degree 2 --out big.gr');
  write('targets.txt', Array.from({ length: 290_000 }, (_, i) => i + 1).join('\n'));
  for (const run of ['run big.gr --sources 2', 'run big.gr --sources 2 --targets @targets.txt']) {
    await json(`${run} --out local.csv`);
    await json(`${run} --out queued.csv --queue ${url}`);
    expect(read('queued.csv') === read('local.csv')).toBe(true);
  }
  expect(await redis.keys(`${QUEUE_NAME}:rest:*`)).toEqual([]);
});

test('a result with a missing chunk or a damaged length does not pass', async () => {
  const value = { sums: new Float64Array(CHUNK_BYTES / 2).fill(Infinity) };
  const sent = async () => (await sendResult(redis, 'job', value), redis.lpopBuffer(resultKey('job')));
  expect((await takeResult(redis, 'job', await sent())).value.sums.every((sum) => sum === Infinity)).toBe(true);
  const head = await sent();
  expect(await takeResult(redis, 'job', Buffer.from(head).fill(255, 32, 38))).toBeNull();
  const [key] = await redis.keys(`${QUEUE_NAME}:rest:*`);
  await redis.hdel(key, `0 ${CHUNK_BYTES}`);
  expect(await takeResult(redis, 'job', head)).toBeNull();
});

test('a worker on another database is not ours, and the run says that it waits', async () => {
  await startWorker(`${url}/3`);
  expect((await json(`workers --queue ${url}`)).workers).toEqual([]);
  const coordinator = start(`run roads.csv --sources all --queue ${url}`);
  await soon(() => coordinator.output()).toContain('Waiting for a worker');
});

test.each([
  [1, 'an older'],
  [PROTOCOL + 1, 'a newer'],
])('a worker or a coordinator of protocol %i is named as %s version', async (protocol, age) => {
  const mismatch = `${age} version of Surepath (queue protocol ${protocol}, not ${PROTOCOL})`;
  const other = new Worker(queueName(protocol), async () => {}, { connection: redis, name: 'other-1' });
  try {
    await other.waitUntilReady();
    expect((await surepath(`workers --queue ${url}`)).stdout).toContain(`other-1: It runs ${mismatch}`);
    const ended = await surepath(`run roads.csv --sources all --queue ${url}`);
    expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining(mismatch) });
  } finally {
    await other.close();
  }
  const theirs = new Queue(queueName(protocol), { connection: redis });
  await theirs.add('batch', {});
  const worker = await startWorker();
  await soon(() => worker.output()).toContain(mismatch);
  expect(await theirs.getWaitingCount()).toBe(1);
  await theirs.close();
});

test('a Redis that answers with an error is not called unreachable', async () => {
  const run = `run roads.csv --sources all --queue ${url}`;
  await redis.config('SET', 'min-replicas-to-write', '1');
  const refused = await surepath(run).finally(() => redis.config('SET', 'min-replicas-to-write', '0'));
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('Redis refused a command (NOREPLICAS)') });
  await redis.set(`bull:${QUEUE_NAME}:wait`, 'text');
  expect(await surepath(run)).toMatchObject({ code: 2, stderr: expect.stringContaining("another program's data") });
});

test('the workbench finishes a stopped run on another queue, or on this machine', async () => {
  const run = `run roads.csv --sources all --queue redis://127.0.0.1:${await freePort()} --project stopped.surepath`;
  for (const line of [run, run]) expect((await surepath(line)).code).toBe(2);
  const [worker, browser] = [await startWorker(), await launchBrowser()];
  const { page, errors, close } = await openWorkbench(browser, path('other-home'), path('stopped.surepath'));
  try {
    await click(page, /#1 · failed/);
    await click(page, 'Finish on this machine');
    await page.getByText('Certified', { exact: true }).waitFor();
    expect(worker.output()).not.toContain('Certified');

    await click(page, /#2 · failed/);
    await page.getByLabel('Queue address').fill(url);
    expect(await accessibilityFaults(page)).toEqual([]);
    await click(page, 'Use the queue');
    await click(page, 'Resume');
    await page.getByText('Certified', { exact: true }).waitFor();
    expect([errors, worker.output()]).toEqual([[], expect.stringContaining('Certified')]);
  } finally {
    await close();
    await browser.close();
  }
});

test('the workbench picks a queue, shows its workers and runs on it', async () => {
  const [worker, browser] = [await startWorker(), await launchBrowser()];
  const { page, errors, close } = await openWorkbench(browser, path('home'));
  try {
    await click(page, 'All', 'radio');
    await page.getByText('Run on: this machine').click();
    await page.getByLabel('Queue address').fill(`redis://127.0.0.1:${port}`);
    await page.getByLabel('Queue password').fill(PASSWORD);
    await click(page, 'Use the queue');
    await page
      .getByRole('list', { name: 'Workers' })
      .getByText(/-\d+, for/)
      .waitFor();
    const older = new Worker(queueName(1), async () => {}, { connection: redis, name: 'older-1' });
    await page
      .getByText('It runs an older version')
      .waitFor()
      .finally(() => older.close());
    expect(await accessibilityFaults(page)).toEqual([]);
    await runAndWait(page);
    expect([errors, worker.output()]).toEqual([[], expect.stringContaining('Certified')]);
  } finally {
    await close();
    await browser.close();
  }
  expect(readFileSync(path('home/data/First project.surepath')).includes('sw0rd')).toBe(false);
});

test.each(['betweenness', 'harmonic'])(
  '%s comes back as totals, and a killed run resumes to the values of a local one',
  async (measure) => {
    const run = `centrality g.gr --measure ${measure} --sources 192 --batch 8 --out`;
    const project = `${measure}.surepath`;
    await json(`${run} local.csv`);
    const worker = await startWorker();
    const first = start(`${run} queued.csv --queue ${url} --project ${project}`);
    await worker.prints(/Certified/);
    // With its worker held, the run cannot end before its next checkpoint is due.
    worker.child.kill('SIGSTOP');
    await new Promise((waited) => setTimeout(waited, 1500));
    worker.child.kill('SIGCONT');
    await soon(() => sourcesDone(project)).toBeGreaterThan(0);
    await first.stop();
    expect(await sourcesDone(project)).toBeLessThan(192);

    const { warnings } = await json(`resume ${project} --queue ${url}`);
    expect(warnings.join()).toMatch(/certified by 1 worker.*resumed after/);
    expect(read('queued.csv')).toBe(read('local.csv'));
  },
);

test.each(['access g.gr --sources 192 --opportunities jobs.csv --value jobs', 'flows g.gr --demand demand.csv'])(
  '%s is resumed on a queue, to the table of a local run',
  async (line) => {
    const rows = Array.from({ length: 192 }, (_, i) => i + 1);
    write('jobs.csv', `vertex,jobs\n${rows.map((i) => `${7 * i},${i}\n`).join('')}`);
    write('demand.csv', `source,target,trips\n${rows.map((i) => `${i},${7 * i},${i}.5\n`).join('')}`);
    const project = `${line.split(' ')[0]}.surepath`;
    await json(`${line} --out local.csv`);
    const worker = await startWorker();
    const first = start(`${line} --batch 8 --out queued.csv --queue ${url} --project ${project}`);
    await worker.prints(/Certified/);
    worker.child.kill('SIGSTOP');
    await new Promise((waited) => setTimeout(waited, 1500));
    worker.child.kill('SIGCONT');
    await soon(() => sourcesDone(project)).toBeGreaterThan(0);
    await first.stop();
    expect(await sourcesDone(project)).toBeLessThan(192);

    const { warnings } = await json(`resume ${project} --queue ${url}`);
    expect(warnings.join()).toMatch(/certified by 1 worker.*resumed after/);
    expect(read('queued.csv')).toBe(read('local.csv'));
  },
);

test('isochrones from points go through a queue', async () => {
  write('street.csv', 'wkt\n"LINESTRING (0 0, 0.01 0)"\n"LINESTRING (0.01 0, 0.01 0.01)"\n');
  await startWorker();
  const run = 'isochrones street.csv --source geo:0,0.002 geo:0.004,0.01 1 --bands 300 900 --out';
  await json(`${run} local.geojson`);
  const { warnings } = await json(`${run} queued.geojson --queue ${url} --batch 2`);
  expect(warnings.join()).toMatch(/certified by 1 worker/);
  expect(JSON.parse(read('queued.geojson')).features).toEqual(JSON.parse(read('local.geojson')).features);
});

test.each(['--pairs trips.csv', '--sources all --targets d a --targets-only'])(
  '%s goes through a queue',
  async (targetSet) => {
    write('trips.csv', 'source,target\nc,d\na,d\nd,a\na,a\nz,c\n');
    await startWorker();
    const run = `run roads.csv ${targetSet} --kernel phast --out`;
    const [local, queued] = [await json(`${run} local.csv`), await json(`${run} queued.csv --queue ${url} --batch 2`)];
    expect([queued.results, read('queued.csv')]).toEqual([local.results, read('local.csv')]);
  },
);

test('catchments travel sparse, and a killed run resumes to the output of a local one', async () => {
  const run = 'run g.gr --sources 3000 --cutoff 60 --sparse --out';
  await json(`${run} near-local.json`);
  await startWorker();
  const coordinator = start(`${run} near.json --queue ${url} --batch 1 --project near.surepath`);
  await soon(() => sourcesDone('near.surepath')).toBeGreaterThan(0);
  await coordinator.stop();
  const { kernel } = await json(`resume near.surepath --queue ${url}`);
  expect([kernel, read('near.json')]).toEqual(['local', read('near-local.json')]);
  // Dense, these rows would be 1.4 GB.
  await redis.config('RESETSTAT');
  await json(`${run} near-again.json --queue ${url}`);
  expect(Number(/total_net_output_bytes:(\d+)/.exec(await redis.info('stats'))[1])).toBeLessThan(10e6);
});

test('a run from points is queued with no worker, and resumed with one', async () => {
  write('street.csv', 'from,to,metres\n1,2,100\n2,3,100\n');
  write('stops.csv', 'id,lon,lat\n1,10.000,50\n2,10.001,50\n3,10.002,50\n');
  const run = 'run street.csv --vertex-file stops.csv --directed --kernel phast --source geo:50,10.0005 1';
  const first = start(`${run} --out points.csv --queue ${url} --project points.surepath`);
  await soon(() => queue.count()).toBeGreaterThan(0);
  await first.stop();
  await startWorker();
  const { results } = await json(`resume points.surepath --queue ${url}`);
  expect(results.map(({ reached, sum }) => [reached, sum])).toEqual([
    [2, 200],
    [3, 300],
  ]);
  expect(read('points.csv')).toContain('"geo:50,10.0005",3,150\n');
});
