/** Why a queue cannot be used, in words. Only a failure to connect is called one. */
import { Refusal } from '../../shared/problem.ts';
import type { QueueAccess } from '../../shared/queue.ts';

const REPLIES: readonly (readonly [RegExp, string])[] = [
  [
    /WRONGPASS|NOAUTH|ERR AUTH|invalid password/i,
    'the password is missing or wrong. Put it in the address, or in SUREPATH_QUEUE_PASSWORD',
  ],
  [/\bOOM\b/, 'Redis is out of memory. Raise its maxmemory, or use a smaller --batch'],
  [/NOPERM|ACL failure|can't (run|access)/, 'this Redis user may not use it. Check its permissions'],
  [/DB index/, 'Redis has no database of that number'],
  [/READONLY/, 'this Redis is a read-only replica. Use the address of its primary'],
  [/MISCONF/, 'Redis takes no writes because it cannot save to its disk. See its log'],
  [/^(LOADING|BUSY)/, 'Redis is loading its data or running a long script. Try again shortly'],
  [/^DENIED/, 'Redis is in protected mode. Give it a password'],
  [/max number of clients/, 'Redis has too many clients. Raise its maxclients'],
  [/^(MOVED|CROSSSLOT|CLUSTERDOWN)|cluster mode/, 'this Redis is a cluster. Use a single server'],
  [/WRONGTYPE/, "another program's data is under Surepath's keys. Use another database"],
];

/** The system's codes, such as ECONNREFUSED, and those of a failed TLS handshake. */
const NETWORK_CODE = /^(E(?!RR_)[A-Z_]+|ERR_(SSL|TLS|SOCKET)_\w+)$/;
const LOST = /^Connection is closed|^Stream isn't writeable|connection close/;

function causeOf(error: unknown): string {
  const { name, message = String(error), code = '' } = error as Partial<NodeJS.ErrnoException>;
  // A reply can repeat a command's arguments, and so a password; only its kind is told.
  if (name === 'ReplyError') {
    const kind = /^[A-Z]+( unknown command)?/.exec(message)?.[0] ?? 'ERR';
    return REPLIES.find(([pattern]) => pattern.test(message))?.[1] ?? `Redis refused a command (${kind})`;
  }
  if (name === 'ParserError' || message.startsWith('Protocol error')) return 'what answers there is not Redis';
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code))
    return `its certificate is not trusted (${code}). Name its authority in NODE_EXTRA_CA_CERTS`;
  if (message === 'Command timed out') return 'Redis has stopped answering. Check its load and the network';
  if (NETWORK_CODE.test(code) || LOST.test(message) || name === 'ConnectionClosedError')
    return `Redis cannot be reached (${code || 'the connection was lost'}). Check that it runs at that address, and whether it needs rediss:// for TLS`;
  return message.replace(/\.$/, '');
}

export const unusable = ({ address }: QueueAccess, error: unknown): Refusal =>
  new Refusal('queue', `Cannot use the queue at ${address}: ${causeOf(error)}.`);

/** Explains the errors of Redis and its clients. Surepath's own, and a lack of memory, pass as they are. */
export async function explained<T>(access: QueueAccess, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const theirs =
      error instanceof Error &&
      !('problem' in error) &&
      /^(Reply|Parser|Abort|ConnectionClosed)?Error$/.test(error.name);
    throw theirs ? unusable(access, error) : error;
  }
}
