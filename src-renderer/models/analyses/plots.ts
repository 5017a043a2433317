import * as Plot from '@observablehq/plot';
import type { Tone } from '@core/corpus/schema';
import type { Analyses } from '@core/generation/analyses';
import { quantile, sum } from '@core/numbers';
import { term } from '../../i18n/terms';
import { legend, type Size } from '../charts/svg';
import { t } from './messages';

const AXIS = { labelAnchor: 'center', labelArrow: false } as const;
const FRAME = { marginLeft: 52, marginRight: 12, marginTop: 14, marginBottom: 36 };
const TIME_COLOURS = { onset: 'var(--accent)', turn: 'var(--second-model)', offset: 'var(--model)' };
/** A few stray values must not squeeze all the others. */
const TRIMMED_SHARE = 0.005;

type Toned = { tone: Tone };
const toneName = (tone: Tone): string => term(`tone${tone}`);
const toneColour = ({ tone }: Toned): string => `var(--tone-${tone})`;
const TONE_FACETS = { axis: null, padding: 0.08 };
const TONE_AXIS = { type: 'band', label: null, tickFormat: toneName, tickSize: 0, padding: 0.35 } as const;

/** Figure 3 of the command-response paper. */
function timing({ commands, timing: lines }: Analyses, { width }: Size): Plot.PlotOptions {
  const colourOf = (k: number, count: number): string =>
    TIME_COLOURS[k === 0 ? 'onset' : k === count - 1 ? 'offset' : 'turn'];
  const tonal = commands.filter(({ tone }) => tone !== 5);
  const points = tonal.flatMap(({ tone, finalS, timesS }) =>
    timesS.map((timeS, k) => ({ tone, finalS, timeS, colour: colourOf(k, timesS.length) })),
  );
  const [shortS, longS] = trimmedRange(points.map(({ finalS }) => finalS));
  const fitted = [...new Set(tonal.map(({ tone }) => tone))].flatMap((tone) =>
    lines[tone].map(({ interceptS, slope }, k, all) => ({
      tone,
      y1: interceptS + slope * shortS,
      y2: interceptS + slope * longS,
      colour: colourOf(k, all.length),
    })),
  );
  const entries = (['onset', 'turn', 'offset'] as const).map((name) => ({
    name: t(name),
    colour: TIME_COLOURS[name],
  }));
  return {
    ...FRAME,
    marginTop: 26,
    fx: TONE_FACETS,
    x: { ...AXIS, domain: [shortS, longS], ticks: 3, inset: 6, label: t('finalAxis') },
    y: {
      ...AXIS,
      domain: trimmedRange(points.map(({ timeS }) => timeS)),
      inset: 6,
      grid: true,
      label: t('timingAxis'),
    },
    marks: [
      Plot.frame({ stroke: 'var(--line)' }),
      Plot.dot(points, {
        fx: 'tone',
        x: 'finalS',
        y: 'timeS',
        fill: 'colour',
        r: 1.5,
        fillOpacity: 0.4,
        clip: true,
      }),
      Plot.link(fitted, {
        fx: 'tone',
        x1: shortS,
        x2: longS,
        y1: 'y1',
        y2: 'y2',
        stroke: 'colour',
        strokeWidth: 2,
        clip: true,
      }),
      facetNames(fitted),
      ...legend(entries, width).marks,
    ],
  };
}

/** A pair's two commands have opposite signs, so each gets a box in its tone's column. */
function amplitudes({ commands }: Analyses): Plot.PlotOptions {
  const boxes = [0, 1].map((k) =>
    toneBoxes(
      commands.flatMap(({ tone, amplitudes: own }) => (k < own.length ? { tone, value: own[k] } : [])),
    ),
  );
  return {
    ...FRAME,
    x: TONE_AXIS,
    y: { ...AXIS, grid: true, label: t('amplitudeAxis') },
    marks: [Plot.ruleY([0]), ...boxes],
  };
}

function durations(analyses: Analyses): Plot.PlotOptions {
  const values = analyses.durations.map(({ tone, durationS }) => ({ tone, value: durationS }));
  return {
    ...FRAME,
    x: TONE_AXIS,
    y: { ...AXIS, grid: true, zero: true, label: t('durationAxis') },
    marks: [toneBoxes(values)],
  };
}

/** A template is the bolder, the more of its tone's nuclei it stands for. */
function templates(analyses: Analyses): Plot.PlotOptions {
  const points = analyses.templates.flatMap(({ tone, shape, count }, template) => {
    const share = count / sum(analyses.templates.filter((it) => it.tone === tone).map((it) => it.count));
    return shape.map((value, k) => ({ tone, template, share, value, time: k / (shape.length - 1) }));
  });
  return {
    ...FRAME,
    fx: TONE_FACETS,
    x: { ...AXIS, ticks: [0, 1], tickFormat: 'd', inset: 8, label: t('nucleusAxis') },
    y: { ...AXIS, grid: true, insetTop: 22, insetBottom: 6, label: t('shapeAxis') },
    marks: [
      Plot.frame({ stroke: 'var(--line)' }),
      Plot.line(points, {
        fx: 'tone',
        x: 'time',
        y: 'value',
        z: 'template',
        stroke: toneColour,
        strokeWidth: ({ share }) => 0.6 + 4 * share,
        curve: 'monotone-x',
      }),
      facetNames(points),
    ],
  };
}

/** Figure 5 of the tone nucleus paper, as a rate within each tone. */
function mismatches(analyses: Analyses): Plot.PlotOptions {
  const rates = analyses.mismatches
    .filter(({ nuclei }) => nuclei > 0)
    .map((it) => ({ ...it, percent: (100 * it.mismatched) / it.nuclei }));
  const highest = Math.max(1, ...rates.map(({ percent }) => percent));
  return {
    ...FRAME,
    x: TONE_AXIS,
    y: { ...AXIS, grid: true, domain: [0, 1.15 * highest], label: t('mismatchAxis') },
    marks: [
      Plot.barY(rates, { x: 'tone', y: 'percent', fill: toneColour }),
      Plot.text(rates, {
        x: 'tone',
        y: 'percent',
        dy: -8,
        text: ({ mismatched, nuclei }) => `${mismatched}/${nuclei}`,
      }),
      Plot.ruleY([0]),
    ],
  };
}

export const PLOTS = { timing, templates, amplitudes, durations, mismatches };

function toneBoxes(values: (Toned & { value: number })[]): Plot.Markish {
  return ([1, 2, 3, 4, 5] as const).map((tone) =>
    Plot.boxY(
      values.filter((it) => it.tone === tone),
      { x: 'tone', y: 'value', fill: toneColour({ tone }), r: 1.2 },
    ),
  );
}

function facetNames(items: Toned[]): Plot.Markish {
  const tones = [...new Set(items.map(({ tone }) => tone))];
  return Plot.text(tones, {
    fx: (tone) => tone,
    text: toneName,
    frameAnchor: 'top-left',
    dx: 6,
    dy: 6,
    fontWeight: 600,
  });
}

function trimmedRange(values: number[]): [number, number] {
  return [quantile(values, TRIMMED_SHARE), quantile(values, 1 - TRIMMED_SHARE)];
}
