/** `npm run explore` prints the states explored in each case, and fails if a case ends otherwise than it must. */
import { BROKEN, SHIPPED } from './cases.ts';

const count = (value: number): string => value.toLocaleString('en').padStart(9);
let total = 0;
for (const { title, threads, expected, run } of [...SHIPPED, ...BROKEN]) {
  const { states, steps, fault } = run();
  const right = (fault?.kind ?? null) === expected;
  console.log(
    `${right ? 'ok  ' : 'FAIL'} ${title.padEnd(44)} ${threads} threads ${count(states)} states ${count(steps)} steps`,
  );
  if (fault)
    console.log(`       ${fault.kind}: ${fault.message}\n       after the schedule ${fault.schedule.join('')}`);
  if (!right) process.exitCode = 1;
  if (!expected) total += states;
}
console.log(`${count(total).trim()} states of the code that ships`);
