/** Lines in KML, which may be zipped as KMZ, and the tracks and routes of GPX. */

import type { Format } from '../../toolkit/contract/format.ts';
import { linesFrom } from '../../toolkit/lines/line-network.ts';
import { openingOf } from '../../toolkit/source/text.ts';
import { isKml, isGpx, readGpx, readKml } from './features.ts';

export const kml: Format = {
  name: 'kml',
  title: 'Lines (KML or GPX)',
  extensions: ['.kml', '.kmz', '.gpx'],
  recognises: (opening) => isKml(opening) || isGpx(opening),
  read: linesFrom(async (job) => (isGpx(await openingOf(job.source)) ? readGpx(job) : readKml(job))),
};
