import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findColumn, readNetwork, writeNetwork } from '../../../src/main/formats/index.ts';
import { csvCell } from '../../../src/main/formats/toolkit/basics/csv-cell.ts';
import type { Imported } from '../../../src/main/formats/toolkit/network/builder.ts';
import { arcs, context, read, refusal, scratch } from './support/files.ts';
import { edgeText } from '../../../src/kernels/network/text-column.ts';

async function roundTrip({ network, report }: Imported, file: string): Promise<Imported> {
  await writeNetwork(network, findColumn(network, report.weight ?? 'none'), file);
  return readNetwork(file, {}, context);
}

describe('writing', () => {
  it.each(['g.csv', 'g.CSV.gz', 'g.gr', 'g.gr.gz'])('%s reads back with the same arcs', async (name) => {
    const graph = await read('e.csv', 'from,to,km,type\n3,1,0.1,Undirected\n1,2,-1e-30,Directed\n2,2,0,Undirected\n');
    const file = scratch(name);
    expect(arcs(await roundTrip(graph, file))).toEqual(arcs(graph));
    expect(readdirSync(dirname(file))).toEqual([name]);
  });

  it('keeps the chosen weight, the other columns and the direction in CSV', async () => {
    const graph = await read('e.csv', 'from,to,weight,time\na,b,1,\nb,c,2,inf\n', { weight: 'time', directed: false });
    const copy = await roundTrip(graph, scratch('g.csv'));
    expect(arcs(copy)).toEqual(arcs(graph));
    expect(copy.report).toMatchObject({ directed: false, weights: ['weight', 'time', 'original weight'] });
  });

  it.each(['g.csv', 'g.graphml'])(
    'keeps text attributes in %s, and none becomes a direction or a weight',
    async (name) => {
      const keys = { oneway: 'no', name: '=A & "B", <C>', type: 'undirected', cost: 'high' };
      const graph = await read(
        'e.json',
        JSON.stringify({
          directed: true,
          nodes: [{ id: 'a', house: 'Stark' }, { id: 'b' }],
          links: [
            { source: 'a', target: 'b', weight: 2, ...keys },
            { source: 'b', target: 'b', weight: 1 },
          ],
        }),
      );
      const copy = await roundTrip(graph, scratch(name));
      const firstOf = (columns) =>
        Object.fromEntries((columns ?? []).map((column) => [column.name, edgeText(column, 0)]));
      expect(arcs(copy)).toEqual(['a>b:2', 'b>b:1']);
      expect(firstOf(copy.network.texts)).toEqual({
        'oneway label': 'no',
        name: keys.name,
        [name === 'g.csv' ? 'type label' : 'type']: 'undirected',
        'cost label': 'high',
      });
      expect(firstOf(copy.network.vertexTexts)).toEqual(name === 'g.csv' ? {} : { house: 'Stark' });
    },
  );

  it('keeps any id in CSV', async () => {
    const id = fc.string({ unit: fc.constantFrom(...'a1é =+-@\'",;|#%\t\r\n\u00a0'), minLength: 1, maxLength: 5 });
    const survives = fc.asyncProperty(fc.array(fc.tuple(id, id), { minLength: 1, maxLength: 4 }), async (edges) => {
      const graph = await read('e.csv', `source,target\n${edges.map((ends) => ends.map(csvCell).join()).join('\n')}`);
      expect(arcs(await roundTrip(graph, scratch('g.csv')))).toEqual(edges.map((ends) => ends.join('>')).sort());
    });
    await fc.assert(survives, { seed: 1, numRuns: 300 });
  });

  it('renumbers named vertices for DIMACS, and lists their ids', async () => {
    const file = scratch('g.gr');
    expect(arcs(await roundTrip(await read('e.csv', 'from,to,km\na,b,\nb,a,inf\n'), file))).toEqual(['1>2:1']);
    expect(readFileSync(file, 'utf8')).toContain('c id 2 "b"');
  });

  it('refuses an unknown extension and a folder that is not there', async () => {
    const { network } = await read('e.csv', '1,2\n');
    expect((await refusal(writeNetwork(network, null, scratch('g.png')))).message).toMatch(/\.gr or \.csv/);
    expect((await refusal(writeNetwork(network, null, join(scratch('no'), 'g.csv')))).message).toMatch(/no such/);
  });
});

it.each([
  ['-1.5e3', '-1.5e3'],
  ['=1+1', "'=1+1"],
  ['-1+1', "'-1+1"],
  ['@a', "'@a"],
  ['a;=1', '"a;=1"'],
  ['say "a"', '"say ""a"""'],
])('writes the cell %s as %s', (text, cell) => expect(csvCell(text)).toBe(cell));
