// Near-far (Davidson et al.): only vertices below a threshold are relaxed; the rest wait in a far pile.
// When the near queue runs dry the threshold rises by delta and the pile is split.
// Invariant: a vertex that has fallen since it last offered its arcs is in a queue or in the pile.
//
// A round is `plan`, one thread that sizes the next dispatch, then `advance`, dispatched indirectly.
// The host is not needed between rounds, so one submit holds many.

const HUB_DEGREE = 64u;
const SLICE = 256u;
const LOG = 256u;

struct Params {
  vertices: u32,
  slices: u32,
  source: u32,
  limit: u32,
  delta: u32,
}

struct State {
  round: u32,
  finished: u32,
  relaxed: atomic<u32>,
  splitting: u32,
  // Costs up to `settled` are final, and those up to `threshold` are near.
  settled: u32,
  threshold: u32,
  pileSide: u32,
  items: u32,
  slices: u32,
  nextItems: atomic<u32>,
  nextSlices: atomic<u32>,
  piled: atomic<u32>,
  leastPiled: atomic<u32>,
  frontiers: array<u32, LOG>,
}

struct Marks {
  queuedIn: atomic<u32>,
  piled: atomic<u32>,
}

@group(0) @binding(0) var<storage, read> params: Params;
@group(0) @binding(1) var<storage, read> offsets: array<u32>;
@group(0) @binding(2) var<storage, read> arcs: array<Arc>;
@group(0) @binding(3) var<storage, read_write> cost: array<atomic<u32>>;
@group(0) @binding(4) var<storage, read_write> marks: array<Marks>;
// Two near queues, two far piles, then two lists of hub slices; each pair swaps roles.
@group(0) @binding(5) var<storage, read_write> lists: array<u32>;
@group(0) @binding(6) var<storage, read_write> state: State;
@group(0) @binding(7) var<storage, read_write> launch: vec3u;

fn queueAt(round: u32) -> u32 { return (round & 1u) * params.vertices; }
fn pileAt(side: u32) -> u32 { return (2u + side) * params.vertices; }
fn slicesAt(round: u32) -> u32 { return 4u * params.vertices + (round & 1u) * 2u * params.slices; }

fn enqueue(v: u32) {
  let next = state.round + 1u;
  if (atomicExchange(&marks[v].queuedIn, next) != next) {
    lists[queueAt(next) + atomicAdd(&state.nextItems, 1u)] = v;
  }
}

fn pile(v: u32) {
  lists[pileAt(state.pileSide) + atomicAdd(&state.piled, 1u)] = v;
}

@compute @workgroup_size(GROUP)
fn reset(@builtin(global_invocation_id) id: vec3u) {
  let v = threadIndex(id);
  if (v >= params.vertices) { return; }
  atomicStore(&cost[v], select(UNREACHED, 0u, v == params.source));
  atomicStore(&marks[v].queuedIn, 0u);
  atomicStore(&marks[v].piled, 0u);
  if (v == params.source) {
    state.threshold = params.delta - 1u;
    enqueue(v);
  }
}

@compute @workgroup_size(1)
fn plan() {
  var items = atomicExchange(&state.nextItems, 0u);
  let slices = atomicExchange(&state.nextSlices, 0u);
  let dry = items + slices == 0u;
  state.round++;
  state.frontiers[state.round % LOG] = items;
  if (dry) {
    items = atomicExchange(&state.piled, 0u);
    // After a split that found nothing near, jump the gap to the least cost that it saw.
    let least = atomicExchange(&state.leastPiled, UNREACHED);
    state.settled = state.threshold;
    state.threshold = saturatingAdd(select(state.threshold, least - 1u, state.splitting == 1u), params.delta);
    state.pileSide ^= 1u;
    state.finished = u32(items == 0u);
  }
  state.splitting = u32(dry);
  state.items = items;
  state.slices = slices;
  let groups = slices + (items + GROUP - 1u) / GROUP;
  launch = vec3u(min(groups, ROW), (groups + ROW - 1u) / ROW, 1u);
}

fn relax(u: u32, first: u32, end: u32, stride: u32) {
  let here = atomicLoad(&cost[u]);
  let limit = params.limit;
  let threshold = state.threshold;
  for (var i = first; i < end; i += stride) {
    let arc = arcs[i];
    let sum = saturatingAdd(here, arc.weight);
    if (sum > limit || sum >= atomicLoad(&cost[arc.head])) { continue; }
    if (sum >= atomicMin(&cost[arc.head], sum)) { continue; }
    if (sum <= threshold) {
      enqueue(arc.head);
    } else if (atomicExchange(&marks[arc.head].piled, 1u) == 0u) {
      pile(arc.head);
    }
  }
}

fn split(v: u32) {
  let here = atomicLoad(&cost[v]);
  if (here > state.threshold) {
    pile(v);
    if (here < atomicLoad(&state.leastPiled)) { atomicMin(&state.leastPiled, here); }
  } else if (here > state.settled) {
    enqueue(v);
  }
}

// One thread would take too long over a hub, so its arcs go in slices to whole workgroups next round.
fn expand(u: u32) {
  let first = offsets[u];
  let end = offsets[u + 1u];
  atomicAdd(&state.relaxed, end - first);
  if (end - first <= HUB_DEGREE) {
    relax(u, first, end, 1u);
    return;
  }
  let count = (end - first + SLICE - 1u) / SLICE;
  let at = slicesAt(state.round + 1u) + 2u * atomicAdd(&state.nextSlices, count);
  for (var i = 0u; i < count; i++) {
    lists[at + 2u * i] = u;
    lists[at + 2u * i + 1u] = first + i * SLICE;
  }
}

@compute @workgroup_size(GROUP)
fn advance(@builtin(workgroup_id) id: vec3u, @builtin(local_invocation_index) lane: u32) {
  let group = groupIndex(id);
  if (group < state.slices) {
    let at = slicesAt(state.round) + 2u * group;
    let hub = lists[at];
    let first = lists[at + 1u];
    relax(hub, first + lane, min(first + SLICE, offsets[hub + 1u]), GROUP);
    return;
  }
  let item = (group - state.slices) * GROUP + lane;
  if (item >= state.items) { return; }
  if (state.splitting == 1u) {
    split(lists[pileAt(state.pileSide ^ 1u) + item]);
  } else {
    expand(lists[queueAt(state.round) + item]);
  }
}
