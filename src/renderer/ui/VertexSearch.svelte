<script lang="ts">
  import type { VertexRef } from '../../shared/views.ts';
  import { call } from '../state/engine.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { titleOf } from './format.ts';

  interface Props {
    graph: number;
    label: string;
    /** What the box shows while nothing is typed. */
    value?: string;
    onpick: (vertex: VertexRef) => void;
  }

  const { graph, label, value = '', onpick }: Props = $props();
  const id = $props.id();
  let typed: string | null = $state(null);
  let active: number = $state(0);
  const search = new Query('graph.search', () => (typed === null ? null : { graph, text: typed }));
  const found = $derived(typed === null ? null : search.value);

  function pick(vertex: VertexRef | undefined): void {
    if (!vertex) return;
    typed = null;
    onpick(vertex);
  }

  function onkeydown(event: KeyboardEvent): void {
    const count = found?.length ?? 0;
    const text = typed;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      typed ??= '';
      active = count && (active + (event.key === 'ArrowDown' ? 1 : count - 1)) % count;
    } else if (event.key === 'Escape' && text !== null) typed = null;
    else if (event.key !== 'Enter' || text === null) return;
    // Enter can come before the suggestions for what was typed.
    else if (search.loading) attempt(async () => pick((await call('graph.search', { graph, text })).at(0)));
    else pick(found?.[active]);
    event.preventDefault();
  }
</script>

<div class="search">
  <input
    role="combobox"
    aria-label={label}
    aria-autocomplete="list"
    aria-controls={id}
    aria-expanded={!!found?.length}
    aria-activedescendant={found?.length ? `${id}-${active}` : undefined}
    placeholder="Type an id or a name"
    autocomplete="off"
    spellcheck="false"
    value={typed ?? value}
    oninput={(event) => ([typed, active] = [event.currentTarget.value, 0])}
    onfocus={(event) => event.currentTarget.select()}
    onblur={() => (typed = null)}
    {onkeydown}
  />
  <ul {id} class="popup" role="listbox" aria-label="Matching vertices" hidden={!found?.length}>
    {#each found ?? [] as vertex, i (vertex.id)}
      <li
        id="{id}-{i}"
        class="option"
        role="option"
        aria-selected={i === active}
        onmousedown={(event) => {
          event.preventDefault();
          pick(vertex);
        }}
      >
        <span class="clip">{titleOf(vertex)}</span>
        {#if vertex.label}<span class="muted clip">{vertex.id}</span>{/if}
      </li>
    {/each}
  </ul>
  {#if found?.length === 0}<p class="popup muted none" role="status">No vertex matches.</p>{/if}
</div>

<style>
  .search {
    position: relative;
  }
  .popup {
    position: absolute;
    top: calc(100% + 3px);
    width: 100%;
  }
  .none {
    padding: 8px 12px;
  }
</style>
