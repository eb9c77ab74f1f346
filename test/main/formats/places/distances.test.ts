import { expect, it } from 'vitest';
import { readDistances } from '../../../../src/main/formats/index.ts';
import { refusal, save } from '../support/files.ts';
import { jobWith } from './support.ts';

async function rows(content: string): Promise<string[]> {
  const found: string[] = [];
  await readDistances(save('d.csv', content), jobWith('a|b|c|=a|-7|1|2'), ({ vertex, distance, source }) => {
    found.push(`${source === null ? '' : `${source}>`}${vertex}=${distance}`);
  });
  return found;
}

it.each([
  'vertex,distance\na,0.5\nb,\nc,\n',
  'a,0.5\nb,\nc,\n',
  'a 5.000000000000000e-01\nb Infinity\nc Infinity\n',
  'a\t0.5\nb\t\nc\tinf\n',
  'Distance;Node\r\n0,5;a\r\ninf;b\r\n;c\r\n',
  'place,result\na,0.5\nb,inf\nc,inf\n',
  ',id,dist\n0,a,0.5\n1,b,inf\n2,c,inf\n',
  'From the depot\n\nvertex,distance\na,0.5\nb,\nc,\nTotal,0.5\n',
])('reads distances from %j', async (content) => {
  expect(await rows(content)).toEqual(['a=0.5', 'b=Infinity', 'c=Infinity']);
});

it('reads its own table, and undoes the guard against formulas', async () => {
  expect(await rows("source,vertex,distance,hops\n'=a,'=a,0,0\n'=a,-7,-2,1\n")).toEqual(['=a>=a=0', '=a>-7=-2']);
});

it('names the line of a distance that is no number', async () => {
  expect((await refusal(rows('1,0\n2,NaN\n'))).message).toMatch(/d\.csv, line 2: the distance "NaN"/);
});
