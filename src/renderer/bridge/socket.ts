/** Requests and events over the WebSocket of `surepath serve`. */
import { parse } from 'devalue';
import type { Bridge, HostEvent } from '../../shared/bridge.ts';
import { ProblemError, type Problem, type Reply, problem } from '../../shared/problem.ts';
import type { FromServer, ToServer } from '../../shared/wire.ts';

export const UNREACHABLE: Problem = problem(
  'interrupted',
  'Surepath cannot be reached. Reload this page if it is still running; if not, start it again.',
);

export async function openSocket(): Promise<Pick<Bridge, 'send' | 'onEvent'>> {
  const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
  const pending = new Map<number, (reply: Reply) => void>();
  const listeners: ((event: HostEvent) => void)[] = [];
  /** Events that came before anyone listened. */
  const early: HostEvent[] = [];
  let nextId = 1;

  function emit(event: HostEvent): void {
    if (listeners.length === 0) early.push(event);
    for (const listener of listeners) listener(event);
  }

  socket.addEventListener('message', ({ data }: MessageEvent<string>) => {
    const message = parse(data) as FromServer;
    if ('event' in message) return emit(message.event);
    pending.get(message.id)?.(message.reply);
    pending.delete(message.id);
  });
  await new Promise((resolve, reject) => {
    socket.addEventListener('open', resolve);
    socket.addEventListener('close', () => {
      reject(new ProblemError(UNREACHABLE));
      for (const settle of pending.values()) settle({ problem: UNREACHABLE });
      pending.clear();
      emit({ type: 'engine', state: 'gone' });
    });
  });

  return {
    send(request) {
      if (socket.readyState !== WebSocket.OPEN) return Promise.resolve({ problem: UNREACHABLE });
      const message: ToServer = { id: nextId++, request: JSON.stringify(request) };
      socket.send(JSON.stringify(message));
      return new Promise((resolve) => pending.set(message.id, resolve));
    },
    onEvent(listener) {
      listeners.push(listener);
      for (const event of early.splice(0)) listener(event);
    },
  };
}
