import { expect, test } from 'vitest';
import { offerAttributes } from '../../../src/main/engine/graphs/attributes.ts';
import { selectionOf } from '../../../src/main/engine/graphs/selection.ts';
import { changedColumn } from '../../../src/main/engine/setup/scenario.ts';
import { terminal } from '../../support/cli.ts';
import { read } from '../formats/support/files.ts';

const cli = terminal();
const ROADS = `from,to,weight,class,lanes
a,b,1,motorway,3
b,c,1,"['lane', 'motorway']",1
a,c,5,lane,1
a,b,7,motorway_link,2
`;
const roads = async () => ({ ...(await read('roads.csv', ROADS, { directed: false })), name: 'roads', origin: null });

async function closedBy(attribute, value) {
  const imported = await roads();
  const scenario = { name: 'x', closed: [], edges: [], closedWhere: [{ attribute, value }] };
  const { closed } = changedColumn(imported, null, scenario);
  return [...imported.network.edges].flatMap((tag, arc) => (closed?.[arc] ? [tag >> 1] : [])).sort();
}

test('a condition closes both ways of just the edges that meet it', async () => {
  expect(await closedBy('Class', 'MOTORWAY')).toEqual([0, 0, 1, 1]);
  expect(await closedBy('lanes', '2.0')).toEqual([3, 3]);
});

test('an unknown attribute or value is refused with the known ones', async () => {
  await expect(closedBy('kind', 'x')).rejects.toThrow('They have "class", "weight", "lanes".');
  await expect(closedBy('class', 'x')).rejects.toThrow('Its values are "motorway", "lane", "motorway_link".');
  await expect(closedBy('lanes', '')).rejects.toThrow('Its values are "1", "2", "3".');
});

test('the workbench is offered values, and the attributes at a vertex', async () => {
  const { network } = await roads();
  expect(offerAttributes(network, 'class', 'way')).toEqual({ names: ['class'], values: ['motorway', 'motorway_link'] });
  const { to, attributes } = selectionOf(network, 'c').edges[1];
  expect([to.id, Object.fromEntries(attributes)]).toEqual(['a', { class: 'lane', weight: '5', lanes: '1' }]);
});

test('a graph that was saved without its text gains it, and keeps its scenarios', async () => {
  const { json, write, read } = cli;
  write('bare.csv', 'from,to,weight\na,b,1\nb,c,1\na,c,5\n');
  write('full.csv', 'from,to,weight,class\na,b,1,motorway\nb,c,1,lane\na,c,5,lane\n');
  await json('run bare.csv --source a --close b --scenario old --project p.surepath');
  await json('run full.csv --source a --scenario old --project p.surepath');
  await json('run full.csv --source a --close-where class=motorway --scenario new --project p.surepath');
  await json('run p.surepath --source a --scenario new --sparse --out d.csv');
  expect(read('d.csv')).toMatch(/a,0\s+(a,)?c,5\s*$/);
});
