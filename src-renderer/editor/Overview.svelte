<script lang="ts">
  import WaveSurfer from 'wavesurfer.js';
  import { utteranceDurationS } from '@core/corpus/utterance';
  import { currentTheme } from '../state/theme';
  import type { Editor } from './editor.svelte';
  import { paletteOf } from './lanes/palette';
  import { envelope } from './lanes/waveform/envelope';
  import { middleOf } from './selection';

  const { editor }: { editor: Editor } = $props();

  const HEIGHT_PX = 26;
  const COLUMNS = 2000;

  let surfer: WaveSurfer | undefined = $state.raw();
  const { audio } = $derived(editor.recording);
  const durationS = $derived(utteranceDurationS({ audio }));
  const peaks = $derived(editor.workbench.signals.peaks(editor.recording));
  const percent = (timeS: number): string => `${(100 * Math.max(0, timeS)) / durationS}%`;

  function attachSurfer(container: HTMLElement): () => void {
    const created = WaveSurfer.create({
      container,
      height: HEIGHT_PX,
      cursorWidth: 0,
      normalize: true,
      dragToSeek: true,
    });
    const centreOn = (share: number): void =>
      editor.viewport.scroll(share * durationS - middleOf(editor.viewport.span));
    created.on('click', centreOn);
    created.on('drag', centreOn);
    surfer = created;
    return () => created.destroy();
  }

  $effect(() => {
    const { candidate } = paletteOf(currentTheme());
    surfer?.setOptions({ waveColor: candidate, progressColor: candidate });
  });

  $effect(() => {
    if (durationS === 0) return;
    const sources = peaks
      ? [{ ...peaks, startS: 0, stepS: peaks.samplesPerBucket / audio.sampleRateHz }]
      : [];
    const { min, max } = envelope(sources, { startS: 0, endS: durationS, widthPx: COLUMNS }, COLUMNS);
    // Wavesurfer draws its first channel upwards and its second downwards. A later load rejects this one.
    surfer
      ?.load(
        '',
        [max, min].map((side) => side.map((it) => it || 0)),
        durationS,
      )
      .catch(() => undefined);
  });
</script>

<div class="overview" aria-hidden="true" data-overview>
  <div {@attach attachSurfer}></div>
  <div
    class="window"
    style:left={percent(editor.viewport.span.startS)}
    style:right="calc(100% - {percent(editor.viewport.span.endS)})"
  ></div>
</div>

<style>
  .overview {
    position: relative;
    flex: none;
    height: 27px;
    margin-left: var(--gutter);
    overflow: hidden;
    cursor: pointer;
  }

  .window {
    position: absolute;
    inset-block: 0 1px;
    z-index: 3;
    min-width: 4px;
    border: 1px solid var(--accent);
    border-radius: 3px;
    background: var(--selection);
    pointer-events: none;
  }
</style>
