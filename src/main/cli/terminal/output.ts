/** What the terminal shows: answers on stdout, all else on stderr. */
import type { Problem } from '../../../shared/problem.ts';
import { peakMemory } from './peak-memory.ts';

export const EXIT = { done: 0, fault: 1, refused: 2, negativeCycle: 3, cancelled: 130 } as const;

/** Control characters, line and paragraph separators, and the marks that reverse the direction of text. */
const UNPRINTABLE = /[^\P{Cc}\t]|[\u2028-\u202e\u2066-\u2069]/gu;

/** Ids and labels come from files, and must not be able to start a line of their own or send the terminal commands. */
export const printable = (line: string): string =>
  line.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`;
  });

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function print(json: boolean | undefined, value: object, forPeople: () => readonly string[]): void {
  process.stdout.write(
    `${json ? JSON.stringify({ ...value, peakMemoryBytes: peakMemory(), cpuMs: cpuMs() }) : forPeople().map(printable).join('\n')}\n`,
  );
}

export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function printProblem({ kind, message }: Problem): void {
  // A queue's address in the wrong place would be quoted back, password and all.
  const text = `surepath: ${message.replace(/(rediss?:\/+[^\s:@[]*):\S*@/gi, '$1@')}`;
  // Only the frames of a fault's stack get lines of their own.
  (kind === 'fault' ? text.split(/\n(?= {4}at )/) : [text]).forEach(tell);
  process.exitCode = kind === 'refused' || kind === 'cancelled' ? EXIT[kind] : EXIT.fault;
}
