/** Runs the commands of the manual's first pages, on a small map. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { terminal } from '../../support/cli.ts';
import { village } from '../../support/village.ts';

const { surepath, read, write } = terminal();
const pageOf = (name) => readFileSync(new URL(`../../../${name}`, import.meta.url), 'utf8');

test('the walkthrough and the README give times, nearest schools, access and a walk', async () => {
  const page = pageOf('docs/walkthrough.md');
  for (const [, name, rows] of page.matchAll(/```csv (\S+)\n([^`]*)```/g)) write(name, rows);
  write('city.osm', village());
  const lines = [...`${page}${pageOf('README.md')}`.matchAll(/^ *(?:surepath|npm start --) (.+ --.+)$/gm)];
  expect(lines.length).toBeGreaterThanOrEqual(5);
  for (const [, line] of lines) {
    const { code, stderr } = await surepath(line.replace('.osm.pbf', '.osm'));
    expect(code, `${line}\n${stderr}`).toBe(0);
  }
  // From the mill: 88 m, 223 m, 628 m round the bow and 223 m, at 5 km/h.
  expect(Number(/^mill,north,(.*)$/m.exec(read('times.csv'))[1])).toBeCloseTo(836, -1);
  expect(read('access.csv')).toBe('source,value\nmill,120\nbakery,120\n');
  expect(JSON.parse(read('walk.geojson')).features[0].geometry.coordinates).toHaveLength(6);
});
