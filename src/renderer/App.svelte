<script lang="ts">
  import CompareScreen from './compare/CompareScreen.svelte';
  import GraphScreen from './graph/GraphScreen.svelte';
  import HomeScreen from './home/HomeScreen.svelte';
  import DropZone from './import/DropZone.svelte';
  import RunScreen from './run/RunScreen.svelte';
  import Dialogs from './sidebar/Dialogs.svelte';
  import Sidebar from './sidebar/Sidebar.svelte';
  import { onShortcut } from './state/shortcuts.ts';
  import { theme } from './state/theme.svelte.ts';
  import { workbench } from './state/workbench.svelte.ts';
  import Notice from './ui/Notice.svelte';
  import Toasts from './ui/Toasts.svelte';

  const view = $derived(workbench.view);
  const graph = $derived(workbench.graph(workbench.currentGraph ?? 0));
  const run = $derived(view.screen === 'run' ? workbench.run(view.id) : undefined);
  const screenKey = $derived([workbench.project?.file, workbench.generation, view.screen, graph?.id, run?.id].join());

  $effect(() => {
    document.documentElement.style.colorScheme = theme.dark ? 'dark' : 'light';
    document.title = workbench.project ? `${workbench.project.name} – Surepath` : 'Surepath';
  });
</script>

<svelte:window onkeydown={onShortcut} />

<div class="app">
  <Sidebar />
  <main>
    {#key screenKey}
      {#if workbench.disconnected}
        <div class="centre">
          <Notice tone="bad">
            The engine cannot be reached. Everything saved is safe: start Surepath again to go on.
          </Notice>
        </div>
      {:else if !workbench.started}
        <div class="centre"><progress aria-label="Opening the project"></progress></div>
      {:else if view.screen === 'graph' && graph}
        <GraphScreen {graph} tab={view.tab} />
      {:else if view.screen === 'run' && run && graph}
        <RunScreen {run} {graph} {view} />
      {:else if view.screen === 'compare'}
        <CompareScreen a={view.a} b={view.b} />
      {:else}
        <HomeScreen />
      {/if}
    {/key}
  </main>
</div>
<Dialogs />
<DropZone />
<Toasts />

<style>
  .app {
    display: grid;
    grid-template: 100vh / 244px minmax(0, 1fr);
    min-width: 900px;
  }
  main {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
</style>
