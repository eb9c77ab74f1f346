/** The `surepath` command. The engine's thread starts first, so that it loads while the arguments are read. */
import { startAhead } from '../engine/thread.ts';

// The launcher cannot pass SIGKILL on, but its channel closes however it ends.
if (process.env.SUREPATH_LAUNCHED) {
  delete process.env.SUREPATH_LAUNCHED;
  const stop = (): void => void process.kill(process.pid, 'SIGTERM');
  if (process.connected) process.once('disconnect', stop).channel?.unref();
  else stop();
}

if (process.argv.length > 3) startAhead();
await (await import('./program.ts')).runProgram();
