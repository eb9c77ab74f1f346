import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { idOf } from '../../../../src/kernels/network/network.ts';
import { readNetwork } from '../../../../src/main/formats/index.ts';
import { arcs, context, read, refusal, save } from '../support/files.ts';

const TRIANGLE = join(import.meta.dirname, '../../../fixtures/formats/triangle.tntp');
const NAMES = '~\tinit_node\tterm_node\tlength\tfree_flow_time\ttoll\t;';
const network = (nodes: number, links: number, body: string, names = NAMES): string =>
  `<NUMBER OF NODES> ${nodes}\n<NUMBER OF LINKS> ${links}\n<END OF METADATA>\n${names}\n${body}`;
const LENGTH = { weight: 'length' };

describe('TNTP', () => {
  it('keeps every column', async () => {
    const graph = await readNetwork(TRIANGLE, {}, context);
    expect(arcs(graph)).toEqual(['1>2:1.5', '1>3:9', '2>3:2']);
    expect(graph.report).toMatchObject({ format: 'tntp', weights: ['capacity', 'length'], warnings: [] });
  });

  it('asks whether length or time is the weight', async () => {
    const { choice } = await refusal(read('n.tntp', network(2, 1, '1 2 3 4 5 ;\n')));
    expect(choice?.candidates).toEqual(['length', 'free_flow_time', 'toll', 'none']);
  });

  it('does not shift the columns after an empty cell', async () => {
    const content = network(2, 3, '\t1\t2\t3\t\t5\t;\n\t2\t\t1\t3\t4\t5;\n\t1\t1\t3\t4\t\t;\n');
    expect(arcs(await read('n.txt', content, { weight: 'toll' }))).toEqual(['1>1:NaN', '1>2:5', '2>1:5']);
  });

  it.each(['~ Init node Term node Capacity Length Free Flow Time ;', '~ no names here'])(
    'reads under %j',
    async (names) => {
      const graph = await read('n.tntp', network(2, 1, '1 2 3 4 5 ;\n', names), { weight: 'free_flow_time' });
      expect(arcs(graph)).toEqual(['1>2:5']);
    },
  );

  it('keeps isolated nodes, and sparse ids', async () => {
    expect((await read('n.tntp', network(4, 1, '1 3 3 4 5 ;\n'), LENGTH)).network.vertices).toBe(4);
    expect(arcs(await read('n.tntp', network(2, 1, '70 9000 3 4 5 ;\n'), LENGTH))).toEqual(['70>9000:3']);
  });

  it('takes the nodes below the first thru node as zones', async () => {
    const zoned = (first) => read('n.tntp', `<FIRST THRU NODE> ${first}\n${network(2, 1, '2 1 3 4 5 ;\n')}`, LENGTH);
    const { network: read2, report } = await zoned(2);
    expect(Array.from(read2.restrictions?.zones ?? [], (v) => idOf(read2, v))).toEqual(['1']);
    expect(report.warnings).toEqual([]);
    expect((await zoned(1)).network).not.toHaveProperty('restrictions');
  });

  it('takes positions from the node file, beside it or named', async () => {
    const file = save('a_net.tntp', network(2, 1, '1 2 3 4 5 ;\n'));
    const vertexFile = file.replace('_net.', '_node.');
    writeFileSync(vertexFile, 'Node\tX\tY\t;\n1\t-96.5\t43\t;\n2\t7\t8\t;\n');
    for (const options of [LENGTH, { ...LENGTH, vertexFile }]) {
      const { coordinates } = (await readNetwork(file, options, context)).network;
      expect(Array.from(coordinates ?? [])).toEqual([-96.5, 43, 7, 8]);
    }
  });

  it.each([
    [network(2, 2, '1 2 3 4 5 ;\n'), /line 5: .*1 link, but line 2 declares 2/],
    [network(2, 2, '1 2 3 4 5 ;\n1 2 3 4 5'), /line 6: .*cut off/],
    [network(2, 2, '1 2 3 4 5 ;\n1 3 3 4 5 ;\n'), /3 nodes, but line 1 declares 2/],
    [network(2, 1, '1 2 3 4 ;\n'), /line 5: the row has 4 fields/],
    [network(2, 1, '1 x 3 4 5 ;\n'), /line 5: the node "x"/],
    [network(2, 1, '1 2 NaN 4 5 ;\n'), /line 5: the weight "NaN"/],
    [network(99999999999, 1, '1 2 3 4 5 ;\n'), /line 1: .*limits/],
    ['<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n', /line 3: .*NAME_net/],
  ])('refuses %j', async (content, message) => {
    expect((await refusal(read('n.tntp', content, LENGTH))).message).toMatch(message);
  });
});
