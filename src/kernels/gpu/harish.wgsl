// Harish & Narayanan's two kernels, as Hardin & Hardin give them, with one thread a vertex.
// `offer` reads costs and lowers updating costs; `commit` then adopts what fell and masks it.
// Invariant between rounds: updating = cost, and every arc out of an unmasked vertex is relaxed.

struct Params {
  vertices: u32,
  source: u32,
  limit: u32,
}

struct Counts {
  masked: atomic<u32>,
  arcs: atomic<u32>,
}

@group(0) @binding(0) var<storage, read> params: Params;
@group(0) @binding(1) var<storage, read> offsets: array<u32>;
@group(0) @binding(2) var<storage, read> arcs: array<Arc>;
@group(0) @binding(3) var<storage, read_write> mask: array<u32>;
@group(0) @binding(4) var<storage, read_write> cost: array<u32>;
@group(0) @binding(5) var<storage, read_write> updating: array<atomic<u32>>;
@group(0) @binding(6) var<storage, read_write> counts: Counts;

// The printed algorithm sets only the source, and so starts from the last source's costs.
@compute @workgroup_size(GROUP)
fn reset(@builtin(global_invocation_id) id: vec3u) {
  let v = threadIndex(id);
  if (v >= params.vertices) { return; }
  let start = select(UNREACHED, 0u, v == params.source);
  mask[v] = u32(v == params.source);
  cost[v] = start;
  atomicStore(&updating[v], start);
}

@compute @workgroup_size(GROUP)
fn offer(@builtin(global_invocation_id) id: vec3u) {
  let u = threadIndex(id);
  if (u >= params.vertices || mask[u] == 0u) { return; }
  mask[u] = 0u;
  for (var i = offsets[u]; i < offsets[u + 1u]; i++) {
    let sum = saturatingAdd(cost[u], arcs[i].weight);
    if (sum <= params.limit) { atomicMin(&updating[arcs[i].head], sum); }
  }
}

@compute @workgroup_size(GROUP)
fn commit(@builtin(global_invocation_id) id: vec3u) {
  let v = threadIndex(id);
  if (v >= params.vertices) { return; }
  let offered = atomicLoad(&updating[v]);
  if (offered < cost[v]) {
    cost[v] = offered;
    mask[v] = 1u;
    atomicAdd(&counts.masked, 1u);
    atomicAdd(&counts.arcs, offsets[v + 1u] - offsets[v]);
  }
}
