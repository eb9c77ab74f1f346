// Bellman-Ford with one thread an arc and atomicMin, after Safari et al.
// Invariant: a finite cost is the weight of a real walk (INV1), and after round i no walk of up to
// i arcs is cheaper (INV2, INV3), in whatever order the threads run.
// With negative weights, costs are held 2^31 too high, so that unsigned order is still their order.

struct Params {
  vertices: u32,
  arcs: u32,
  source: u32,
  limit: u32,
  zero: u32,
}

@group(0) @binding(0) var<storage, read> params: Params;
@group(0) @binding(1) var<storage, read> tails: array<u32>;
@group(0) @binding(2) var<storage, read> arcs: array<Arc>;
@group(0) @binding(3) var<storage, read_write> cost: array<atomic<u32>>;
@group(0) @binding(4) var<storage, read_write> lowered: atomic<u32>;

@compute @workgroup_size(GROUP)
fn reset(@builtin(global_invocation_id) id: vec3u) {
  let v = threadIndex(id);
  if (v < params.vertices) { atomicStore(&cost[v], select(UNREACHED, params.zero, v == params.source)); }
}

// A saturated cost stands for an unknown larger one, so no negative weight may bring it back.
fn extend(cost: u32, weight: u32) -> u32 {
  if (params.zero == 0u || i32(weight) >= 0 || cost == SATURATED) { return saturatingAdd(cost, weight); }
  return cost - min(cost, 0u - weight);
}

@compute @workgroup_size(GROUP)
fn relax(@builtin(global_invocation_id) id: vec3u) {
  let a = threadIndex(id);
  if (a >= params.arcs) { return; }
  let here = atomicLoad(&cost[tails[a]]);
  if (here == UNREACHED) { return; }
  let arc = arcs[a];
  let sum = extend(here, arc.weight);
  if (sum <= params.limit && sum < atomicLoad(&cost[arc.head])) {
    if (sum < atomicMin(&cost[arc.head], sum)) { atomicAdd(&lowered, 1u); }
  }
}
