<script lang="ts">
  import type { Component } from 'svelte';
  import type { Item } from '../../shared/projects.ts';
  import type { View } from '../state/view.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import ItemMenu from './ItemMenu.svelte';

  interface Props {
    item: Item;
    name: string;
    detail: string;
    icon: Component;
    tone?: string;
    current: boolean;
    to: View;
    /** Called before going there. */
    onopen?: () => void;
  }

  const { item, name, detail, icon: Icon, tone = 'muted', current, to, onopen }: Props = $props();

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'F2' || key === 'Delete') workbench.dialog = { type: key === 'F2' ? 'edit' : 'delete', item };
  }
</script>

<li class={['row', { current }]}>
  <button
    class="open"
    aria-current={current ? 'page' : undefined}
    title={name}
    onclick={() => {
      onopen?.();
      workbench.go(to);
    }}
    {onkeydown}
  >
    <span class="row" style:color="var(--{tone})"><Icon /></span>
    <span class="grow">
      <span class="clip">{name}</span>
      <span class="clip muted small">{detail}</span>
    </span>
  </button>
  <span class="more"><ItemMenu {item} {name} /></span>
</li>

<style>
  li {
    gap: 0;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--sunken);
  }
  li.current {
    background: var(--accent-soft);
  }
  .open {
    flex: 1;
    gap: 9px;
    min-width: 0;
    padding: 4px 0 4px 8px;
    border: 0;
    background: none;
    line-height: 1.3;
    text-align: left;
  }
  .open > .row {
    flex: none;
  }
  .clip {
    display: block;
  }
  li:not(:hover, :focus-within) .more {
    opacity: 0;
  }
</style>
