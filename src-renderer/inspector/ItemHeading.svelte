<script lang="ts">
  import type { Snippet } from 'svelte';
  import { pin, release } from '../editor/commands/provenance';
  import { provenanceOf } from '../editor/describe';
  import type { Editor } from '../editor/editor.svelte';
  import type { Item } from '../editor/selection';
  import Origin from './Origin.svelte';

  const { editor, item, title, children }: { editor: Editor; item: Item; title: string; children?: Snippet } =
    $props();
</script>

<div class="row">
  <h2 class="truncate">{title}</h2>
  <span class="grow row muted small">{@render children?.()}</span>
  <Origin
    what={title}
    of={provenanceOf(editor, item)}
    onpin={() => pin(editor, item)}
    onrelease={() => release(editor, item)}
  />
</div>

<style>
  div {
    min-height: 24px;
    margin-block: -3px;
  }
</style>
