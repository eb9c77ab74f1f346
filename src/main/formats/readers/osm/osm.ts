/** OpenStreetMap's formats. Their readers are loaded only when one is met. */
import { BadFile } from '../../toolkit/basics/messages.ts';
import type { Format } from '../../toolkit/contract/format.ts';
import { rootOf } from '../../toolkit/document/scan-xml.ts';
import { openingOf } from '../../toolkit/source/text.ts';
import { changeFile } from './elements.ts';

export const osmPbf: Format = {
  name: 'osm-pbf',
  title: 'OpenStreetMap PBF',
  extensions: ['.pbf'],
  recognises: (_, { head }) => head[0] === 0 && head.subarray(4, 64).includes('\n\tOSMHeader'),
  async read(job) {
    const [{ readMap }, { pbfPass }] = await Promise.all([import('./read-map.ts'), import('./pbf.ts')]);
    await readMap(job, pbfPass(job.context.threads ?? 1));
  },
};

/** osmium's text form, which would pass for a list of edges. */
const OPL = /^[nwr]-?\d+ v\d+ d[VD] c\d+ t/;

export const osmXml: Format = {
  name: 'osm',
  title: 'OpenStreetMap XML',
  extensions: ['.osm'],
  recognises: (opening) => ['osm', 'osmChange'].includes(rootOf(opening) ?? '') || OPL.test(opening),
  async read(job) {
    const [{ file }, opening] = [job.source, await openingOf(job.source)];
    if (rootOf(opening) === 'osmChange') throw changeFile(file);
    if (OPL.test(opening))
      throw new BadFile(file, null, 'this is OPL, which is not read. Make it PBF with "osmium cat".');
    const [{ scanMap }, { xmlScan }] = await Promise.all([import('./read-map.ts'), import('./xml.ts')]);
    await scanMap(job, xmlScan(job));
  },
};

export const osmJson: Format = {
  name: 'osm-json',
  title: 'OpenStreetMap JSON (Overpass)',
  extensions: [],
  recognises: (opening) =>
    /^\s*\{\s*"(version|generator|osm3s|elements)"/.test(opening) &&
    /"osm3s"\s*:|"elements"\s*:\s*\[\s*\{\s*"type"\s*:\s*"(node|way|relation)"\s*,\s*"id"\s*:\s*-?\d+\s*,\s*"(lat|nodes|members|timestamp)"/.test(
      opening,
    ),
  async read(job) {
    const [{ scanMap }, { jsonScan }] = await Promise.all([import('./read-map.ts'), import('./json.ts')]);
    await scanMap(job, jsonScan(job));
  },
};
