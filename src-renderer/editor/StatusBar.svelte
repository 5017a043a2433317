<script lang="ts">
  import { toSemitones } from '@core/numbers';
  import { fixed, timeText } from '../i18n/format';
  import { timeAt } from './axis';
  import { describeSelection } from './describe';
  import type { Editor } from './editor.svelte';
  import { hover } from './lanes/hover.svelte';
  import { t } from './messages';

  const { editor }: { editor: Editor } = $props();

  const timeS = $derived(hover.x === null ? editor.cursorS : timeAt(editor.axis, hover.x));
  /** The value of the nearest frame, at any zoom. */
  const f0Hz: number | undefined = $derived(editor.f0Hz[Math.round(timeS / editor.stepS)]);
  const pitchText = (hz: number): string => `${hz.toFixed(1)} Hz · ${fixed(toSemitones(hz), 2)} st`;
</script>

<div class="row muted">
  <p class="grow truncate" role="status" data-selection>{describeSelection(editor)}</p>
  {#if hover.x !== null}
    <p data-pointer>
      {timeText(timeS, 3)}{#if hover.hz !== null && hover.hz > 0}&nbsp;· {pitchText(hover.hz)}{/if}
    </p>
  {/if}
  {#if f0Hz !== undefined}
    <p class="f0" data-readout>F0 {f0Hz > 0 ? pitchText(f0Hz) : t('unvoiced')}</p>
  {/if}
</div>

<style>
  .row {
    flex: none;
    gap: 14px;
    height: 23px;
    padding: 0 10px;
    border-top: 1px solid var(--line);
    font-size: 11.5px;
    white-space: nowrap;
    contain: strict;
  }

  .f0 {
    min-width: 132px;
    color: var(--text);
    text-align: right;
  }
</style>
