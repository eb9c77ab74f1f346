/** Seeded synthetic graphs, with weights drawn evenly from 1 to 1000. */
import { assemble } from './assemble.ts';
import type { Network } from './network.ts';
import { below, draw, seededRandom, type Random } from '../graph/random.ts';
import { sharedF64, sharedI32, sharedU32 } from '../graph/shared-arrays.ts';

interface Shape {
  readonly vertices: number;
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  readonly twoWay?: boolean;
  readonly coordinates?: Float64Array;
}

function weighted(shape: Shape, random: Random): Network {
  const values = sharedI32(shape.from.length);
  for (let edge = 0; edge < values.length; edge++) values[edge] = 1 + below(random, 1000);
  const columns = [{ name: 'weight', values, lossy: false }];
  return assemble({ twoWay: false, coordinates: null, ...shape, columns, ids: 1, labels: null });
}

/** Each vertex has `degree` arcs to vertices drawn evenly, as in Hardin & Hardin. */
export function randomNetwork(vertices: number, degree: number, seed: number): Network {
  const random = seededRandom(seed);
  const from = new Uint32Array(vertices * degree);
  const to = sharedU32(from.length);
  for (let edge = 0; edge < from.length; edge++) {
    from[edge] = edge / degree;
    to[edge] = below(random, vertices);
  }
  return weighted({ vertices, from, to }, random);
}

/** A square of two-way streets with 15% of them missing: long paths, as on roads. */
export function gridNetwork(side: number, seed: number): Network {
  const random = seededRandom(seed);
  const vertices = side * side;
  const from = new Uint32Array(2 * vertices);
  const to = sharedU32(from.length);
  const coordinates = sharedF64(2 * vertices);
  let count = 0;
  const join = (u: number, v: number): void => {
    if (random() < 0.15) return;
    from[count] = u;
    to[count++] = v;
  };
  for (let u = 0; u < vertices; u++) {
    coordinates[2 * u] = u % side;
    coordinates[2 * u + 1] = Math.floor(u / side);
    if ((u + 1) % side !== 0) join(u, u + 1);
    if (u + side < vertices) join(u, u + side);
  }
  return weighted(
    { vertices, from: from.subarray(0, count), to: to.subarray(0, count), twoWay: true, coordinates },
    random,
  );
}

/** R-MAT with the Graph500 probabilities on 2^scale vertices: a few huge hubs. */
export function rmatNetwork(scale: number, degree: number, seed: number): Network {
  const random = seededRandom(seed);
  const vertices = 2 ** scale;
  const shuffle = draw(random, vertices, vertices);
  const from = new Uint32Array(vertices * degree);
  const to = sharedU32(from.length);
  for (let edge = 0; edge < from.length; edge++) {
    let u = 0;
    let v = 0;
    for (let bit = 0; bit < scale; bit++) {
      const r = random();
      u = 2 * u + +(r >= 0.76);
      v = 2 * v + (+(r >= 0.57) ^ +(r >= 0.76) ^ +(r >= 0.95));
    }
    from[edge] = shuffle[u];
    to[edge] = shuffle[v];
  }
  return weighted({ vertices, from, to }, random);
}
