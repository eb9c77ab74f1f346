/** Mistakes that the proofs must catch. Each is an edit of a real file, and makes the named goal false. */

export interface Mistake {
  readonly title: string;
  readonly file: string;
  /** Every occurrence is replaced. */
  readonly replace: string;
  readonly by: string;
  /** The function whose proof must fail, and the label of the goal that must: Why3's own, or an `[@expl:...]`. */
  readonly within: string;
  readonly goal: string;
}

export const MISTAKES: readonly Mistake[] = [
  {
    title: 'the checker skips the search along tight arcs',
    file: 'certificate.mlw',
    replace: 'if rising then copy vouched else along_tight_arcs g source d',
    by: 'copy vouched',
    within: 'check_distances',
    goal: 'PC1',
  },
  {
    title: 'the checker takes an arc of weight zero as rising',
    file: 'certificate.mlw',
    replace: 'if offer <= here then',
    by: 'if offer < here then',
    within: 'check_distances',
    goal: 'vouched from below',
  },
  {
    title: 'the cycle need not close',
    file: 'certificate.mlw',
    replace: 'follow g start cycle <> start',
    by: 'follow g start cycle < 0',
    within: 'check_cycle',
    goal: 'a negative cycle within reach',
  },
  {
    title: 'Bellman-Ford has a plain write for atomicMin',
    file: 'bellman_ford.mlw',
    replace: 'min before x',
    by: 'x',
    within: 'relax',
    goal: 'costs only fall',
  },
  {
    title: 'Bellman-Ford adds a weight to infinity',
    file: 'bellman_ford.mlw',
    replace: 'if here = unreached then return false;',
    by: '',
    within: 'relax',
    goal: 'the cost is not UNREACHED',
  },
  {
    title: 'the sum of cost and weight wraps',
    file: 'device.mlw',
    replace: 'add cost (min weight (subtract saturated cost))',
    by: 'add cost weight',
    within: 'saturating_add',
    goal: 'no wrap',
  },
  {
    title: 'Harish has a plain write for atomicMin',
    file: 'harish.mlw',
    replace: 'updating[head] <- min updating[head] sum',
    by: 'updating[head] <- sum',
    within: 'offer_along',
    goal: 'offers only lower',
  },
  {
    title: "Harish starts from the last source's costs",
    file: 'harish.mlw',
    replace: 'cost[v] <- start;',
    by: 'if v = source then cost[v] <- start;',
    within: 'solve',
    goal: 'every vertex is reset',
  },
  {
    title: 'recovery ignores the entered marks',
    file: 'recover.mlw',
    replace: 'entered[r.targets[arc]] = 1 || ',
    by: '',
    within: 'search',
    goal: 'loop variant decrease',
  },
];
