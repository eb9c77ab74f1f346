/** Connects to Redis, and explains why it could not. This folder is loaded only when a queue is named. */
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { isIP } from 'node:net';
import { Refusal } from '../../shared/problem.ts';
import { percentDecoded, type QueueAccess, type QueueWorker } from '../../shared/queue.ts';
import { QUEUE_NAME, type BatchJob } from './protocol.ts';

const CONNECT_MS = 5000;
const COMMAND_MS = 30_000;
const RECONNECT_MS = 1000;
const MOST_EVENTS = 200;

/** Redis's own errors can repeat a command's arguments, so only their kind is told. */
function causeOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  if (/WRONGPASS|NOAUTH|ERR AUTH|invalid password/i.test(message))
    return 'the password is missing or wrong. Put it in the address, or in SUREPATH_QUEUE_PASSWORD';
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code ?? ''))
    return `its certificate is not trusted (${code}). Name its authority in NODE_EXTRA_CA_CERTS`;
  if (/\bOOM\b/.test(message)) return 'Redis is out of memory. Raise its maxmemory, or use a smaller --batch';
  if (/NOPERM/.test(message)) return 'this Redis user may not use it. Check its permissions';
  if (/DB index/.test(message)) return 'Redis has no database of that number';
  return `Redis cannot be reached (${code ?? 'the connection was lost'}). Check that it runs at that address, and whether it needs rediss:// for TLS`;
}

export const unusable = ({ address }: QueueAccess, error: unknown): Refusal =>
  new Refusal(`Cannot use the queue at ${address}: ${causeOf(error)}.`);

/** A worker outlasts a restart of Redis; a coordinator stops at once, and can be resumed. */
export async function connect(access: QueueAccess, role: 'coordinator' | 'worker'): Promise<Redis> {
  const url = new URL(access.address);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  let connected = false;
  const redis = new Redis({
    host,
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: percentDecoded(url.username) || undefined,
    password: access.password ?? process.env.SUREPATH_QUEUE_PASSWORD,
    tls: url.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
    lazyConnect: true,
    connectTimeout: CONNECT_MS,
    commandTimeout: role === 'coordinator' ? COMMAND_MS : undefined,
    maxRetriesPerRequest: null,
    retryStrategy: () => (connected && role === 'worker' ? RECONNECT_MS : null),
  });
  const failure = Promise.withResolvers<never>();
  const timer = setTimeout(() => failure.reject(Object.assign(new Error(), { code: 'ETIMEDOUT' })), CONNECT_MS);
  redis.on('error', failure.reject);
  try {
    await Promise.race([failure.promise, redis.connect().then(() => redis.ping())]);
    connected = true;
    return redis;
  } catch (error) {
    redis.disconnect();
    throw unusable(access, error);
  } finally {
    clearTimeout(timer);
  }
}

/** Errors reach whoever awaits a command, so the queue's own reports of them are dropped. */
export const queueOn = (connection: Redis): Queue<BatchJob> =>
  new Queue<BatchJob>(QUEUE_NAME, { connection, streams: { events: { maxLen: MOST_EVENTS } } }).on('error', () => {});

export async function listWorkers(access: QueueAccess): Promise<QueueWorker[]> {
  const redis = await connect(access, 'coordinator');
  const queue = queueOn(redis);
  try {
    const clients = await queue.getWorkers();
    const database = String(redis.options.db);
    return clients
      .filter(({ db }) => db === database)
      .map(({ rawname, addr, age }) => ({
        name: rawname.split(':w:').at(-1) ?? '',
        address: addr,
        connectedSeconds: Number(age),
      }));
  } catch (error) {
    throw unusable(access, error);
  } finally {
    await queue.close();
    redis.disconnect();
  }
}
