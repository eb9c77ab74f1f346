/** Generated graphs, as imports. */
import { gridNetwork, randomNetwork, rmatNetwork } from '../../../kernels/network/generate.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { currencyNetwork, streetNetwork } from '../../../kernels/network/samples.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Recipe } from '../../../shared/projects.ts';
import { describeNetwork } from '../../formats/index.ts';
import { type Project, save } from '../../store/database.ts';
import type { Imported } from '../../store/graphs.ts';
import { listLayers, saveLayer, saveBaseMap } from '../../store/layers.ts';
import { storeGraph } from './cache.ts';
import { townStreets, townLayers, townBaseMap } from './town.ts';
import { type ImportReport } from '../../../shared/imports.ts';

const MAX_ARCS = 1_000_000_000;

function build({
  shape,
  vertices,
  degree,
  seed = 1,
}: Recipe): [name: string, network: Network, Pick<ImportReport, 'weight' | 'profile'>?] {
  const size = vertices ?? (shape === 'streets' ? 2000 : 100_000);
  if (size * (degree ?? 10) > MAX_ARCS)
    throw new Refusal('too-large', 'That is more than a billion arcs. Ask for fewer vertices, or a lower degree.');
  const side = Math.max(2, Math.round(Math.sqrt(size)));
  switch (shape) {
    case 'town':
      return ['Riverford', townStreets(), { weight: 'seconds', profile: 'foot' }];
    case 'streets':
      return ['Sample town', streetNetwork(side, seed)];
    case 'negative-cycle':
      return ['Exchange rates', currencyNetwork()];
    case 'random':
      return [`Random, ${size.toLocaleString('en')} vertices`, randomNetwork(size, degree ?? 10, seed)];
    case 'grid':
      return [`Grid, ${side} by ${side}`, gridNetwork(side, seed)];
    case 'rmat':
      return [
        `R-MAT, scale ${Math.round(Math.log2(size))}`,
        rmatNetwork(Math.round(Math.log2(size)), degree ?? 16, seed),
      ];
  }
}

export function generate(recipe: Recipe): Imported {
  const [name, network, own] = build(recipe);
  const report = { ...describeNetwork(network, 'generated', own?.weight ?? network.columns[0].name), ...own };
  return { name, network, origin: { recipe }, report };
}

/** Stores any graph. The generated town brings its layers and its base map. */
export function storeWithLayers(project: Project, imported: Imported): number {
  const { origin } = imported;
  if (!('recipe' in origin) || origin.recipe.shape !== 'town') return storeGraph(project, imported);
  return save(project, () => {
    const id = storeGraph(project, imported);
    if (listLayers(project).some(({ graph }) => graph === id)) return id;
    for (const [name, content] of Object.entries(townLayers())) saveLayer(project, id, name, content);
    saveBaseMap(project, id, townBaseMap());
    return id;
  });
}
