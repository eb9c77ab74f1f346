/** The host side of near-far.wgsl: it submits until the device says it has finished. */
import { needsNonNegative, type Host, type Kernel, type Query } from '../contract/kernel.ts';
import { logRound, type Work } from '../contract/work.ts';
import { typicalWeight, type Graph } from '../graph/graph.ts';
import { packArcs, SATURATED } from '../graph/packed.ts';
import { anyWidth, type CostSolver } from './any-width.ts';
import { costLimit, uploaded } from './costs.ts';
import { mostWorkgroups, submitLimit } from './pace.ts';
import type { Dispatch } from './program.ts';

// As in near-far.wgsl.
const TEAM = 64;
const HUB_DEGREE = 64;
const SLICE = 256;
const ROUND_WORK = 1024;
const LOG = 8192;
const STATE_HEADER = 21;
const COUNTERS = 6;

const MOST_LAUNCHES = 64;

/** Sparse graphs need wide bands to fill a GPU; in dense ones a wide band relaxes arcs many times. */
function chooseDelta(graph: Graph): number {
  const degree = Math.max(1, graph.targets.length / graph.vertices);
  return Math.min(SATURATED, Math.ceil((64 * typicalWeight(graph)) / degree ** 2));
}

/** The slices of all hubs, and the most work that one workgroup can get. */
function shapeOf({ vertices, offsets }: Graph): { slices: number; groupWork: number } {
  let [slices, widest] = [0, 0];
  for (let u = 0; u < vertices; u++) {
    const degree = offsets[u + 1] - offsets[u];
    if (degree > HUB_DEGREE) slices += Math.ceil(degree / SLICE);
    else if (degree > widest) widest = degree;
  }
  return { slices, groupWork: TEAM + Math.max(SLICE, TEAM * widest) };
}

/** Gives each vertex's cost, which may be saturated. */
async function costSolver(graph: Graph, host: Host): Promise<CostSolver> {
  const { vertices } = graph;
  const { slices, groupWork } = shapeOf(graph);
  const delta = chooseDelta(graph);
  const { gpu, program, made } = await uploaded(host, ['near-far'], (program) => {
    const sizes = [8, vertices, 2 * vertices, 4 * (vertices + slices), STATE_HEADER + LOG, 3];
    const [params, cost, marks, lists, state, launch] = sizes.map((words) => program.allocate(words));
    const read = [params, program.upload(graph.offsets), program.upload(packArcs(graph))];
    const write = [cost, marks, lists, state];
    const reset: Dispatch = [program.stage('reset', { read, write }), vertices];
    const step: Dispatch[] = [
      [program.stage('steer', { read, write: [...write, launch] }), 1],
      [program.stage('advance', { read, write }), launch],
    ];
    return { params, cost, marks, state, reset, step };
  });
  const { params, cost, marks, state, reset, step } = made;
  // The last piece starts within the allowance, and is itself no larger.
  const allowance = (submitLimit(gpu) - ROUND_WORK) / 2;
  const pieceGroups = Math.floor(allowance / groupWork);

  async function solve({ source, cutoff }: Query, work: Work): Promise<Uint32Array> {
    program.work = work;
    program.write(
      params,
      Uint32Array.of(vertices, slices, source, costLimit(cutoff), delta, allowance, pieceGroups, mostWorkgroups(gpu)),
    );
    program.clear(marks, state);
    work.atomics += vertices;
    for (let steps = 1, opening = [reset], finished = 0; !finished; opening = []) {
      host.checkpoint();
      program.write(state, new Uint32Array(COUNTERS));
      const words = await program.run([...opening, ...Array.from({ length: steps }, () => step).flat()], state);
      const [relaxed, atomics, overhead, launches, logged, laneSteps] = words;
      finished = words[COUNTERS];
      for (const frontier of words.subarray(STATE_HEADER, STATE_HEADER + logged)) logRound(work, frontier);
      work.relaxed += relaxed;
      work.atomics += atomics;
      work.largestSubmit = Math.max(work.largestSubmit, TEAM * laneSteps + overhead);
      steps = launches < steps ? launches + 1 : Math.min(2 * steps, MOST_LAUNCHES);
    }
    return program.read(cost, vertices);
  }
  return { solve: (query, work) => gpu.guarded(() => solve(query, work)), dispose: () => program.dispose() };
}

export const nearFar: Kernel = {
  name: 'near-far',
  device: 'gpu',
  summary: 'The tuned GPU kernel for one source: it works only on the vertices nearest the frontier.',
  declines: needsNonNegative,
  memory: (vertices, arcs) => 72 * vertices + 20 * arcs,
  prepare: async (graph, host) => anyWidth(graph, (narrow) => costSolver(narrow, host)),
};
