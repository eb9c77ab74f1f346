import { describe, expect, test } from 'vitest';
import type { Verdict } from '../../../src/shared/contract.ts';
import { ROADS, terminal } from '../../support/cli.ts';

const { json, write } = terminal();
write('roads.csv', ROADS);
write('zeros.csv', 'from,to,weight\na,b,5\nb,c,0\nc,b,0\n');
let tables = 0;

function check(rows: string, code: number, graph = 'roads.csv'): Promise<Verdict> {
  const name = `table-${++tables}.csv`;
  write(name, `${rows.replaceAll(' ', '\n')}\n`);
  return json(`check ${graph} ${name} --source a`, code);
}

describe.concurrent('check', () => {
  test('certifies the rows of its source in a table such as run writes', async () => {
    const verdict = await check('source,vertex,distance a,a,0 a,b,0.1 a,c,0.3 a,d,1.3 a,z, b,b,0', 0);
    expect(verdict).toMatchObject({ certified: true, fault: null, reached: 4, warnings: [] });
  });

  test('accepts the noise of floating point, and says so', async () => {
    const { warnings } = await check(`vertex,distance a,0 b,0.1 c,${0.1 + 0.2} d,1.3 z,inf`, 0);
    expect(warnings).toEqual([expect.stringContaining('rounding')]);
  });

  test.for([
    ['a source that is not at 0', 'a,1 b,1.1 c,1.3 d,2.3', /vertex a is at 1, but it is the source/],
    ['a distance that is too long', 'a,0 b,0.1 c,0.5 d,1.5', /vertex c is at 0.5.*b -> c/],
    ['a distance that is too short', 'a,0 b,0.1 c,0.3 d,1.2', /vertex d is at 1.2, but no path/],
    ['a vertex that was missed', 'a,0 b,0.1 c,0.3', /vertex d is unreachable.*c -> d/],
    ['an error just above noise', 'a,0 b,0.1 c,0.3 d,1.300001', /vertex d is at 1.300001/],
  ] as const)('names %s, and exits 1', async ([, rows, fault]) => {
    const verdict = await check(`vertex,distance ${rows}`, 1);
    expect(verdict.certified).toBe(false);
    expect(verdict.fault).toMatch(fault);
  });

  test('does not let a zero-weight cycle vouch for itself', async () => {
    expect((await check('vertex,distance a,0 b,2 c,2', 1, 'zeros.csv')).fault).toContain('no path');
  });
});
