/** Follows a path edge by edge, and tells when it completes a banned run of edges (Aho and Corasick). */

/** The longest start of a ban that a path's last edges match. */
export interface Match {
  readonly next: Map<number, Match>;
  /** The next longest; null for the empty match. */
  shorter: Match | null;
  banned: boolean;
}

const newMatch = (): Match => ({ next: new Map(), shorter: null, banned: false });

/** The match after one more edge. */
export function advance(match: Match, tag: number): Match {
  let at = match;
  while (at.shorter && !at.next.has(tag)) at = at.shorter;
  return at.next.get(tag) ?? at;
}

/** Gives the empty match, with which every path begins. */
export function banMatcher(bans: readonly (readonly number[])[]): Match {
  const empty = newMatch();
  for (const ban of bans) {
    let at = empty;
    for (const tag of ban) {
      const next = at.next.get(tag) ?? newMatch();
      at.next.set(tag, next);
      at = next;
    }
    at.banned = true;
  }
  const byLength = [empty];
  for (const match of byLength) {
    for (const [tag, longer] of match.next) {
      longer.shorter = match.shorter ? advance(match.shorter, tag) : empty;
      longer.banned ||= longer.shorter.banned;
      byLength.push(longer);
    }
  }
  return empty;
}
