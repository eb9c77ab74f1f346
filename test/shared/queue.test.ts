import { expect, test } from 'vitest';
import { queueAddress, splitQueueUrl } from '../../src/shared/queue.ts';

test.each([
  ['redis://host', 'redis://host', undefined],
  ['redis://:secret@host:6380/2', 'redis://host:6380/2', 'secret'],
  ['rediss://ann:p%40ss@[::1]:7', 'rediss://ann@[::1]:7', 'p@ss'],
  ['redis://:a/b@c:#100%@host', 'redis://host', 'a/b@c:#100%'],
  ['redis://ann@host:1', 'redis://ann@host:1', undefined],
])('%s parts with its password', (url, address, password) => {
  expect(splitQueueUrl(url)).toEqual({ address, password });
});

test.each([
  'host:6379',
  'http://:secret@host',
  'redis://host?password=secret',
  'redis://:secret@host:99999',
  'redis://:secret',
])('%s is refused without being repeated', (url) => {
  expect(() => splitQueueUrl(url)).toThrow(/^That is not the address of a queue(?!.*secret)/);
});

test('the contract takes no address with a password in it', () => {
  expect(queueAddress.safeParse('redis://:secret@host').success).toBe(false);
});
