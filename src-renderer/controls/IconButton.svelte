<script lang="ts">
  import Icon from './Icon.svelte';
  import type { IconName } from './icons';

  const { icon, label, onclick }: { icon: IconName; label: string; onclick(): unknown } = $props();
</script>

<button type="button" class="quiet" title={label} aria-label={label} {onclick}>
  <Icon name={icon} sizePx={14} />
</button>

<style>
  button.quiet {
    min-width: 24px;
    min-height: 24px;
    padding: 0;
    color: var(--muted);
  }
</style>
