import { shapeOf } from '../../nucleus/mismatch';
import { FULL_TONES, toneCosts, type FullTone } from '../../nucleus/tone-evidence';
import { roundTo } from '../../numbers';
import type { Doubt } from '../doubt';
import type { Syllable } from '../schema';
import { finalSpan, isMandarin, isTimed, numberedPinyin } from '../utterance';
import { graded, isManual, syllableDoubt, type Evidence } from './evidence';

/** How much better another tone must suit the F0, as in `toneCosts`, if something else speaks for it too, and if not. */
const PLAUSIBLE_TONE_MARGIN = 4;
const ANY_TONE_MARGIN = 8;
const CERTAIN_MARGIN = 20;
/** Of the aligner, in the sounds of a reading that has alternatives. */
const REFUTED_CONFIDENCE = 0.5;
const CONFIRMED_CONFIDENCE = 0.95;
/** Any F0 doubt explains a poor fit. One this severe, or this long, leaves nothing to judge a tone by. */
const WRONG_F0_SEVERITY = 0.5;
const WRONG_F0_S = 0.08;
const MAX_FIT_ERROR_ST = 1.5;

/** How much better than the labelled tone each tone suits the F0. All zero if that cannot be judged. */
type Margins = (tone: number) => number;

/** At most one doubt a syllable about its reading, its tone or its fit: the one that best explains the others. */
export function toneDoubts(evidence: Evidence, pitchDoubts: Doubt[]): Doubt[] {
  const doubtedIds = new Set(pitchDoubts.map(({ syllableId }) => syllableId));
  const wrongIds = new Set(
    pitchDoubts
      .filter(({ severity, span }) => severity >= WRONG_F0_SEVERITY || span.endS - span.startS >= WRONG_F0_S)
      .map(({ syllableId }) => syllableId),
  );
  return evidence.utterance.syllables.flatMap((syllable, index) => {
    if (!isMandarin(syllable)) return [];
    if (wrongIds.has(syllable.id)) return readingDoubt(evidence, index, () => 0) ?? [];
    const margins = marginsOf(evidence, syllable);
    const reading = readingDoubt(evidence, index, margins);
    if (reading && reading.details.cause !== 'dictionary') return reading;
    return (
      sandhiDoubt(evidence, index, margins) ??
      shapeDoubt(evidence, index, margins) ??
      reading ??
      (doubtedIds.has(syllable.id) ? null : fitDoubt(evidence, index)) ??
      []
    );
  });
}

function marginsOf({ track }: Evidence, syllable: Syllable): Margins {
  const { tone } = syllable.reading;
  const costs =
    isTimed(syllable) && tone !== null && tone !== 5 ? toneCosts(track, finalSpan(syllable)) : null;
  return (other) => (costs && other in costs ? costs[tone as FullTone] - costs[other as FullTone] : 0);
}

function sandhiDoubt(evidence: Evidence, index: number, margins: Margins): Doubt | null {
  const { syllables } = evidence.utterance;
  if (isManual(syllables[index].reading)) return null;
  const [heard] = sandhiTones(syllables[index], syllables[index + 1]).sort((a, b) => margins(b) - margins(a));
  if (!heard || margins(heard) < PLAUSIBLE_TONE_MARGIN) return null;
  return syllableDoubt(evidence, index, ['uncertain-reading', `sandhi-${syllables[index].reading.tone}`], {
    severity: graded(margins(heard), [PLAUSIBLE_TONE_MARGIN, CERTAIN_MARGIN], [0.55, 0.85]),
    details: { cause: 'sandhi', heardTone: heard },
    fix: { kind: 'set-tone', tone: heard },
  });
}

/** The tones that sandhi, applied or withheld, could give this syllable. */
function sandhiTones({ reading }: Syllable, next: Syllable | undefined): FullTone[] {
  if (reading.hanzi === '一') return [1, 2, 4];
  if (reading.hanzi === '不') return [2, 4];
  const isThird = (it: Syllable['reading'] | undefined): boolean => it?.tone === 3 || it?.citationTone === 3;
  if (reading.tone === 3) return isThird(next?.reading) ? [2] : [];
  return isThird(reading) ? [3] : [];
}

/**
 * The dictionary offers other readings. The aligner may prefer the sounds of the first, or confirm the present
 * ones; the F0 may speak for another tone, or rule it out.
 */
function readingDoubt(evidence: Evidence, index: number, margins: Margins): Doubt | null {
  const { reading } = evidence.utterance.syllables[index];
  const { alternatives = [], confidence } = reading;
  if (isManual(reading) || alternatives.length === 0) return null;
  const doubt = (cause: string, severity: number, pinyin: string, open: string[]): Doubt =>
    syllableDoubt(evidence, index, ['uncertain-reading', numberedPinyin(reading)], {
      severity,
      details: { cause, alternative: pinyin, alternatives: open.join(', ') },
      fix: { kind: 'set-reading', pinyin },
    });
  if (confidence !== undefined && confidence < REFUTED_CONFIDENCE)
    return doubt(
      'sounds',
      graded(confidence, [REFUTED_CONFIDENCE, 0], [0.55, 0.8]),
      alternatives[0],
      alternatives,
    );

  const marginOf = (pinyin: string): number => margins(Number(pinyin.at(-1)));
  const soundsPossible = (pinyin: string): boolean =>
    (confidence ?? 0) < CONFIRMED_CONFIDENCE || pinyin.slice(0, -1) === reading.pinyin;
  const open = alternatives
    .filter((pinyin) => soundsPossible(pinyin) && marginOf(pinyin) > -PLAUSIBLE_TONE_MARGIN)
    .sort((a, b) => marginOf(b) - marginOf(a));
  if (open.length === 0) return null;
  const margin = marginOf(open[0]);
  return margin < PLAUSIBLE_TONE_MARGIN
    ? doubt(
        'dictionary',
        graded(margin, [-PLAUSIBLE_TONE_MARGIN, PLAUSIBLE_TONE_MARGIN], [0.15, 0.45]),
        open[0],
        open,
      )
    : doubt('tone', graded(margin, [PLAUSIBLE_TONE_MARGIN, CERTAIN_MARGIN], [0.6, 0.88]), open[0], open);
}

function shapeDoubt(evidence: Evidence, index: number, margins: Margins): Doubt | null {
  const { reading, nucleus } = evidence.utterance.syllables[index];
  if (!nucleus?.span || isManual(nucleus) || reading.tone === null) return null;
  const [heard] = FULL_TONES.toSorted((a, b) => margins(b) - margins(a));
  // Fast speech flattens many tones, and those keep their flag. A doubt needs another tone that suits better.
  if (margins(heard) < (nucleus.mismatch ? PLAUSIBLE_TONE_MARGIN : ANY_TONE_MARGIN)) return null;
  const suggests = !isManual(reading);
  const shape = suggests || nucleus.mismatch ? shapeOf(evidence.track, nucleus.span) : null;
  if (!shape) return null;
  return syllableDoubt(evidence, index, ['shape-against-tone', String(reading.tone)], {
    severity: graded(margins(heard), [0, CERTAIN_MARGIN], nucleus.mismatch ? [0.25, 0.8] : [0.2, 0.75]),
    details: {
      tone: reading.tone,
      changeSt: roundTo(shape.changeSt, 1),
      heightSt: roundTo(shape.heightSt, 1),
      ...(suggests && { heardTone: heard }),
    },
    ...(suggests && { fix: { kind: 'set-tone', tone: heard } }),
  });
}

function fitDoubt(evidence: Evidence, index: number): Doubt | null {
  const { id, toneCommands } = evidence.utterance.syllables[index];
  const errorSt = evidence.errorsSt.get(id) ?? 0;
  if (!toneCommands || isManual(toneCommands) || errorSt <= MAX_FIT_ERROR_ST) return null;
  return syllableDoubt(evidence, index, ['poor-fit', 'tone'], {
    severity: graded(errorSt, [MAX_FIT_ERROR_ST, 5], [0.25, 0.7]),
    details: { semitones: roundTo(errorSt, 1) },
  });
}
