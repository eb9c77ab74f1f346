/**
 * Marking, spanning and copying, with the paper's tokens and promise sets. Its sub-tokens for a left and a
 * right child become one for each arc, so a token is named by its arc: the promise set of x holds the arcs
 * into x that are promised. A vertex is white until claimed, grey while under process, and then black.
 */
import { checkCopy, checkReach, checkSpan } from '../../src/kernels/certificate/structures.ts';
import { Copier, copying, networkOfCopy } from '../../src/kernels/concurrent/copy.ts';
import { Marker } from '../../src/kernels/concurrent/reach.ts';
import { Spanner, treeArcs } from '../../src/kernels/concurrent/span.ts';
import { traversal, type Traversal, type Traverser } from '../../src/kernels/concurrent/traversal.ts';
import { NONE, tails } from '../../src/kernels/graph/graph.ts';
import type { Network } from '../../src/kernels/network/network.ts';
import type { System } from './explore.ts';

const [WHITE, GREY, BLACK] = [0, 1, 2];

interface Particulars extends Pick<System<Traverser>, 'spawn'> {
  readonly words?: readonly Uint32Array[];
  invariant(stage: Int32Array): string | null;
  /** The check that ships. */
  check(): void;
}

function promising(shared: Traversal, own: Particulars): System<Traverser> {
  const { graph, claims, queue, drawn, reserved, finished } = shared;
  const { vertices, offsets, targets } = graph;
  const tailOf = tails(graph);
  const ghost = new Int32Array(vertices + targets.length);
  const [stage, promised] = [ghost.subarray(0, vertices), ghost.subarray(vertices)];
  const promisesOf = (v: number): Int32Array => promised.subarray(offsets[v], offsets[v + 1]);
  const closure = (starts: Iterable<number>, passable: (v: number) => boolean): Set<number> => {
    const found = new Set([...starts].filter(passable));
    for (const u of found) for (const v of targets.subarray(offsets[u], offsets[u + 1])) if (passable(v)) found.add(v);
    return found;
  };
  const reachable = closure([0], () => true);
  const claim = (v: number): void => {
    stage[v] = GREY;
    promisesOf(v).fill(1);
  };
  claim(0);

  /** How many threads and queue slots will go on to visit over this arc. */
  function keepers(arc: number, threads: readonly (Traverser | null)[]): number {
    const u = tailOf[arc];
    let count = queue.subarray(drawn[0]).filter((entry) => entry === u + 1).length;
    for (const thread of threads) {
      if (!thread || thread.at === 'draw' || thread.at === 'finish') continue;
      if (thread.at === 'poll' || thread.at.startsWith('read')) count += +(queue[thread.slot] === u + 1);
      else {
        const claimed =
          thread instanceof Copier && thread.childCopy !== 0
            ? thread.childCopy === thread.spare
            : thread.at !== 'visit';
        count += +(thread.vertex === u && thread.arc <= arc) + +(claimed && targets[thread.arc] === u);
      }
    }
    return count;
  }

  return {
    shared: [claims, queue, drawn, reserved, finished, ...(own.words ?? [])],
    ghost,
    spawn: own.spawn,

    observe({ vertex, arc }, { operation, words, result }) {
      if (words === claims) {
        if (!promised[arc]) return `a thread visits vertex ${targets[arc]} without a token in its promise set`;
        promised[arc] = 0;
        if (result === 0 && stage[targets[arc]] !== WHITE) return `vertex ${targets[arc]} is claimed twice`;
        if (result === 0) claim(targets[arc]);
      } else if (words === finished && operation === 'add') {
        if (stage[vertex] !== GREY || promisesOf(vertex).includes(1))
          return `vertex ${vertex} is finished too early, or twice`;
        stage[vertex] = BLACK;
      }
      return null;
    },

    invariant(threads) {
      const awaited = closure(
        targets.filter((_, arc) => promised[arc]),
        (v) => stage[v] === WHITE,
      );
      for (let v = 0; v < vertices; v++) {
        if ((claims[v] === 0) !== (stage[v] === WHITE)) return `the claim of vertex ${v} does not match its stage`;
        if (reachable.has(v) !== (stage[v] !== WHITE || awaited.has(v))) return `no promise leads to vertex ${v}`;
      }
      const dropped = promised.findIndex((token, arc) => token === 1 && keepers(arc, threads) !== 1);
      return dropped >= 0 ? `the token of arc ${dropped} is not with exactly one thread` : own.invariant(stage);
    },

    postcondition() {
      if (promised.includes(1) || stage.includes(GREY)) return 'a thread returns while tokens remain';
      try {
        own.check();
        return null;
      } catch (error) {
        return (error as Error).message;
      }
    },
  };
}

/** Each of these starts from vertex 0. */
export function reachSystem(network: Network, threads: number): System<Traverser> {
  const shared = traversal(network, 0, threads);
  return promising(shared, {
    spawn: (memory) => new Marker(shared, memory),
    invariant: () => null,
    check: () => checkReach(network, 0, shared.claims),
  });
}

export function spanSystem(network: Network, threads: number): System<Traverser> {
  const shared = traversal(network, 0, threads);
  const tailOf = tails(network);
  return promising(shared, {
    spawn: (memory) => new Spanner(shared, memory),
    invariant(stage) {
      const arcInto = treeArcs(shared);
      const rooted = (v: number, hops: number): boolean =>
        v === 0
          ? arcInto[0] === NONE
          : hops > 0 && network.targets[arcInto[v]] === v && rooted(tailOf[arcInto[v]], hops - 1);
      const stray = stage.findIndex((colour, v) => colour !== WHITE && !rooted(v, network.vertices));
      return stray < 0 ? null : `vertex ${stray} does not hang from the root`;
    },
    check: () => checkSpan(network, 0, treeArcs(shared)),
  });
}

export function copySystem(network: Network, threads: number): System<Traverser> {
  const shared = copying(network, 0, threads);
  const { claims, links, nextNode } = shared;
  const tailOf = tails(network);
  return promising(shared, {
    words: [links, nextNode],
    spawn: (memory) => new Copier(shared, memory),
    invariant(stage) {
      const copies = claims.filter((node) => node !== 0);
      if (new Set(copies).size < copies.length) return 'one node is the copy of two vertices';
      const wrong = links.findIndex((link, arc) =>
        link === 0 ? stage[tailOf[arc]] === BLACK : link !== claims[network.targets[arc]],
      );
      return wrong < 0 ? null : `the copy of arc ${wrong} does not lead to the copy of its head`;
    },
    check: () => checkCopy(network, 0, networkOfCopy(network, shared)),
  });
}
