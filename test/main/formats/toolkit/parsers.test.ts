import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { previewFile, readDistances, readNetwork } from '../../../../src/main/formats/index.ts';
import { EdgeLines } from '../../../../src/main/formats/toolkit/network/edge-lines.ts';
import { DecimalParser } from '../../../../src/main/formats/toolkit/text/decimal-parser.ts';
import { Refusal } from '../../../../src/shared/problem.ts';
import { context, save } from '../support/files.ts';

describe('the decimal parser', () => {
  const parser = new DecimalParser();

  it('rounds as the language does', () => {
    const decimal = fc.stringMatching(/^[+-]?(\d{1,18}(\.\d{0,18})?|\.\d{1,18})([eE][+-]?\d{1,2})?$/);
    const agrees = fc.property(decimal, (text) => parser.parseText(text) === Number(text));
    fc.assert(agrees, { seed: 1, numRuns: 5000 });
  });

  it.each(['', '-', '.', '1e', '1e+', 'e5', '1.2.3', '0x10', '1 2', 'NaN', '-inf', '1e999'])('rejects %j', (text) => {
    expect(parser.parseText(text)).toBeNaN();
  });

  it.each([
    ['0.30000000000000004', false],
    ['5.000000000000000000e-01', false],
    ['0.10000000000000001', true],
    ['1e-400', true],
  ])('knows whether %s loses digits', (text, lossy) => {
    parser.parseText(text);
    expect(parser.lossy).toBe(lossy);
  });
});

it('remembers the line of every edge', () => {
  const remembers = fc.property(fc.array(fc.nat(2), { size: 'large' }), (steps) => {
    const lines = new EdgeLines();
    let line = 1;
    const expected = steps.map((step) => (line += step));
    expected.forEach((at, edge) => lines.add(edge, at));
    return expected.every((at, edge) => lines.lineOf(edge) === at);
  });
  fc.assert(remembers, { seed: 1 });
});

it.each([
  ['g.gr', 'c x\np sp 3 2\na 1 2 5\na 2 3 0.5\n'],
  ['e.csv', 'Title\nfrom;to;km;type\n"a";b;1,5;Directed\nb;c;2;Undirected\n'],
  ['e.txt', '# x\n1 2\n2 3\n'],
])('reads or refuses any damaged %s', async (name, sample) => {
  const piece = fc.constantFrom('', ...'\n\r\t ",;|#\'-.e09ap\0\xff\xc2', '\xff\xfe', 'sep=', '99999999999');
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(8), piece), { minLength: 1, maxLength: 6 });
  const onlyRefusals = (error: unknown): void => {
    if (!(error instanceof Refusal)) throw error;
  };
  const survives = fc.asyncProperty(edits, fc.boolean(), async (changes, skipBadRows) => {
    const text = changes.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), sample);
    const file = save(name, Buffer.from(text, 'latin1'));
    await readNetwork(file, { skipBadRows }, context).catch(onlyRefusals);
    await readNetwork(save('ok.csv', '1,2\n'), { vertexFile: file }, context).catch(onlyRefusals);
    await readDistances(file, { options: {}, context, isPlace: () => true }, () => {}).catch(onlyRefusals);
    await previewFile(file, { skipBadRows });
  });
  await fc.assert(survives, { seed: 1, numRuns: 100 });
});
