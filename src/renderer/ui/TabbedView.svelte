<script lang="ts">
  import { Tabs } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    tabs: readonly string[];
    /** The first tab stands in for one that is not there. */
    tab: string | undefined;
    onchange: (tab: string) => void;
    children: Snippet<[string]>;
  }

  const { tabs, tab, onchange, children }: Props = $props();
  const current = $derived(tab !== undefined && tabs.includes(tab) ? tab : tabs[0]);
</script>

<Tabs.Root class="tabs" bind:value={() => current, onchange}>
  <Tabs.List>
    {#each tabs as name (name)}<Tabs.Trigger value={name}>{name}</Tabs.Trigger>{/each}
  </Tabs.List>
  {#each tabs as name (name)}
    <Tabs.Content value={name}>
      {#if name === current}{@render children(name)}{/if}
    </Tabs.Content>
  {/each}
</Tabs.Root>
