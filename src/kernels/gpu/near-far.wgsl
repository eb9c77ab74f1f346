// Near-far (Davidson et al.): only vertices below a threshold are relaxed; the rest wait in a far pile.
// When the near queue runs dry the threshold rises by delta and the pile is split.
// Invariant: a vertex that has fallen since it last offered its arcs is in a queue or in the pile.
//
// `steer` is one workgroup of four teams. It does small rounds itself, one after another, and hands a large one to
// `advance` a piece at a time. It counts the work of both, and starts no more once the submit has had its allowance.
// A team's lanes go in step, so each counts for as many arcs as the slowest has.
//
// Direct3D makes a read-modify-write of every atomic load, so nothing is looked at before it is lowered, and a
// workgroup gathers its vertices and its counts before one global add of each.

const TEAM = 64u;
const STEERING_TEAMS = 4u;
const HUB_DEGREE = 64u;
const SLICE = 256u;
// A round of up to this many workgroups' work stays in `steer`, where each round counts as this much more.
const SMALL_GROUPS = 16u;
const ROUND_WORK = 1024u;
// A software device takes seconds to compile a larger array.
const GATHERED = 256u;
const GROUPS_A_FLUSH = 4u;
const LOG = 8192u;

struct Params {
  vertices: u32,
  slices: u32,
  source: u32,
  limit: u32,
  delta: u32,
  allowance: u32,
  // No piece of this many workgroups can pass the allowance.
  pieceGroups: u32,
  mostWorkgroups: u32,
}

// Some workgroups' share of a round. The first `slices` take a slice of a hub each, and the rest TEAM items each.
struct Piece {
  first: u32,
  end: u32,
}

struct State {
  // The host zeroes these before each submit.
  relaxed: atomic<u32>,
  atomics: atomic<u32>,
  overhead: u32,
  launches: u32,
  logged: u32,
  // For each group of a round, the most arcs that one lane had.
  steps: atomic<u32>,

  finished: u32,
  round: u32,
  splitting: u32,
  // Costs up to `settled` are final, and those up to `threshold` are near.
  settled: u32,
  threshold: u32,
  pileSide: u32,
  items: u32,
  slices: u32,
  groups: u32,
  piece: Piece,
  // The sizes of the next queue and of the pile.
  filled: array<atomic<u32>, 2>,
  nextSlices: atomic<u32>,
  leastPiled: atomic<u32>,
  frontiers: array<u32, LOG>,
}

const NEAR = 0u;
const FAR = 1u;

@group(0) @binding(0) var<storage, read> params: Params;
@group(0) @binding(1) var<storage, read> offsets: array<u32>;
@group(0) @binding(2) var<storage, read> arcs: array<Arc>;
@group(0) @binding(3) var<storage, read_write> cost: array<atomic<u32>>;
// For each vertex, the round that it is queued for, and whether it was ever piled.
@group(0) @binding(4) var<storage, read_write> marks: array<array<atomic<u32>, 2>>;
// Two near queues, two far piles, then two lists of hub slices; each pair swaps roles.
@group(0) @binding(5) var<storage, read_write> lists: array<u32>;
@group(0) @binding(6) var<storage, read_write> state: State;
@group(0) @binding(7) var<storage, read_write> launch: vec3u;

var<workgroup> gathered: array<array<u32, GATHERED>, 2>;
var<workgroup> gatheredCount: array<atomic<u32>, 2>;
var<workgroup> flushed: array<Piece, 2>;
var<workgroup> groupRelaxed: atomic<u32>;
var<workgroup> groupAtomics: atomic<u32>;
// For each group since the last flush.
var<workgroup> slowest: array<atomic<u32>, SMALL_GROUPS>;
// Inverted, so that the zero it starts at means none.
var<workgroup> groupLeast: atomic<u32>;
var<workgroup> ownPiece: Piece;
var<private> atomics: u32;
var<private> relaxed: u32;
var<private> least = UNREACHED;

fn queueAt(round: u32) -> u32 { return (round & 1u) * params.vertices; }
fn pileAt(side: u32) -> u32 { return (2u + side) * params.vertices; }
fn slicesAt(round: u32) -> u32 { return 4u * params.vertices + (round & 1u) * 2u * params.slices; }
fn fillingAt(list: u32) -> u32 { return select(queueAt(state.round + 1u), pileAt(state.pileSide), list == FAR); }

fn append(list: u32, v: u32) {
  let at = atomicAdd(&gatheredCount[list], 1u);
  if (at < GATHERED) {
    gathered[list][at] = v;
  } else {
    lists[fillingAt(list) + atomicAdd(&state.filled[list], 1u)] = v;
    atomics++;
  }
}

fn relax(u: u32, first: u32, end: u32, stride: u32) {
  let here = atomicLoad(&cost[u]);
  let limit = params.limit;
  let threshold = state.threshold;
  let next = state.round + 1u;
  atomics++;
  for (var i = first; i < end; i += stride) {
    let arc = arcs[i];
    let sum = saturatingAdd(here, arc.weight);
    if (sum > limit) { continue; }
    atomics++;
    if (sum >= atomicMin(&cost[arc.head], sum)) { continue; }
    let list = select(FAR, NEAR, sum <= threshold);
    let mark = select(next, 1u, list == FAR);
    atomics++;
    if (atomicExchange(&marks[arc.head][list], mark) != mark) { append(list, arc.head); }
  }
}

fn split(v: u32) {
  let here = atomicLoad(&cost[v]);
  atomics++;
  if (here <= state.settled) { return; }
  let far = here > state.threshold;
  append(select(NEAR, FAR, far), v);
  if (far) { least = min(least, here); }
}

// One thread would take too long over a hub, so its arcs go in slices to whole workgroups next round.
fn slice(hub: u32, first: u32, end: u32) {
  let count = (end - first + SLICE - 1u) / SLICE;
  let at = slicesAt(state.round + 1u) + 2u * atomicAdd(&state.nextSlices, count);
  atomics++;
  for (var i = 0u; i < count; i++) {
    lists[at + 2u * i] = hub;
    lists[at + 2u * i + 1u] = first + i * SLICE;
  }
}

// Does every `stride`-th group of a piece. Their entries of `slowest` start at `firstTurn`.
fn work(piece: Piece, stride: u32, lane: u32, firstTurn: u32) {
  let slices = state.slices;
  let items = state.items;
  if (state.splitting == 1u) {
    let pile = pileAt(state.pileSide ^ 1u);
    for (var item = piece.first * TEAM + lane; item < min(items, piece.end * TEAM); item += stride * TEAM) {
      split(lists[pile + item]);
    }
    return;
  }
  let round = state.round;
  for (var group = piece.first; group < piece.end; group += stride) {
    let sliced = group < slices;
    let item = (group - slices) * TEAM + lane;
    if (!sliced && item >= items) { break; }
    let at = select(queueAt(round) + item, slicesAt(round) + 2u * group, sliced);
    let u = lists[at];
    var first = offsets[u];
    var end = offsets[u + 1u];
    if (sliced) {
      first = lists[at + 1u];
      end = min(first + SLICE, end);
    } else if (end - first > HUB_DEGREE) {
      slice(u, first, end);
      continue;
    }
    if (!sliced || lane == 0u) { relaxed += end - first; }
    atomicMax(&slowest[firstTurn + (group - piece.first) / stride], select(end - first, SLICE / TEAM, sliced));
    relax(u, first + select(0u, lane, sliced), end, select(1u, TEAM, sliced));
  }
}

// Passes on what the workgroup gathered.
fn flush(lane: u32, lanes: u32) {
  atomicAdd(&groupAtomics, atomics);
  atomicAdd(&groupRelaxed, relaxed);
  atomicMax(&groupLeast, ~least);
  atomics = 0u;
  relaxed = 0u;
  least = UNREACHED;
  workgroupBarrier();
  if (lane == 0u) {
    var own = 3u;
    var steps = 0u;
    for (var turn = 0u; turn < SMALL_GROUPS; turn++) { steps += atomicExchange(&slowest[turn], 0u); }
    atomicAdd(&state.steps, steps);
    for (var list = NEAR; list <= FAR; list++) {
      let count = min(atomicExchange(&gatheredCount[list], 0u), GATHERED);
      var first = 0u;
      if (count > 0u) {
        first = fillingAt(list) + atomicAdd(&state.filled[list], count);
        own++;
      }
      flushed[list] = Piece(first, first + count);
    }
    let inverted = atomicExchange(&groupLeast, 0u);
    if (inverted != 0u) {
      atomicMin(&state.leastPiled, ~inverted);
      own++;
    }
    atomicAdd(&state.relaxed, atomicExchange(&groupRelaxed, 0u));
    atomicAdd(&state.atomics, atomicExchange(&groupAtomics, 0u) + own);
  }
  workgroupBarrier();
  for (var list = NEAR; list <= FAR; list++) {
    let to = flushed[list];
    for (var i = lane; to.first + i < to.end; i += lanes) { lists[to.first + i] = gathered[list][i]; }
  }
}

fn startRound() {
  var items = atomicExchange(&state.filled[NEAR], 0u);
  let slices = atomicExchange(&state.nextSlices, 0u);
  let dry = items + slices == 0u;
  atomics += 2u;
  state.round++;
  state.overhead += ROUND_WORK;
  if (items > 0u && state.logged < LOG) {
    state.frontiers[state.logged] = items;
    state.logged++;
  }
  if (dry) {
    items = atomicExchange(&state.filled[FAR], 0u);
    // After a split that found nothing near, jump the gap to the least cost that it saw.
    let leastPiled = atomicExchange(&state.leastPiled, UNREACHED);
    atomics += 2u;
    state.settled = state.threshold;
    state.threshold = saturatingAdd(select(state.threshold, leastPiled - 1u, state.splitting == 1u), params.delta);
    state.pileSide ^= 1u;
    state.finished = u32(items == 0u);
  }
  state.splitting = u32(dry);
  state.items = items;
  state.slices = slices;
  state.groups = slices + (items + TEAM - 1u) / TEAM;
  state.piece = Piece(0u, 0u);
}

// The piece for `steer` to do itself. It is empty if there is none, or if it went to `advance`.
fn nextPiece() -> Piece {
  launch = vec3u(0u);
  atomics++;
  if (state.finished == 1u || TEAM * atomicLoad(&state.steps) + state.overhead >= params.allowance) { return Piece(); }
  if (state.piece.end == state.groups) { startRound(); }
  let groups = min(state.groups - state.piece.end, params.pieceGroups);
  state.piece = Piece(state.piece.end, state.piece.end + groups);
  state.overhead += groups * TEAM;
  if (groups <= SMALL_GROUPS) { return state.piece; }
  state.launches++;
  launch = vec3u(min(groups, params.mostWorkgroups), 1u, 1u);
  return Piece();
}

@compute @workgroup_size(GROUP)
fn reset(@builtin(global_invocation_id) id: vec3u) {
  let v = threadIndex(id);
  if (v >= params.vertices) { return; }
  atomicStore(&cost[v], select(UNREACHED, 0u, v == params.source));
  if (v != params.source) { return; }
  state.threshold = params.delta - 1u;
  lists[queueAt(1u)] = v;
  atomicStore(&state.filled[NEAR], 1u);
}

@compute @workgroup_size(STEERING_TEAMS * TEAM)
fn steer(@builtin(local_invocation_index) lane: u32) {
  loop {
    if (lane == 0u) { ownPiece = nextPiece(); }
    storageBarrier();
    let piece = workgroupUniformLoad(&ownPiece);
    if (piece.first == piece.end) { break; }
    let team = lane / TEAM;
    work(Piece(piece.first + team, piece.end), STEERING_TEAMS, lane % TEAM, team * (SMALL_GROUPS / STEERING_TEAMS));
    flush(lane, STEERING_TEAMS * TEAM);
    storageBarrier();
  }
}

@compute @workgroup_size(TEAM)
fn advance(
  @builtin(workgroup_id) id: vec3u,
  @builtin(num_workgroups) launched: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  if (lane == 0u) { ownPiece = state.piece; }
  let piece = workgroupUniformLoad(&ownPiece);
  let stretch = GROUPS_A_FLUSH * launched.x;
  for (var first = piece.first + id.x; first < piece.end; first += stretch) {
    work(Piece(first, min(first + stretch, piece.end)), launched.x, lane, 0u);
    flush(lane, TEAM);
    workgroupBarrier();
  }
}
