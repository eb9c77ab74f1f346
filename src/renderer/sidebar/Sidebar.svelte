<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Construction from '@lucide/svelte/icons/construction';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Moon from '@lucide/svelte/icons/moon';
  import Plus from '@lucide/svelte/icons/plus';
  import Route from '@lucide/svelte/icons/route';
  import Sun from '@lucide/svelte/icons/sun';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import { CHECK_TITLE } from '../../shared/device-check.ts';
  import type { ScenarioInfo } from '../../shared/projects.ts';
  import { changeCount, onlyChanges } from '../../shared/scenarios.ts';
  import { measured, plural } from '../../shared/words.ts';
  import { draftFor } from '../state/draft.svelte.ts';
  import { COMMANDS, openProject } from '../state/actions.ts';
  import { theme } from '../state/theme.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import mark from '../ui/mark.svg';
  import Menu from '../ui/Menu.svelte';
  import Entry from './Entry.svelte';
  import Queue from './Queue.svelte';
  import { standing } from './standing.ts';

  import LayerEntry from './LayerEntry.svelte';

  const { project, view } = $derived(workbench);
  const recent = $derived(workbench.recent.filter(({ path }) => path !== project?.file));
  const projectMenu = $derived([
    { label: 'New project…', run: COMMANDS['new-project'] },
    { label: 'Open project…', run: COMMANDS['open-project'] },
    { label: 'Save a copy…', run: COMMANDS['save-copy'] },
    ...(recent.length ? [null] : []),
    ...recent.map(({ name, path }) => ({ label: name, run: (): void => attempt(() => openProject(path)) })),
  ]);

  function tryScenario({ graph: id, name, ...changes }: ScenarioInfo): void {
    const graph = workbench.graph(id);
    if (!graph) return;
    draftFor(graph).scenario = { name, ...onlyChanges(changes) };
    draftFor(graph).compareChanges();
  }
</script>

<nav aria-label="Project">
  <div class="project">
    <Menu look="quiet" entries={projectMenu}>
      <img src={mark} alt="Project:" width="22" height="22" />
      <strong class="grow clip">{project?.name ?? 'Surepath'}</strong>
      <ChevronDown />
    </Menu>
  </div>

  <div class="lists">
    <div class="row heading">
      <h2 class="grow">Graphs</h2>
      <button
        class="quiet icon"
        aria-label="Add a graph"
        title="Add a graph"
        onclick={() => workbench.go({ screen: 'home' })}
      >
        <Plus />
      </button>
    </div>
    <ul>
      {#each project?.graphs ?? [] as { id, name, vertices } (id)}
        <Entry
          item={{ kind: 'graph', id }}
          {name}
          detail={plural(vertices, 'vertex', 'vertices')}
          icon={Waypoints}
          current={view.screen === 'graph' && view.id === id}
          to={{ screen: 'graph', id }}
        />
        {#each project?.layers.filter(({ graph }) => graph === id) ?? [] as layer (layer.id)}<LayerEntry
            {layer}
          />{/each}
      {:else}<li class="empty">None yet.</li>{/each}
    </ul>

    <div class="row heading">
      <h2 class="grow">Runs</h2>
      <button class="quiet icon" aria-label="New run" title="New run" onclick={COMMANDS['new-run']}><Plus /></button>
    </div>
    <ul>
      {#each project?.runs.toReversed() ?? [] as run (run.id)}
        {@const { icon, word, tone } = standing(run)}
        <Entry
          item={{ kind: 'run', id: run.id }}
          name={run.name}
          detail="#{run.id} · {word} · {workbench.graph(run.graph)?.name}"
          {icon}
          {tone}
          current={view.screen === 'run' && view.id === run.id}
          to={{ screen: 'run', id: run.id }}
        />
      {:else}<li class="empty">Each run is saved here.</li>{/each}
    </ul>

    <div class="row heading"><h2>Saved paths</h2></div>
    <ul>
      {#each project?.paths ?? [] as { id, name, run, source, target, distance, hops } (id)}
        {@const unit = workbench.unitOf(workbench.run(run))}
        <Entry
          item={{ kind: 'path', id }}
          {name}
          detail="{measured(distance, unit === 'hops' ? null : unit)} in {plural(hops, 'hop')}"
          icon={Route}
          current={false}
          to={{ screen: 'run', id: run, source, target }}
        />
      {:else}<li class="empty">Save a path to keep it here.</li>{/each}
    </ul>
    {#if project?.scenarios.length}
      <div class="row heading"><h2>Scenarios</h2></div>
      <ul>
        {#each project.scenarios as scenario (scenario.id)}
          <Entry
            item={{ kind: 'scenario', id: scenario.id }}
            name={scenario.name}
            detail="{plural(changeCount(scenario), 'change')} · {workbench.graph(scenario.graph)?.name}"
            icon={Construction}
            current={false}
            to={{ screen: 'graph', id: scenario.graph }}
            onopen={() => tryScenario(scenario)}
          />
        {/each}
      </ul>
    {/if}
  </div>

  <Queue />
  <div class="row foot">
    <span class="grow muted small">Saved as you work</span>
    <button
      class="quiet icon"
      aria-label={CHECK_TITLE}
      title={CHECK_TITLE}
      onclick={() => (workbench.dialog = { type: 'device-check' })}
    >
      <Gauge />
    </button>
    <button class="quiet icon" aria-label="Keyboard shortcuts" title="Keyboard shortcuts" onclick={COMMANDS.shortcuts}>
      <Keyboard />
    </button>
    <button class="quiet icon" aria-label="Switch theme" title="Switch theme" onclick={() => theme.toggle()}>
      {#if theme.dark}<Sun />{:else}<Moon />{/if}
    </button>
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-right: 1px solid var(--line);
  }
  .project {
    padding: 10px 8px 2px;
  }
  .project :global(button) {
    gap: 9px;
    width: 100%;
    min-height: 38px;
    padding: 0 8px;
    text-align: left;
  }
  .lists {
    flex: 1;
    padding: 0 8px 8px;
    overflow: auto;
  }
  .heading {
    height: 30px;
    margin-top: 10px;
    padding-left: 8px;
  }
  h2 {
    color: var(--muted);
    font-size: 0.8rem;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .empty {
    padding: 2px 8px;
    color: var(--muted);
    font-size: 0.9rem;
  }
  .foot {
    gap: 0;
    padding: 6px 8px 6px 16px;
    border-top: 1px solid var(--line);
  }
</style>
