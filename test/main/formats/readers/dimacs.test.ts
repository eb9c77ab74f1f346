import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { labelOf } from '../../../../src/kernels/network/network.ts';
import { readNetwork } from '../../../../src/main/formats/index.ts';
import { arcs, context, read, refusal, save } from '../support/files.ts';

const DIAMOND = join(import.meta.dirname, '../../../fixtures/diamond.gr');
const SMALL = 'c two arcs\np sp 3 2\na 2 3 7\na 1 2 5\n';

describe('DIMACS', () => {
  it('keeps isolated vertices, loops, zeros and parallel arcs, and says where they are', async () => {
    const { network, report } = await readNetwork(DIAMOND, {}, context);
    expect(network).toMatchObject({ vertices: 5, edgeCount: 7, ids: 1, directed: true });
    expect(network.columns[0].values).toBeInstanceOf(Int32Array);
    expect(report).toMatchObject({ format: 'dimacs', weight: 'weight', directionFrom: 'file', warnings: [] });
    expect(report.findings).toMatchObject({
      zero: { count: 1, lines: [6] },
      parallel: { count: 1, lines: [8] },
      loops: { count: 1, lines: [9] },
    });
  });

  it.each([
    ['CRLF', SMALL.replaceAll('\n', '\r\n')],
    ['CR', SMALL.replaceAll('\n', '\r')],
    ['tabs and blank lines', SMALL.replaceAll(' ', ' \t').replaceAll('\n', ' \n\n')],
    ['gzip', gzipSync(SMALL)],
    ['UTF-16', Buffer.from(`\ufeff${SMALL}`, 'utf16le')],
    ['a comment in a code page', Buffer.from(`c \xc4\xee\xf0\xee\xe3\xe8\n${SMALL}`, 'latin1')],
  ])('is recognised under any name, with %s', async (_, content) => {
    expect(arcs(await read('graph.txt', content))).toEqual(['1>2:5', '2>3:7']);
  });

  it('widens its weights when one needs it', async () => {
    const graph = await read('g.gr', 'p sp 2 4\na 1 2 3\na 1 2 4294967296\na 2 1 -.5\na 2 2 inf\n');
    expect(arcs(graph)).toEqual(['1>2:3', '1>2:4294967296', '2>1:-0.5', '2>2:Infinity']);
    expect(graph.network.columns[0].lossy).toBe(false);
    expect((await read('g.gr', 'p sp 2 1\na 1 2 9007199254740993\n')).network.columns[0].lossy).toBe(true);
  });

  it('follows the options for direction and weight', async () => {
    const graph = await read('g.gr', SMALL, { directed: false, weight: 'none' });
    expect(arcs(graph)).toEqual(['1>2', '2>1', '2>3', '3>2']);
    expect(graph.report).toMatchObject({ weight: null, weights: ['weight'], directionFrom: 'option' });
  });

  it.each([
    ['p sp 2 2\na 1 2 1\n', /g\.gr, line 2: .*1 arc, but line 1 declares 2/],
    ['p sp 2 1\na 1 2 1\na 2 1 1\n', /line 3: .*2 arcs, but line 1 declares 1/],
    ['p sp 2 1\na 1 2', /line 2: .*cut off/],
    ['p sp 2 1\na 1 3 1\n', /line 2: the vertex "3"/],
    ['p sp 2 1\na 0 1 1\n', /line 2: the vertex "0"/],
    ['p sp 2 1\na 1 2 NaN\n', /line 2: the weight "NaN"/],
    ['p sp 2 1\na 1 2 1 9\n', /line 2: .*not of the form/],
    ['a 1 2 1\n', /line 1: expected "p sp/],
    ['p sp 2 0\np sp 2 0\n', /line 2: /],
    ['p max 2 1\n', /line 1: expected/],
    ['p sp 99999999999 1\n', /line 1: .*limits/],
    ['p sp 200000000 1\n', /line 1: .*isolated/],
    ['p sp 2 1000000000\na 1 2 1\n', /declares 1,000,000,000/],
    ['p aux sp co 2\n', /coordinates/],
  ])('refuses %j', async (content, message) => {
    expect((await refusal(read('g.gr', content))).message).toMatch(message);
  });

  it('skips and counts bad rows on request', async () => {
    const graph = await read('g.gr', 'p sp 2 3\na 1 9 1\na 1 2 1\na 2 1 x\n', { skipBadRows: true });
    expect(arcs(graph)).toEqual(['1>2:1']);
    expect(graph.report.findings.skipped).toEqual({ count: 2, lines: [2, 4] });
  });

  it('warns when the last weight may be cut short', async () => {
    expect((await read('g.gr', SMALL.trim())).report.warnings).toEqual([expect.stringMatching(/cut off/)]);
  });

  it('looks for coordinates beside the file only when it may', async () => {
    const { network } = await readNetwork(DIAMOND, {}, context);
    expect([...(network.coordinates ?? [])].slice(2, 6)).toEqual([10, 10, 10, -10]);
    expect((await readNetwork(DIAMOND, {}, { ...context, findSiblings: false })).network.coordinates).toBeNull();
  });

  it('warns of bad coordinates that it found, and refuses those that it was given', async () => {
    const file = save('g.gr', SMALL);
    const vertexFile = file.replace(/gr$/, 'co.gz');
    writeFileSync(vertexFile, gzipSync('p aux sp co 3\nv 1 0 0\n'));
    const { network, report } = await readNetwork(file, {}, context);
    expect(network.coordinates).toBeNull();
    expect(report.warnings[0]).toMatch(/g\.co\.gz, line 2/);
    expect((await refusal(readNetwork(file, { vertexFile }, context))).message).toMatch(/g\.co\.gz, line 2/);
  });

  it('takes labels from a vertex table', async () => {
    const { network } = await read('g.gr', SMALL, { vertexFile: save('v.csv', 'id,name\n3,Quay\n1,Mill\n') });
    expect([0, 1, 2].map((v) => labelOf(network, v))).toEqual(['Mill', '', 'Quay']);
  });
});
