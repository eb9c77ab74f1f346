import { ReplyError } from 'ioredis';
import { expect, test } from 'vitest';
import { Cancelled } from '../../../src/kernels/support/errors.ts';
import { explained, unusable } from '../../../src/main/queue/errors.ts';
import { Refusal } from '../../../src/shared/problem.ts';

const access = { address: 'redis://localhost' };
const coded = (code) => Object.assign(new Error('failed'), { code });

test.each([
  [coded('ECONNRESET'), 'cannot be reached (ECONNRESET)'],
  [new Error('Connection is closed.'), 'cannot be reached (the connection was lost)'],
  [coded('ERR_OUT_OF_RANGE'), ': failed.'],
  [new Error('Missing lock for job 1.'), ': Missing lock for job 1.'],
  [new ReplyError("READONLY You can't write against a read only replica."), 'read-only replica'],
  [new ReplyError("ERR unknown command 'hello', with args 'secret'"), 'refused a command (ERR unknown command).'],
])('%s is told as what it is', (error, words) => {
  expect(unusable(access, error).message).toContain(words);
});

test.each([
  new Cancelled(),
  new Refusal('queue', 'No.'),
  new RangeError('Array buffer allocation failed'),
  new TypeError('bug'),
])('%s is not blamed on the queue', (error) =>
  expect(explained(access, () => Promise.reject(error))).rejects.toBe(error),
);
