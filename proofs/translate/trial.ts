/** Tests the translator: Why3 runs the translated checker on random claims, and must give the real checker's verdicts. */
import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { checkDistances } from '../../src/kernels/certificate/distances.ts';
import type { Graph } from '../../src/kernels/graph/graph.ts';
import { below, seededRandom } from '../../src/kernels/graph/random.ts';
import { measure } from '../../src/kernels/graph/weigh.ts';

const [CASES, VERTICES, DEGREE] = [150, 4, 2];

interface Case {
  readonly graph: Graph;
  readonly claim: Float64Array;
  readonly cutoff: number;
}

/** The true distances from vertex 0. In half the cases one of them is then changed. */
function caseOf(seed: number): Case {
  const random = seededRandom(seed);
  const offsets = Uint32Array.from({ length: VERTICES + 1 }, (_, u) => DEGREE * u);
  const targets = new Uint32Array(DEGREE * VERTICES).map(() => below(random, VERTICES));
  const weights = new Int32Array(targets.length).map(() => below(random, 3));
  const topology = { vertices: VERTICES, offsets, targets };
  const cutoff = seed % 3 === 0 ? below(random, 4) : Infinity;
  const claim = new Float64Array(VERTICES).fill(Infinity, 1);
  for (let step = 0; step < VERTICES * targets.length; step++) {
    const arc = step % targets.length;
    const offer = claim[Math.floor(arc / DEGREE)] + weights[arc];
    if (offer <= cutoff) claim[targets[arc]] = Math.min(claim[targets[arc]], offer);
  }
  if (seed % 2 === 0) claim[below(random, VERTICES)] = [0, 1, 2, Infinity, -Infinity][below(random, 5)];
  return {
    graph: { ...topology, weights, edges: null, facts: { ...measure(topology, weights, 0), exact: true } },
    claim,
    cutoff,
  };
}

const floatOf = (value: number): string =>
  value === Infinity ? 'infinity' : value === -Infinity ? 'minus_infinity' : `(of_int ${value})`;

const arrayOf = (cells: readonly (string | number)[]): string =>
  `(let a = make ${cells.length} ${cells[0]} in ${cells.map((cell, i) => `a[${i}] <- ${cell}; `).join('')}a)`;

function callOf({ graph: { offsets, targets, weights }, claim, cutoff }: Case): string {
  const fields = Object.entries({ offsets, targets, weights }).map(
    ([name, cells]) => `${name} = ${arrayOf([...cells])}`,
  );
  return `checkDistances { n = ${VERTICES}; ${fields.join('; ')} } 0 ${arrayOf(Array.from(claim, floatOf))} ${floatOf(cutoff)}`;
}

/** `folder` has the translation, without its ghost code, which cannot be run. Gives what is wrong, or null. */
export async function trialFault(folder: string): Promise<string | null> {
  const cases = Array.from({ length: CASES }, (_, i) => caseOf(i + 1));
  const verdicts = cases.map(({ graph, claim, cutoff }) => checkDistances(graph, 0, claim, cutoff) === null);
  if (new Set(verdicts).size < 2) return 'every case has the same verdict';
  const steps = cases.map((own, i) => `if ${verdicts[i] ? 'not ' : ''}(${callOf(own)}) then return ${i + 1};\n`);
  const [numbers, file, config] = ['numbers.mlw', 'trial.mlw', 'why3.conf'].map((name) => join(folder, name));
  await writeFile(numbers, (await readFile(numbers, 'utf8')).replace('= put a i x', '= a[i] <- x'));
  await writeFile(
    file,
    `module Trial use claims.Claims use distances.Checker\nlet trial () : int =\n${steps.join('')}0\nend\n`,
  );
  await writeFile(config, '');
  const { stdout } = await promisify(execFile)('why3', [
    'execute',
    '-C',
    config,
    '-L',
    folder,
    file,
    '--use=Trial',
    'trial ()',
  ]);
  return /result: int = 0\b/.test(stdout) ? null : `the case with this seed differs: ${stdout.trim()}`;
}
