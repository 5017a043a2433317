<script lang="ts">
  import { t } from './messages';

  /** A folded list in a report. It shows nothing if it is empty. */
  const { title, lines, severe = false }: { title: string; lines: string[]; severe?: boolean } = $props();

  const MAX_LINES = 500;
  const OPEN_UP_TO = 5;
</script>

{#if lines.length > 0}
  <details open={severe || lines.length <= OPEN_UP_TO}>
    <summary class:error={severe}>{title} <span class="badge">{lines.length}</span></summary>
    <ul class="small">
      {#each lines.slice(0, MAX_LINES) as line, index (index)}<li>{line}</li>{/each}
      {#if lines.length > MAX_LINES}<li class="muted">
          {t('more', { count: lines.length - MAX_LINES })}
        </li>{/if}
    </ul>
  </details>
{/if}

<style>
  ul {
    padding: 4px 0 0 14px;
    overflow-wrap: anywhere;
  }
</style>
