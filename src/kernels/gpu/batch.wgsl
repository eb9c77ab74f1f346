// Sixteen sources in each dispatch. The costs of a vertex lie side by side, a lane for each source, and
// neighbouring threads take neighbouring lanes. So they walk the same arcs, and each arc is one coalesced
// read. A thread writes only its own cost, which needs no atomicMin.
// Invariant: an arc whose tail did not fall in this round or the last is relaxed in every lane.

const LANES = 16u;
const TOP = 0x7fffffffu;

struct Params {
  vertices: u32,
  sources: array<u32, LANES>,
}

struct State {
  round: u32,
  lastFall: atomic<u32>,
  relaxed: atomic<u32>,
}

@group(0) @binding(0) var<storage, read> params: Params;
// The graph turned round: `head` is the tail of an arc in.
@group(0) @binding(1) var<storage, read> offsets: array<u32>;
@group(0) @binding(2) var<storage, read> arcs: array<Arc>;
@group(0) @binding(3) var<storage, read_write> cost: array<atomic<u32>>;
@group(0) @binding(4) var<storage, read_write> fellIn: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> state: State;

@compute @workgroup_size(GROUP)
fn reset(@builtin(global_invocation_id) id: vec3u) {
  let cell = threadIndex(id);
  let v = cell / LANES;
  if (v >= params.vertices) { return; }
  atomicStore(&cost[cell], select(TOP, 0u, v == params.sources[cell % LANES]));
  if (cell % LANES != 0u) { return; }
  var isSource = false;
  for (var lane = 0u; lane < LANES; lane++) { isSource |= v == params.sources[lane]; }
  atomicStore(&fellIn[v], u32(isSource));
}

@compute @workgroup_size(1)
fn tick() {
  state.round++;
}

@compute @workgroup_size(GROUP)
fn pull(@builtin(global_invocation_id) id: vec3u) {
  let cell = threadIndex(id);
  let v = cell / LANES;
  let round = state.round;
  if (v >= params.vertices || atomicLoad(&state.lastFall) + 1u < round) { return; }
  let before = atomicLoad(&cost[cell]);
  var best = before;
  var relaxed = 0u;
  for (var i = offsets[v]; i < offsets[v + 1u]; i++) {
    let arc = arcs[i];
    if (atomicLoad(&fellIn[arc.head]) + 1u < round) { continue; }
    // Both are below 2^31, so the sum cannot wrap.
    best = min(best, atomicLoad(&cost[arc.head * LANES + cell % LANES]) + arc.weight);
    relaxed++;
  }
  if (cell % LANES == 0u && relaxed > 0u) { atomicAdd(&state.relaxed, relaxed); }
  if (best < before) {
    atomicStore(&cost[cell], best);
    atomicStore(&fellIn[v], round);
    atomicStore(&state.lastFall, round);
  }
}
