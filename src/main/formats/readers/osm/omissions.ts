/** Says what of a map was left out. */
import type { ProfileName } from '../../../../shared/import-options.ts';
import { number } from '../../../../shared/words.ts';
import { counted } from '../../toolkit/basics/messages.ts';
import { Roads } from './roads.ts';
import type { Closure } from '../../toolkit/streets/rules.ts';
import { Turns } from './turns.ts';

const CLOSURES: Readonly<Record<Closure, string>> = {
  class: 'of a class that it does not use',
  access: 'closed to it',
  area: 'drawn as an area',
  unbuilt: 'not built or not in use',
  reversible: 'one-way by the hour',
};

export function omissionsOf(profile: ProfileName, roads: Roads, { broken }: Turns): string[] {
  const { closed, nodes, conditionalRules } = roads;
  const ways = [...closed.values()].reduce((sum, count) => sum + count, 0);
  const causes = [...closed].sort((a, b) => b[1] - a[1]).map(([cause, count]) => `${number(count)} ${CLOSURES[cause]}`);
  let missing = 0;
  for (let node = 0; node < nodes.ids.length; node++) if (!nodes.isPlaced(node)) missing++;
  const restrictions = (count: number): string => counted(count, 'turn restriction was', 'turn restrictions were');
  return [
    ways > 0 && `The ${profile} profile left out ${counted(ways, 'way')}: ${causes.join(', ')}.`,
    missing > 0 &&
      `${counted(missing, 'node is', 'nodes are')} missing, as where an extract is cut off. Roads end before each.`,
    broken > 0 && `${restrictions(broken)} left out, for members that are missing or do not meet.`,
    conditionalRules > 0 && `${restrictions(conditionalRules)} left out, for holding only at some times.`,
  ].filter((sentence) => sentence !== false);
}
