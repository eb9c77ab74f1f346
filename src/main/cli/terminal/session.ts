/** One request to an engine in this process, with progress on stderr and Ctrl-C to cancel. */
import type { Input, Method, Progress, Results } from '../../../shared/contract.ts';
import { CANCELLED, ProblemError } from '../../../shared/problem.ts';
import { duration } from '../../../shared/words.ts';
import { Engine } from '../../engine/engine.ts';
import { cancelOnSignal } from './interrupt.ts';
import { tell, printable } from './output.ts';

const CLEAR_LINE = '\r\x1b[K';
/** Without a terminal to redraw, a line this often shows life without filling a log. */
const LOG_EVERY_MS = 10_000;

function progressLine({ phase, fraction, secondsLeft }: Progress): string {
  const left = secondsLeft === null ? '' : `, about ${duration(1000 * Math.ceil(secondsLeft))} left`;
  return fraction === null ? `${phase}...` : `${phase}: ${Math.floor(100 * fraction)}%${left}`;
}

/** A request may finish in spite of Ctrl-C. The command must then start no other. */
let interrupted = false;

export async function request<M extends Method>(method: M, params: Input<M>): Promise<Results[M]> {
  if (interrupted) throw new ProblemError(CANCELLED);
  const { stderr } = process;
  const clearLine = (): void => void (stderr.isTTY && stderr.write(CLEAR_LINE));
  let lastLogged = performance.now();
  const engine = new Engine((event) => {
    if (event.type === 'announcement') {
      clearLine();
      tell(event.text);
    }
    const progress = event.type === 'jobs' ? event.jobs.at(0)?.progress : null;
    if (!progress) return;
    const line = printable(progressLine(progress));
    if (stderr.isTTY) stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    else if (performance.now() - lastLogged > LOG_EVERY_MS) {
      tell(line);
      lastLogged = performance.now();
    }
  });
  const stopListening = cancelOnSignal(engine, clearLine);
  try {
    return await engine.request(method, params);
  } finally {
    clearLine();
    await engine.close();
    interrupted = stopListening();
  }
}
