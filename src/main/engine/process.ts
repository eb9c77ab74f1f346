/** The engine as a child process, so that a driver's crash or a lack of memory cannot take a window with it. */
import type { FromEngine, ToEngine } from '../../shared/contract.ts';
import { Engine } from './engine.ts';

function send(message: FromEngine): void {
  // The callback takes the error that a parent's sudden exit would otherwise throw.
  if (process.connected) process.send?.(message, undefined, undefined, () => {});
}

const engine = new Engine((event) => send({ event }), 'window');

process.on('message', ({ id, request }: ToEngine) => {
  void engine.handle(request).then((reply) => send({ id, reply }));
});
process.on('disconnect', () => {
  engine.cutOffSoon(() => process.kill(process.pid, 'SIGKILL'));
  void engine.close().then(() => process.exit());
});
