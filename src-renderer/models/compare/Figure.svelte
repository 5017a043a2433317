<script lang="ts">
  import { roundTo } from '@core/numbers';
  import { fixed } from '../../i18n/format';

  interface Props {
    value: number | null;
    before?: number | null;
    decimals?: number;
    /** The direction of a change for the better, if there is one. */
    better?: 1 | -1;
  }

  /** A table cell with a number, and its change since the run before. */
  const { value, before = null, decimals = 0, better }: Props = $props();

  const change = $derived(value === null || before === null ? null : roundTo(value - before, decimals));
  const gain = $derived((change ?? 0) * (better ?? 0));
</script>

<td>
  {value === null ? '–' : fixed(value, decimals)}
  {#if change !== null}
    <span class="small" class:good={gain > 0} class:error={gain < 0} class:muted={gain === 0}>
      {change > 0 ? '+' : change === 0 ? '±' : ''}{fixed(change, change === 0 ? 0 : decimals)}
    </span>
  {/if}
</td>

<style>
  td {
    padding-block: 0;
    white-space: nowrap;
  }

  span {
    margin-left: 3px;
    font-size: 11px;
  }

  .good {
    color: var(--good);
  }
</style>
