/** Reading and writing graph files. */
export { readDistances } from './places/distances.ts';
export { possibleIds, readPlaceList, type ListJob, type PlaceList } from './places/place-list.ts';
export type { PlaceInput } from './places/job.ts';
export type { Trip, TripEnd } from './places/trips.ts';
export { readTrips } from './trips.ts';
export type { ReadContext } from './toolkit/source/context.ts';
export { FORMAT_INFOS } from './formats.ts';
export { LIMITS } from './toolkit/basics/limits.ts';
export { describeNetwork } from './toolkit/network/findings.ts';
export { findColumn } from './toolkit/network/weight-choice.ts';
export { previewFile, readNetwork } from './read.ts';
export {
  isLayerFile,
  LAYER_EXTENSIONS,
  requireMapFor,
  requireLayersFit,
  writeOnMap,
  writeNetwork,
  writerFor,
} from './write.ts';
export { likeness } from './toolkit/network/look-alikes.ts';

export { lineThrough, orNull, type OutLayer, type Value } from './layers/layer.ts';
export { edgeLayer, placeOnMap, type EdgeField, type MapNetwork } from './layers/network.ts';
export { findName } from './toolkit/basics/names.ts';
export { listed } from './toolkit/lines/shapes.ts';

export { readShapes, type Shapes } from './places/shapes.ts';

export { readBaseMap, sampleNodes } from './base-map.ts';
