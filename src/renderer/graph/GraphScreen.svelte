<script lang="ts">
  import type { GraphInfo } from '../../shared/projects.ts';
  import { plural } from '../../shared/words.ts';
  import { graphExports } from '../picture/export.ts';
  import ItemMenu from '../sidebar/ItemMenu.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import Header from '../ui/Header.svelte';
  import TabbedView from '../ui/TabbedView.svelte';
  import OverviewTab from './OverviewTab.svelte';
  import ReportTab from './ReportTab.svelte';
  import SetUpTab from './SetUpTab.svelte';
  import StepsTab from './StepsTab.svelte';

  import { chooseBaseMap, chooseLayer } from '../state/actions.ts';

  const { graph, tab }: { graph: GraphInfo; tab: string | undefined } = $props();
  const { id, name, notes, vertices, edges, report } = $derived(graph);
  const about = $derived(
    `${plural(vertices, 'vertex', 'vertices')} · ${plural(edges, 'edge')} · ${report.directed ? 'directed' : 'undirected'}`,
  );
  const tabs = $derived([
    'Find paths',
    'Overview',
    'Step through',
    ...('file' in graph.origin ? ['Import report'] : []),
  ]);
  const ofMap = $derived([
    { label: 'Add a layer…', run: (): void => chooseLayer(graph) },
    { label: 'Base map from OpenStreetMap…', run: (): void => chooseBaseMap(graph) },
    null,
  ]);
</script>

<Header title={name} {about} {notes}>
  <ItemMenu
    item={{ kind: 'graph', id }}
    name="this graph"
    extra={[...(graph.isMap ? ofMap : []), ...graphExports(graph, 'Export'), null]}
  />
</Header>
<TabbedView {tabs} {tab} onchange={(tab) => workbench.go({ screen: 'graph', id, tab })}>
  {#snippet children(current)}
    {#if current === 'Overview'}
      <OverviewTab {graph} />
    {:else if current === 'Step through'}
      <StepsTab {graph} />
    {:else if current === 'Import report'}
      <ReportTab {graph} />
    {:else}
      <SetUpTab {graph} />
    {/if}
  {/snippet}
</TabbedView>
