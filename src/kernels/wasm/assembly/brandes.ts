/**
 * Brandes' count of the shortest paths from one source that take each arc. See centrality/dependencies.ts.
 *
 * The tight arcs are put in order by peeling off leaves, not by distance, so arcs of weight zero are counted rightly
 * unless they form a cycle. On roads nearly every vertex has one tight arc in, so each pass is a flat loop with no
 * branch that is hard to predict, and a vertex with several takes a slower way.
 *
 * A vertex has 16 bytes:
 *   parent    the tail of its one tight arc in; NO_PARENT; or SEVERAL
 *   children  how many tight arcs out of it are not yet peeled; and then the scale of its count
 *   value     its count of shortest paths; and then how many paths go on from it
 */

export { findTightArcs } from './tight-arcs';

const NO_PARENT: u32 = u32.MAX_VALUE;
const SEVERAL: u32 = NO_PARENT - 1;
/** A count of paths is `value` times this to the power of its scale, since on a large grid it passes float64's range. */
const STEP: f64 = 1.157920892373162e77;

const WAITING: u32 = 64;

/** `ends` has each arc's tail and head, in order of the heads. */
let ends: u32, tight: u32, paths: u32, picked: u32, shares: u32, vertices: u32, firstPicked: u32, order: u32;
let arcCount: u32, vertexCount: u32, originals: u32;

export function bind(
  endsAt: u32,
  tightAt: u32,
  pathsAt: u32,
  pickedAt: u32,
  sharesAt: u32,
  verticesAt: u32,
  firstPickedAt: u32,
  orderAt: u32,
  arcs: u32,
  all: u32,
  notCopies: u32,
): void {
  ends = endsAt;
  tight = tightAt;
  paths = pathsAt;
  picked = pickedAt;
  shares = sharesAt;
  vertices = verticesAt;
  firstPicked = firstPickedAt;
  order = orderAt;
  arcCount = arcs;
  vertexCount = all;
  originals = notCopies;
}

/** The addresses of the vertices at the ends of the arc that is listed at `at`. */
function tailAt(at: u32): u32 {
  return vertices + 16 * load<u32>(ends + 8 * load<u32>(at));
}

function headAt(at: u32): u32 {
  return vertices + 16 * load<u32>(ends + 8 * load<u32>(at), 4);
}

/** Where the tight arcs into a vertex with several start in the list. */
function firstInto(vertex: u32): u32 {
  return load<u32>(firstPicked + ((vertex - vertices) >> 2));
}

/** Lists the arcs that are tight in a lane, and returns their end. */
function pick(lane: u32): u32 {
  const masks = tight,
    count = arcCount;
  let to = picked;
  for (let arc: u32 = 0; arc < count; arc++) {
    store<u32>(to, arc);
    to += ((load<u32>(masks + 4 * arc) >> lane) & 1) << 2;
  }
  return to;
}

/** Tells whether any vertex has several parents. */
function link(end: u32): bool {
  const blank = i32x4(-1, 0, 0, 0);
  for (let v = vertices, last = v + 16 * vertexCount; v < last; v += 16) v128.store(v, blank);
  let ties = false;
  for (let at = picked, previous: u32 = 0; at < end; at += 4) {
    const tail = tailAt(at),
      head = headAt(at);
    store<u32>(tail, load<u32>(tail, 4) + 1, 4);
    if (head != previous) store<u32>(head, tail);
    else if (load<u32>(head) != SEVERAL) {
      store<u32>(head, SEVERAL);
      store<u32>(firstPicked + ((head - vertices) >> 2), at - 4);
      ties = true;
    }
    previous = head;
  }
  return ties;
}

/** Takes one child from a vertex, and lists the vertex at `to` if that was its last. Returns the list's new end. */
function dropChild(parent: u32, to: u32): u32 {
  const left = load<u32>(parent, 4) - 1;
  store<u32>(parent, left, 4);
  store<u32>(to, parent);
  return to + ((<u32>(left == 0)) << 2);
}

/**
 * Lists the vertices so that each comes before its parents, and returns the list's end. Leaves join the list a few at a
 * time: enough for their cache misses to overlap, while what is near them in memory is still in the cache.
 */
function peel(end: u32): u32 {
  let lastLeaf = shares;
  for (let v = vertices, last = v + 16 * vertexCount; v < last; v += 16) {
    store<u32>(lastLeaf, v);
    lastLeaf += ((<u32>(load<u32>(v, 4) == 0)) & (<u32>(load<u32>(v) != NO_PARENT))) << 2;
  }
  let to = order;
  for (let next = order, leaf = shares; ; next += 4) {
    if (to - next < 4 * WAITING) {
      for (const stop = min(lastLeaf, leaf + 4 * WAITING); leaf < stop; leaf += 4, to += 4)
        store<u32>(to, load<u32>(leaf));
      if (next == to) break;
    }
    const v = load<u32>(next);
    const parent = load<u32>(v);
    if (parent < SEVERAL) to = dropChild(parent, to);
    else if (parent == SEVERAL)
      for (let at = firstInto(v); at < end && headAt(at) == v; at += 4) to = dropChild(tailAt(at), to);
  }
  return to;
}

/** A vertex's count of paths, in the scale of another that has at least as many. */
function countIn(scale: u32, vertex: u32): f64 {
  let count = load<f64>(vertex, 8);
  for (let own = load<u32>(vertex, 4); own < scale && count > 0; own++) count /= STEP;
  return count;
}

/** Finds the share of each tight arc into a vertex with several. */
function countPaths(end: u32, last: u32): void {
  for (let next = last - 4; next >= order; next -= 4) {
    const v = load<u32>(next);
    const parent = load<u32>(v);
    if (parent < SEVERAL) {
      store<u32>(v, load<u32>(parent, 4), 4);
      store<u64>(v, load<u64>(parent, 8), 8);
    } else if (parent == NO_PARENT) store<f64>(v, 1, 8);
    else {
      const first = firstInto(v);
      let stop = first,
        scale: u32 = 0,
        count: f64 = 0;
      for (; stop < end && headAt(stop) == v; stop += 4) scale = max(scale, load<u32>(tailAt(stop), 4));
      for (let at = first; at < stop; at += 4) count += countIn(scale, tailAt(at));
      for (let at = first; at < stop; at += 4)
        store<f64>(shares + 2 * (at - picked), countIn(scale, tailAt(at)) / count);
      store<u32>(v, scale + <u32>(count > STEP), 4);
      store<f64>(v, count > STEP ? count / STEP : count, 8);
    }
  }
}

/** Paths end at every original vertex but the source's own. Each vertex hands its paths to its parents. */
function accumulate(end: u32, last: u32, origin: u32): void {
  for (let v: u32 = 0; v < vertexCount; v++) store<f64>(vertices + 16 * v, v < originals ? 1 : 0, 8);
  store<f64>(vertices + 16 * origin, 0, 8);
  for (let next = order; next < last; next += 4) {
    const v = load<u32>(next);
    const parent = load<u32>(v);
    const through = load<f64>(v, 8);
    if (parent < SEVERAL) store<f64>(parent, load<f64>(parent, 8) + through, 8);
    else if (parent == SEVERAL) {
      for (let at = firstInto(v); at < end && headAt(at) == v; at += 4)
        store<f64>(tailAt(at), load<f64>(tailAt(at), 8) + through * load<f64>(shares + 2 * (at - picked)), 8);
    }
  }
  for (let at = picked; at < end; at += 4) {
    const head = headAt(at);
    const total = paths + 8 * load<u32>(at);
    let through = load<f64>(head, 8);
    if (load<u32>(head) == SEVERAL) through *= load<f64>(shares + 2 * (at - picked));
    store<f64>(total, load<f64>(total) + through);
  }
}

/** Each vertex that was not peeled has a child that was not, so going on far enough ends on a cycle. */
function onCycle(end: u32): i32 {
  let v: u32 = 0;
  for (let at = picked; at < end; at += 4) if (load<u32>(headAt(at), 4)) store<u32>((v = tailAt(at)), headAt(at));
  for (let steps: u32 = 0; steps < vertexCount; steps++) v = load<u32>(v);
  return (v - vertices) >> 4;
}

/** Adds a lane's paths to `paths`, and gives -1; or gives a vertex on a cycle of tight arcs. */
export function addSource(lane: u32, origin: u32): i32 {
  const end = pick(lane);
  if (end == picked) return -1;
  const ties = link(end);
  const last = peel(end);
  // The source comes last, unless a cycle holds it back.
  if (last == order || load<u32>(load<u32>(last - 4)) != NO_PARENT) return onCycle(end);
  if (ties) countPaths(end, last);
  accumulate(end, last, origin);
  return -1;
}
