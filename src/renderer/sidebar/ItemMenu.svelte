<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Item } from '../../shared/projects.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import type { MenuEntry } from '../ui/menu.ts';

  const { item, name, extra = [] }: { item: Item; name: string; extra?: readonly MenuEntry[] } = $props();
  const open = (type: 'edit' | 'delete') => (): void => void (workbench.dialog = { type, item });
</script>

<Menu
  look="quiet icon"
  label="More for {name}"
  entries={[...extra, { label: 'Name and notes…', run: open('edit') }, { label: 'Delete…', run: open('delete') }]}
>
  <Ellipsis />
</Menu>
