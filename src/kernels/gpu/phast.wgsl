// PHAST (Delling et al.) for a batch of sources, on the layout of pull.wgsl. The CPU searches up the hierarchy, which is
// little work. Then each dispatch settles one level from the levels above it.

// For each row of the given upward searches: its row in the hierarchy, and its first lane.
@group(0) @binding(5) var<storage, read_write> upwardDistances: array<vec2u>;

@compute @workgroup_size(GROUP)
fn scatter(@builtin(global_invocation_id) id: vec3u) {
  let cell = threadIndex(id);
  let slot = cell / TABLE_LANES;
  // The first entry is the count of the rest.
  if (slot >= upwardDistances[0].x) { return; }
  let place = upwardDistances[slot + 1u];
  cost[place.x * LANES + place.y + cell % TABLE_LANES] = given[cell];
}

@compute @workgroup_size(GROUP)
fn settle(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id);
  let row = cell / LANES;
  if (row >= span.end) { return; }
  var best = cost[cell];
  for (var i = offsets[row]; i < offsets[row + 1u]; i++) {
    let arc = arcs[i];
    best = least(best, plus(cost[arc.tail * LANES + cell % LANES], arc.weight));
  }
  cost[cell] = best;
}
