/** National grids, in each form that GDAL writes, must land where the system's own PROJ took them from. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readNetwork } from '../../src/main/formats/index.ts';
import { metresBetween } from '../../src/kernels/maps/geodesy.ts';
import { scratch } from '../support/cli.ts';

const { write, path } = scratch();
const context = { findSiblings: true, checkpoint() {}, progress() {} };

/** An EPSG code, and the longitude and latitude of a town in its area. */
const GRIDS =
  `27700 -0.13 51.5, 29903 -6.26 53.35, 2157 -6.26 53.35, 2154 2.35 48.86, 27572 2.35 48.86, 31370 4.35 50.85, 28992 4.9 52.37,
  2169 6.13 49.61, 31467 8.68 50.11, 25832 10 53.55, 2056 7.45 46.95, 21781 7.45 46.95, 31256 16.37 48.21, 31287 13.04 47.8, 5514 14.42 50.08,
  5513 14.42 50.08, 2180 21.01 52.23, 23700 19.04 47.5, 3844 26.1 44.43, 3765 15.98 45.81, 3912 14.51 46.05, 3003 9.19 45.46, 23030 -3.7 40.42,
  3763 -9.14 38.72, 20790 -9.14 38.72, 2100 23.73 37.98, 3006 18.07 59.33, 3021 18.07 59.33, 3067 24.94 60.17, 2393 25.47 65.01, 3301 24.75 59.44,
  3059 24.1 56.95, 3346 25.28 54.69, 3057 -21.9 64.14, 28407 37.62 55.75, 5254 29 41.01, 2039 34.78 32.08, 22992 31.24 30.04, 26191 -7.6 33.57,
  2048 18.42 -33.92, 22275 14.5 -22.9, 21037 36.82 -1.29, 26331 3.38 6.52, 2136 -0.19 5.6, 8441 47.52 -18.88, 24378 77.2 28.61, 5235 79.86 6.93,
  24047 100.5 13.75, 3405 105.85 21.03, 3375 101.69 3.14, 3414 103.82 1.35, 3123 121 14.6, 2326 114.17 22.3, 3826 121.56 25.04, 4548 116.4 39.9,
  5179 126.98 37.57, 5174 126.98 37.57, 6677 139.69 35.69, 30169 139.69 35.69, 7856 151.21 -33.87, 20256 151.21 -33.87, 2193 174.78 -41.29,
  27200 174.78 -41.29, 2263 -73.99 40.73, 26718 -73.99 40.73, 2229 -118.24 34.05, 3347 -75.7 45.42, 2950 -73.57 45.5, 6372 -99.13 19.43,
  5367 -84.08 9.93, 3116 -74.07 4.71, 21897 -74.07 4.71, 24878 -77.04 -12.05, 31983 -46.63 -23.55, 29193 -46.63 -23.55, 22195 -58.38 -34.6,
  5361 -70.65 -33.45, 3035 13.4 52.52, 3857 13.4 52.52, 4277 -0.13 51.5`
    .split(',')
    .map((grid) => grid.trim().split(' ').map(Number));

test.each(GRIDS)('EPSG:%d', async (code, lon, lat) => {
  const source = write(
    'line.geojson',
    JSON.stringify({
      type: 'LineString',
      coordinates: [
        [lon, lat],
        [lon + 0.01, lat],
      ],
    }),
  );
  const gdal = (...args) => execFileSync(args[0], args.slice(1), { stdio: 'pipe' });
  const offsetOf = async (file) => {
    const { network, report } = await readNetwork(file, {}, context);
    return [
      file.slice(path('').length + 1),
      metresBetween(lon, lat, network.coordinates[0], network.coordinates[1]),
      report.warnings,
    ];
  };
  const found = [];
  for (const extension of ['gpkg', 'geojson', 'shp']) {
    gdal('ogr2ogr', '-t_srs', `EPSG:${code}`, path(`${code}.${extension}`), source);
    found.push(await offsetOf(path(`${code}.${extension}`)));
  }
  for (const form of ['wkt1', 'wkt2']) {
    write(`${code}.prj`, gdal('gdalsrsinfo', '-o', form, `EPSG:${code}`));
    found.push(await offsetOf(path(`${code}.shp`)));
  }
  expect(found.filter(([, metres]) => !(metres < 25))).toEqual([]);
});
