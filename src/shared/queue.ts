/** A queue's address. Its password travels apart from it, so that no project or message can hold one. */
import { z } from 'zod';
import { Refusal } from './problem.ts';

export interface QueueAccess {
  readonly address: string;
  readonly password?: string;
}

export interface QueueWorker {
  readonly name: string;
  readonly address: string;
  readonly connectedSeconds: number;
  /** Why it can take no batch of this version's. Only a worker of another version has it. */
  readonly mismatch?: string;
}

const ADDRESS = /^rediss?:\/\/([^\s:@/?#]+@)?([\w.-]+|\[[\da-f:.]+\])(:\d+)?(\/\d*)?$/i;

export const queueAddress = z.string().regex(ADDRESS, 'expected redis://HOST:PORT, with no password');

/** The refusal does not repeat the text, which may hold a password. */
export function splitQueueUrl(text: string): QueueAccess {
  const [, start = '', user = '', secret = '', rest = text.trim()] =
    /^(\w+:\/\/)([^:@]*):(.*)@([^@]*)$/.exec(text.trim()) ?? [];
  const address = `${start}${user && `${user}@`}${rest}`;
  if (!ADDRESS.test(address) || !URL.canParse(address)) {
    throw new Refusal(
      'queue',
      'That is not the address of a queue. Write redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS.',
    );
  }
  return { address, password: percentDecoded(secret) || undefined };
}

/** A stray percent sign is taken as written. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
