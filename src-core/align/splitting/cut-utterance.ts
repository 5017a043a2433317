import type { Correction, ExtraTier, Span, Syllable, ToneCommand, Utterance } from '../../corpus/schema';
import { BOUNDARY_NAMES, isMandarin, numberedPinyin, utteranceDurationS } from '../../corpus/utterance';
import { roundTo } from '../../numbers';

/** A phrase command comes about this long before the speech that it shapes. */
const PHRASE_LEAD_S = 0.3;
const TIME_DECIMALS = 9;

/** One piece's place in the original. The first and last pieces also own whatever lies beyond their end. */
class Window {
  constructor(
    readonly span: Span,
    private readonly owned: Span,
  ) {}

  owns(timeS: number): boolean {
    return timeS >= this.owned.startS && timeS < this.owned.endS;
  }

  clip({ startS, endS }: Span): Span {
    return { startS: Math.max(startS, this.owned.startS), endS: Math.min(endS, this.owned.endS) };
  }

  time(timeS: number): number {
    return roundTo(timeS - this.span.startS, TIME_DECIMALS);
  }

  shift<T extends Span>(item: T): T {
    return { ...item, startS: this.time(item.startS), endS: this.time(item.endS) };
  }
}

/**
 * The utterances between the cuts, which lie on the F0 grid and in pauses. They refer to the same audio, and every
 * label and correction goes to the piece that holds it. Ids are the caller's to give.
 */
export function cutUtterance(utterance: Utterance, cutsS: readonly number[]): Utterance[] {
  const { imported, ...shared } = utterance;
  const places = placesOf(utterance.syllables);
  return [0, ...cutsS].map((startS, i) => {
    const span = { startS, endS: cutsS[i] ?? utteranceDurationS(utterance) };
    const window = new Window(span, { startS: i === 0 ? -Infinity : startS, endS: cutsS[i] ?? Infinity });
    const syllables = utterance.syllables
      .filter((_, k) => window.owns(places[k]))
      .map((it) => shiftedSyllable(it, window));
    const phrases = <T extends { onsetS: number }>(items: T[]): T[] =>
      items
        .filter((it) => window.owns(it.onsetS + PHRASE_LEAD_S))
        .map((it) => ({ ...it, onsetS: window.time(it.onsetS) }));
    return {
      ...shared,
      ...framesOf(utterance, span, i === cutsS.length),
      audio: audioOf(utterance, span),
      // A text that gave no syllables cannot be divided, and stays with the first piece.
      text: utterance.syllables.length === 0 && i === 0 ? utterance.text : textOf(syllables),
      syllables,
      phraseCommands: phrases(utterance.phraseCommands),
      phraseVetoes: phrases(utterance.phraseVetoes),
      looseToneCommands: utterance.looseToneCommands
        .filter(({ onsetS, offsetS }) => window.owns((onsetS + offsetS) / 2))
        .map((it) => shiftedCommand(it, window)),
      extraTiers: utterance.extraTiers.map((tier) => tierOf(tier, window)),
      dismissedDoubts: dismissalsOf(utterance.dismissedDoubts, syllables, window),
    };
  });
}

/** A time for each syllable. An untimed one goes with the one before it. */
function placesOf(syllables: readonly Syllable[]): number[] {
  let placeS = 0;
  return syllables.map(
    ({ start, finalStart, end }) => (placeS = (start ?? finalStart ?? end)?.timeS ?? placeS),
  );
}

function audioOf({ audio }: Utterance, { startS, endS }: Span): Utterance['audio'] {
  const [first, end] = [startS, endS].map((timeS) => Math.round(timeS * audio.sampleRateHz));
  return { ...audio, firstSample: audio.firstSample + first, sampleCount: end - first };
}

function framesOf(
  { pitch, corrections }: Utterance,
  span: Span,
  isLast: boolean,
): Pick<Utterance, 'pitch' | 'corrections'> {
  if (!pitch) return { pitch, corrections: span.startS === 0 ? corrections : [] };
  const first = Math.round(span.startS / pitch.stepS);
  const end = isLast ? Infinity : Math.round(span.endS / pitch.stepS);
  const clipped = ({ firstFrame, f0Hz, ...rest }: Correction): Correction => ({
    ...rest,
    firstFrame: Math.max(0, firstFrame - first),
    f0Hz: f0Hz.slice(Math.max(0, first - firstFrame), Math.max(0, end - firstFrame)),
  });
  return {
    pitch: { ...pitch, f0Hz: pitch.f0Hz.slice(first, end), confidence: pitch.confidence.slice(first, end) },
    corrections: corrections.map(clipped).filter(({ f0Hz }) => f0Hz.length > 0),
  };
}

function shiftedSyllable(syllable: Syllable, window: Window): Syllable {
  const { nucleus, toneCommands } = syllable;
  const shifted: Syllable = {
    ...syllable,
    nucleus: nucleus && { ...nucleus, span: nucleus.span && window.shift(nucleus.span) },
    toneCommands: toneCommands && {
      ...toneCommands,
      items: toneCommands.items.map((it) => shiftedCommand(it, window)),
    },
  };
  for (const name of BOUNDARY_NAMES) {
    const boundary = syllable[name];
    shifted[name] = boundary && { ...boundary, timeS: window.time(boundary.timeS) };
  }
  return shifted;
}

function shiftedCommand(command: ToneCommand, window: Window): ToneCommand {
  return { ...command, onsetS: window.time(command.onsetS), offsetS: window.time(command.offsetS) };
}

/** An interval that spans a cut appears in both pieces. */
function tierOf(tier: ExtraTier, window: Window): ExtraTier {
  const items = tier.items.flatMap((item) => {
    const clipped = { ...item, ...window.clip(item) };
    const isInside = item.endS > item.startS ? clipped.endS > clipped.startS : window.owns(item.startS);
    return isInside ? [window.shift(clipped)] : [];
  });
  return { ...tier, items };
}

/** A doubt's key names a time after `@`, or a syllable between colons, or else the whole utterance. */
function dismissalsOf(keys: readonly string[], syllables: readonly Syllable[], window: Window): string[] {
  const ids = new Set(syllables.map(({ id }) => id));
  return keys.flatMap((key) => {
    const [, kind, time] = /^(.*)@([\d.]+)$/.exec(key) ?? [];
    if (time) return window.owns(Number(time)) ? [`${kind}@${window.time(Number(time)).toFixed(1)}`] : [];
    const parts = key.split(':');
    return parts.length < 3 || ids.has(parts[1]) ? [key] : [];
  });
}

function textOf(syllables: readonly Syllable[]): string {
  const words = syllables.map((syllable) => {
    const { reading, breakAfter } = syllable;
    const written = reading.hanzi || numberedPinyin(reading);
    const isSpaced = !isMandarin(syllable) || !reading.hanzi;
    return (isSpaced ? ` ${written}` : written) + (breakAfter.punctuation ?? (isSpaced ? ' ' : ''));
  });
  return words.join('').replace(/ +/g, ' ').trim();
}
