<script lang="ts">
  import { untrack } from 'svelte';
  import { on } from 'svelte/events';
  import { player } from '../audio/player.svelte';
  import { preferences } from '../state/preferences.svelte';
  import { secondsPerPixel, timeAt, xOf } from './axis';
  import type { Editor } from './editor.svelte';
  import { LANES_ID } from './focus';
  import NucleusLane from './lanes/nuclei/NucleusLane.svelte';
  import PhraseLane from './lanes/phrases/PhraseLane.svelte';
  import PitchLane from './lanes/pitch/PitchLane.svelte';
  import SegmentLane from './lanes/segments/SegmentLane.svelte';
  import SpectrogramLane from './lanes/spectrogram/SpectrogramLane.svelte';
  import SyllableLane from './lanes/syllables/SyllableLane.svelte';
  import TimelineLane from './lanes/timeline/TimelineLane.svelte';
  import ToneLane from './lanes/tones/ToneLane.svelte';
  import WaveformLane from './lanes/waveform/WaveformLane.svelte';
  import { t } from './messages';

  const { editor }: { editor: Editor } = $props();

  /** A trackpad pinch arrives as a wheel with Ctrl held, in much smaller steps than a mouse's. */
  const ZOOM_PER_PX = { wheel: 0.002, pinch: 0.01 };
  const LARGEST_PINCH_PX = 25;
  const LINE_PX = 16;

  let overlay: HTMLElement;
  const { workbench, axis, span } = $derived(editor);
  const isBusy = $derived(
    workbench.signals.loading ||
      workbench.documents.analysing.has(editor.id) ||
      workbench.chosenId !== editor.id,
  );
  /** Kept near the lanes, as an element millions of pixels wide is not drawn. */
  const leftOf = (timeS: number): number => Math.max(-2, Math.min(axis.widthPx + 2, xOf(axis, timeS)));

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PX;
    const [acrossPx, downPx] = [event.deltaX * scale, event.deltaY * scale];
    if (event.shiftKey || Math.abs(acrossPx) > Math.abs(downPx)) {
      editor.viewport.scroll((acrossPx || downPx) * secondsPerPixel(axis));
    } else {
      const rate =
        event.ctrlKey && Math.abs(downPx) < LARGEST_PINCH_PX ? ZOOM_PER_PX.pinch : ZOOM_PER_PX.wheel;
      editor.viewport.zoom(
        Math.exp(downPx * rate),
        timeAt(axis, event.clientX - overlay.getBoundingClientRect().left),
      );
    }
  }

  $effect(() => {
    // A new utterance takes the keys, unless they are busy in a list or a field.
    void editor;
    if (document.activeElement === document.body) untrack(() => document.getElementById(LANES_ID)?.focus());
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  id={LANES_ID}
  class="lanes"
  role="application"
  tabindex="0"
  aria-label={t('lanes')}
  aria-busy={isBusy}
  data-region-focus
  data-utterance={editor.id}
  data-start-s={axis.startS}
  data-end-s={axis.endS}
  {@attach (element) => on(element, 'wheel', onWheel, { passive: false })}
>
  <TimelineLane {editor} />
  <WaveformLane {editor} />
  {#if preferences.spectrogram}<SpectrogramLane {editor} />{/if}
  <PitchLane {editor} />
  <SyllableLane {editor} />
  <SegmentLane {editor} />
  <NucleusLane {editor} />
  <ToneLane {editor} />
  <PhraseLane {editor} />

  <div class="overlay" bind:this={overlay} bind:clientWidth={editor.workbench.laneWidthPx}>
    {#if span}
      <div
        class="selected"
        style:left="{leftOf(span.startS)}px"
        style:width="{leftOf(span.endS) - leftOf(span.startS)}px"
      ></div>
    {/if}
    {#if !span || editor.item?.kind === 'syllable' || editor.selection.lane === 'segments'}
      <div class="line" class:faint={!!span} style:translate="{Math.floor(leftOf(editor.cursorS))}px"></div>
    {/if}
    {#if player.positionS !== null}
      <div class="line playhead" style:translate="{leftOf(player.positionS)}px"></div>
    {/if}
  </div>
</div>

<style>
  .lanes {
    position: relative;
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
    border-top: 1px solid var(--line);
    background: var(--surface);
    outline: none;
    user-select: none;
  }

  /* The keys are elsewhere: the current lane fades. */
  .lanes:not(:focus-within) :global(.current .gutter) {
    background: var(--panel);
    box-shadow: none;
  }

  .overlay {
    position: absolute;
    inset: 0 0 0 var(--gutter);
    contain: strict;
    pointer-events: none;
  }

  .overlay > div {
    position: absolute;
    inset-block: 0;
  }

  .selected {
    border-inline: 1px solid color-mix(in srgb, var(--accent) 55%, transparent);
    background: var(--selection);
  }

  .line {
    width: 1px;
    background: var(--accent);
    will-change: translate;
  }

  .faint {
    opacity: 0.4;
  }

  .playhead {
    background: var(--danger);
  }
</style>
