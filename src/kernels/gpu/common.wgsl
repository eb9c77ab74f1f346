// Costs are 32 bits wide. A sum that does not fit stops at SATURATED, which is not UNREACHED, so the
// host can tell "too far to count" from "no path".
const UNREACHED = 0xffffffffu;
const SATURATED = 0xfffffffeu;

const GROUP = 64u;
// A dispatch has at most 65,535 workgroups a dimension, so long ones are folded into rows.
const ROW = 32768u;

struct Arc {
  head: u32,
  weight: u32,
}

fn saturatingAdd(cost: u32, weight: u32) -> u32 {
  return cost + min(weight, SATURATED - cost);
}

fn groupIndex(group: vec3u) -> u32 {
  return group.y * ROW + group.x;
}

fn threadIndex(id: vec3u) -> u32 {
  return id.y * ROW * GROUP + id.x;
}
