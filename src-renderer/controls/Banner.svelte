<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  /** Something that stays until it is mended or decided. The children are its buttons. */
  const { text, severe = false, children }: { text: string; severe?: boolean; children?: Snippet } = $props();
</script>

<div class="row" class:severe role="alert">
  <Icon name="warning" />
  <p class="grow">{text}</p>
  {@render children?.()}
</div>

<style>
  div {
    flex: none;
    gap: 8px;
    min-height: 36px;
    padding: 4px 12px;
    border-bottom: 1px solid var(--line);
    background: var(--warning-soft);
  }

  .severe {
    background: var(--danger-soft);
  }

  p {
    overflow-wrap: anywhere;
  }
</style>
