import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { labelOf } from '../../../../src/kernels/network/network.ts';
import { JsonTokeniser } from '../../../../src/main/formats/readers/json/syntax.ts';
import { MAX_DEPTH } from '../../../../src/main/formats/toolkit/document/limits.ts';
import { Refusal } from '../../../../src/shared/problem.ts';
import { arcs, read, refusal } from '../support/files.ts';

const fixture = (form: string): string =>
  readFileSync(join(import.meta.dirname, `../../../fixtures/formats/triangle.${form}.json`), 'utf8');
const AB = '"nodes":[{"id":"a"},{"id":"b"}]';

describe('JSON', () => {
  it.each(['node-link', 'graphology', 'cytoscape'])('recognises the %s form under any name', async (form) => {
    const graph = await read('g.txt', fixture(form));
    expect(arcs(graph)).toEqual(['1>2:1.5', '1>3:9', '2>3:2']);
    expect([labelOf(graph.network, 0), graph.report.weights]).toEqual(['Zürich', ['weight']]);
  });

  it.each([
    ['positions', '{"links":[{"source":1,"target":0,"value":2}],"nodes":[{"name":"a"},{"name":"b"}]}', ['1>0:2']],
    ['positions beside ids', `{${AB},"links":[{"source":1,"target":0}]}`, ['b>a']],
    ['whole numbers with a point', '[{"source":10,"target":10.0}]', ['10>10']],
    ['names', '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"b","target":"a"}]}', ['b>a']],
    ['vertices as ends', `{${AB},"links":[{"source":{"id":"a","x":1},"target":{"id":"b"}}]}`, ['a>b']],
    ['tuples', '{"nodes":[{"id":[0,1]},{"id":[1,1]}],"edges":[{"source":[0,1],"target":[1,1]}]}', ['[0,1]>[1,1]']],
    ['long ids', '[{"source":9007199254740993,"target":"007","w":Infinity}]', ['9007199254740993>007:Infinity']],
    [
      'a late direction',
      `{${AB},"edges":[{"source":"a","target":"b"}],"options":{"type":"undirected"}}`,
      ['a>b', 'b>a'],
    ],
    ['one list', '[{"data":{"source":"a","target":"a","SUID":7}},{"group":"nodes","data":{"id":"a"}}]', ['a>a']],
  ])('reads %s', async (_, content, expected) => {
    expect(arcs(await read('g.json', content))).toEqual(expected);
  });

  it('says so when several numbers leave it unweighted', async () => {
    const { report } = await read('g.json', `{${AB},"links":[{"source":"a","target":"b","zoom":1,"size":2}]}`);
    expect(report).toMatchObject({ weight: null, weights: ['zoom', 'size'] });
    expect(report.warnings).toEqual([expect.stringMatching(/counts as 1.*"zoom", "size"/)]);
  });

  it.each([
    [`{${AB},\n"links":[{"source":"a","target":"b","weight":NaN}]}`, /g\.json, line 2: the weight "NaN"/],
    [`{${AB},"links":[{"source":"a","target":"b","weight":[1]}]}`, /the weight "\[1\]"/],
    [`{${AB},"links":[{"source":"a","target":"c"}]}`, /"c", which is not declared/],
    [`{${AB},"links":[{"source":0,"target":2}]}`, /"2", which is not declared/],
    [`{${AB},"links":[["a","b"]]}`, /has no source/],
    [`{${AB},"adjacency":[[{"id":"b"}],[]]}`, /no list called/],
    ['[{"src":1,"dst":2}]', /neither "source"/],
    [`{${AB},"links":[]}{}`, /expected the end of the file/],
    ['['.repeat(MAX_DEPTH + 1), /nesting/],
    [fixture('node-link').slice(0, -10), /line 7: .*cut off/],
  ])('refuses bad file %#', async (content, message) => {
    expect((await refusal(read('g.json', content))).message).toMatch(message);
  });

  it('accepts what JSON.parse accepts, wherever the chunks end', async () => {
    const succeeds = (work: () => unknown, failure: new (...args: never[]) => Error): Promise<boolean> =>
      Promise.resolve()
        .then(work)
        .then(
          () => true,
          (error: unknown) => (error instanceof failure ? false : Promise.reject(error)),
        );
    const damage = fc.constantFrom('', ...'{}[]",:\\0-.e é');
    const agrees = fc.asyncProperty(fc.json(), fc.nat(), damage, fc.nat(1), async (valid, place, added, removed) => {
      const at = place % valid.length;
      const bytes = Buffer.from(`[${valid.slice(0, at)}${added}${valid.slice(at + removed)}]`);
      async function* chunks(): AsyncGenerator<Buffer> {
        for (const byte of bytes) yield Buffer.of(byte);
      }
      const ignore = (): void => {};
      const text = { file: 'g.json', head: bytes, whole: true, chunks };
      const ours = new JsonTokeniser(text, { open: ignore, value: ignore, close: ignore });
      expect(await succeeds(() => ours.run(), Refusal)).toBe(
        await succeeds(() => JSON.parse(bytes.toString()), SyntaxError),
      );
    });
    await fc.assert(agrees, { seed: 1, numRuns: 1000 });
  });
});
