import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { terminal } from '../../support/cli.ts';

const { surepath, json, write, path } = terminal();
const edges = (...rows) => `from,to,weight\n${rows.join('\n')}\n`;
write('grid.csv', edges('a,b,1.7320508075688772', 'b,c,1.7320508075688772', 'a,c,3.4641016151377544'));
write('apart.csv', edges('a,b,1.7320508075688772', 'b,c,1.7320508075688772', 'a,c,3.4641015'));
write('float.csv', edges('a,b,0.1', 'b,c,0.7', 'a,c,0.8', 'd,a,1e-30'));
write('strength.csv', edges('a,b,3', 'b,c,3', 'a,c,1.5'));
write('trips.csv', 'source,target,trips\na,c,10\n');

async function rowsOf(line) {
  await json(`${line} --out out.csv`);
  return readFileSync(path('out.csv'), 'utf8').trim().split('\n').slice(1);
}

test.for(['lanes', 'delta-stepping'])('x and x tie with 2x on a grid, with %s', async (kernel) => {
  expect(await rowsOf(`centrality grid.csv --directed --measure betweenness --kernel ${kernel}`)).toContain('b,0.25');
});

test('lengths that the bound can tell apart do not tie', async () => {
  expect(await rowsOf('centrality apart.csv --directed --measure betweenness')).toContain('b,0');
});

test.for(['grid.csv', 'float.csv', 'strength.csv --strength'])('the two paths of %s tie', async (graph) => {
  expect(await json(`routes ${graph} --directed --source a --to c -k 2`)).toMatchObject({ ties: { count: '2' } });
  expect(await rowsOf(`flows ${graph} --directed --demand trips.csv`)).toContain('3,a,c,10');
});

test('flows in float64 warn of it', async () => {
  const { warnings } = await json<{ warnings: string[] }>('flows float.csv --directed --demand trips.csv');
  expect(warnings.join()).toContain('float64');
});

test('a tie goes to the earlier source, though its path passes the later one', async () => {
  write('zero.csv', edges('a,b,0', 'b,c,1'));
  expect(await rowsOf('nearest zero.csv --directed --source a b')).toEqual(['a,a,0', 'b,b,0', 'c,a,1']);
});

test('a negative way back to a zone is shown with its hops', async () => {
  const head =
    '<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 2\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n';
  write('zone.tntp', `${head}~\tinit_node\tterm_node\tcapacity\tlength\t;\n\t1\t2\t1\t1\t;\n\t2\t1\t1\t-3\t;\n`);
  expect((await surepath('run zone.tntp --weight length --source 1 --to 1')).stdout).toContain(
    '-2 in 2 hops: 1 -> 2 -> 1',
  );
});

test('a weight that float64 holds with few digits leaves no bound', async () => {
  write('tiny.csv', edges('a,b,7e-324', 'b,c,1'));
  expect(await json('run tiny.csv --source a')).toMatchObject({ arithmetic: 'float64', relativeError: null });
});
