<script lang="ts">
  import { preferences } from '../../../state/preferences.svelte';
  import { secondsPerPixel, xOf } from '../../axis';
  import type { Editor } from '../../editor.svelte';
  import { lengthOf } from '../../selection';
  import Lane from '../Lane.svelte';
  import { t } from '../messages';
  import { strokePath, traceCurve, type Surface } from '../paint';
  import { envelope, largestAmplitude, type Extremes } from './envelope';

  const { editor }: { editor: Editor } = $props();

  /** Until the peaks of a long recording arrive, a view this short is drawn from samples. */
  const SAMPLES_UP_TO_S = 16;
  const WIDEST_BUCKET_PX = 2;
  const LINE_BELOW_SAMPLES_PER_PX = 4;
  const INTENSITY_RANGE_DB = 55;
  /** Praat's intensity of a full-scale signal. */
  const FULL_SCALE_DB = 94;

  const { recording } = $derived(editor);
  const signals = $derived(editor.workbench.signals);
  const peaks = $derived(signals.peaks(recording));
  /** One scale for the whole utterance, so that heights do not depend on the view. */
  const amplitude = $derived((peaks && largestAmplitude(peaks)) || 1);

  function draw(surface: Surface): void {
    drawWave(surface);
    if (preferences.intensity) drawIntensity(surface);
  }

  function sources({ axis }: Surface): Extremes[] {
    const sampleS = 1 / recording.audio.sampleRateHz;
    const coarse = peaks ? [{ ...peaks, startS: 0, stepS: peaks.samplesPerBucket * sampleS }] : [];
    const needsSamples = peaks
      ? coarse[0].stepS > WIDEST_BUCKET_PX * secondsPerPixel(axis)
      : lengthOf(axis) <= SAMPLES_UP_TO_S;
    const pieces = needsSamples ? signals.samples(recording, axis) : [];
    if (pieces.length === 0) return coarse;
    return pieces.map(({ span, data }) => ({
      startS: span.startS,
      stepS: sampleS,
      min: data.samples,
      max: data.samples,
    }));
  }

  function drawWave(surface: Surface): void {
    const { axis, heightPx, palette, context } = surface;
    const yOf = (value: number): number => heightPx / 2 - (value / amplitude) * (heightPx / 2 - 2);
    const all = sources(surface);
    if (
      all[0]?.min === all[0]?.max &&
      secondsPerPixel(axis) * recording.audio.sampleRateHz < LINE_BELOW_SAMPLES_PER_PX
    ) {
      for (const { startS, stepS, min: samples } of all) {
        const first = Math.max(0, Math.floor((axis.startS - startS) / stepS));
        const end = Math.min(samples.length, Math.ceil((axis.endS - startS) / stepS) + 1);
        strokePath(surface, { colour: palette.wave }, (path) =>
          traceCurve(
            path,
            first,
            end,
            (i) => xOf(axis, startS + i * stepS),
            (i) => yOf(samples[i]),
          ),
        );
      }
      return;
    }
    const { min, max } = envelope(all, axis, context.canvas.width);
    const columnPx = axis.widthPx / min.length;
    context.fillStyle = palette.wave;
    // Upright rectangles are drawn much faster than one jagged outline.
    min.forEach((low, i) =>
      context.fillRect(i * columnPx, yOf(max[i]) - 0.5, columnPx, yOf(low) - yOf(max[i]) + 1),
    );
  }

  function drawIntensity(surface: Surface): void {
    const { axis, heightPx, palette } = surface;
    const pieces = signals.details(recording, axis);
    const { stepS } = editor;
    const topDb = FULL_SCALE_DB + 20 * Math.log10(amplitude);
    const points = pieces.flatMap(({ data }) =>
      Array.from(data.intensityDb, (db, i) => ({
        x: xOf(axis, (data.firstFrame + i) * stepS),
        y: Math.min(1, (topDb - db) / INTENSITY_RANGE_DB) * (heightPx - 1),
      })),
    );
    strokePath(surface, { colour: palette.intensity, widthPx: 1.25 }, (path) =>
      traceCurve(
        path,
        0,
        points.length,
        (i) => points[i].x,
        (i) => points[i].y,
      ),
    );
  }
</script>

<Lane {editor} name="waveform" label={t('waveform')} size={{ leastPx: 36, growth: 1.3 }} {draw} />
