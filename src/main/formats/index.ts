/** Reading and writing graph files. */
export { readDemand, type DemandTable } from './demand.ts';
export { readDistanceTable } from './distance-table.ts';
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
export { opportunityColumns, readOpportunities, type OpportunityColumns } from './opportunities.ts';
export { readPairs } from './pair-table.ts';
export { readPoints } from './point-file.ts';
export { lineThrough, orNull, type OutLayer, type Value } from './layers/layer.ts';
export { edgeLayer, placeOnMap, type EdgeField, type MapNetwork } from './layers/network.ts';
export { findName } from './toolkit/basics/names.ts';
export { listed } from './toolkit/lines/shapes.ts';
