/**
 * `npm run prove` replays the Why3 proofs, then checks that each deliberate mistake breaks its proof.
 *
 *   node proofs/prove.ts [--jobs N] [FILE ...]
 */
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { MISTAKES, type Mistake } from './broken.ts';
import { translate } from './translate/translate.ts';
import { trialFault } from './translate/trial.ts';
import { goalsOf, missingTools, proverOf, PROVERS, type Goal } from './why3.ts';

/** Every true goal is proved at the first effort. The second is headroom for other builds of the provers. */
const EFFORT = 1;
const LAST_EFFORT = 20;

/** Ways to have Why3 believe something unproved: a `val` has no body, and `clone` can keep axioms. */
const UNPROVED = /\b(axiom|assume|val|clone|meta|diverges|partial)\b|\[@vc:[^\]]*\]/;

type Sources = ReadonlyMap<string, string>;

interface Outcome {
  readonly ok: boolean;
  readonly text: string;
  readonly proved: number;
}

/** The checkers whose own source is proved, in src/kernels/certificate. */
const TRANSLATED = ['distances.ts', 'listing.ts'];

async function readSources(): Promise<Sources> {
  const models = (await readdir(import.meta.dirname)).filter((name) => name.endsWith('.mlw')).sort();
  const paths = [...TRANSLATED.map((name) => `../src/kernels/certificate/${name}`), ...models];
  const sources = new Map<string, string>();
  for (const path of paths) sources.set(basename(path), await readFile(join(import.meta.dirname, path), 'utf8'));
  return sources;
}

const mlwName = (file: string): string => file.replace(/\.ts$/, '.mlw');

/** Writes every file as WhyML into a new folder. */
async function folderOf(sources: Sources, scratch: string): Promise<string> {
  const folder = await mkdtemp(join(scratch, 'sources-'));
  for (const [name, source] of sources) {
    const text = name.endsWith('.ts') ? translate(name, source) : source;
    const word = UNPROVED.exec(text)?.[0];
    if (word) throw new Error(`${name} contains "${word}". A proof may take nothing on trust.`);
    await writeFile(join(folder, mlwName(name)), text);
  }
  return folder;
}

const goalsIn = async (sources: Sources, file: string, scratch: string, only?: string): Promise<Goal[]> =>
  goalsOf(join(await folderOf(sources, scratch), mlwName(file)), scratch, only);

async function replay(sources: Sources, file: string, scratch: string): Promise<Outcome> {
  const goals = await goalsIn(sources, file, scratch);
  const counts = new Map(PROVERS.map((prover) => [prover, 0]));
  let notes = '';
  let proved = 0;
  for (const goal of goals) {
    const quick = await proverOf(goal, EFFORT);
    const prover = quick ?? (await proverOf(goal, LAST_EFFORT));
    if (!quick) notes += `\n       ${prover ? 'slow' : 'not proved'}: ${goal.within}, ${goal.label}: ${goal.formula}`;
    if (!prover) continue;
    counts.set(prover, (counts.get(prover) ?? 0) + 1);
    proved++;
  }
  const shares = [...counts].map(([{ command }, count]) => `${command} ${count}`).join(', ');
  const text = `${file.padEnd(18)} ${proved} of ${goals.length} goals proved (${shares})${notes}`;
  return { ok: proved === goals.length, text, proved };
}

async function refute(sources: Sources, mistake: Mistake, scratch: string): Promise<Outcome> {
  const { title, file, replace, by, within, goal: label } = mistake;
  const outcome = (ok: boolean, words: string): Outcome => ({ ok, text: `broken: ${title}: ${words}`, proved: 0 });
  const text = sources.get(file);
  if (!text?.includes(replace)) return outcome(false, `${file} does not contain "${replace}"`);
  const goals = await goalsIn(new Map(sources).set(file, text.replaceAll(replace, by)), file, scratch, within);
  const expected = goals.filter((goal) => goal.within.endsWith(`.${within}`) && goal.label === label);
  if (expected.length === 0) return outcome(false, `${within} has no goal "${label}"`);
  for (const goal of expected) {
    if (!(await proverOf(goal, EFFORT))) return outcome(true, `"${label}" fails in ${within}`);
  }
  return outcome(false, `"${label}" is still proved in ${within}`);
}

async function tryTranslation(sources: Sources, scratch: string): Promise<Outcome> {
  const bare = Array.from(sources, ([name, text]) => [name, text.replaceAll('//@ ', '// ')] as const);
  const fault = await trialFault(await folderOf(new Map(bare), scratch));
  return {
    ok: fault === null,
    text: `the translation, run beside the code: ${fault ?? 'the same verdicts'}`,
    proved: 0,
  };
}

async function main(): Promise<boolean> {
  const { values, positionals } = parseArgs({ options: { jobs: { type: 'string' } }, allowPositionals: true });
  const jobs = Number(values.jobs ?? Math.min(availableParallelism(), 4));
  if (!Number.isInteger(jobs) || jobs < 1) throw new Error('--jobs takes a whole number, 1 or more.');
  const missing = missingTools();
  if (missing.length > 0) {
    throw new Error(`Cannot run ${missing.join(', ')}. On Debian 12: sudo apt-get install why3 z3 cvc4`);
  }
  const sources = await readSources();
  const files = positionals.length > 0 ? positionals.map((path) => basename(path)) : [...sources.keys()];
  for (const file of files) if (!sources.has(file)) throw new Error(`There is no proof of ${file}.`);
  const mistakes = MISTAKES.filter(({ file }) => positionals.length === 0 || files.includes(file));

  const started = performance.now();
  const scratch = await mkdtemp(join(tmpdir(), 'surepath-prove-'));
  const tasks = [
    ...files.map((file) => () => replay(sources, file, scratch)),
    ...(files.includes('distances.ts') ? [() => tryTranslation(sources, scratch)] : []),
    ...mistakes.map((mistake) => () => refute(sources, mistake, scratch)),
  ];
  let [proved, failures] = [0, 0];
  const work = async (): Promise<void> => {
    for (let task = tasks.shift(); task; task = tasks.shift()) {
      const outcome = await task().catch((error: unknown) => ({ ok: false, text: messageOf(error), proved: 0 }));
      console.log(`${outcome.ok ? 'ok  ' : 'FAIL'} ${outcome.text}`);
      proved += outcome.proved;
      if (!outcome.ok) failures++;
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  await rm(scratch, { recursive: true });
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(
    `${proved} goals proved, ${mistakes.length} broken variants tried, ${failures} failures, in ${seconds} s`,
  );
  return failures === 0;
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

try {
  if (!(await main())) process.exitCode = 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
