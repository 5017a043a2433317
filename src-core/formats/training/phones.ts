import type { Utterance } from '../../corpus/schema';
import { isMandarin, isTimed } from '../../corpus/utterance';
import { InputError } from '../../errors';
import { FINALS, INITIALS, SYLLABIC_NASALS } from '../../mandarin/inventory';
import { clamp } from '../../numbers';

export interface Phone {
  name: string;
  kind: 'pause' | 'initial' | 'final' | 'other';
  /** Its index among all the utterance's syllables. Null for a pause. */
  syllable: number | null;
  frameCount: number;
}

/** The utterance lacks labels that this format cannot do without. It is left out, and the export goes on. */
export class NotReadyError extends InputError {}

export const [SILENCE, PAUSE, NOT_MANDARIN] = ['sil', 'pau', 'spn'];

/** A syllabic nasal is told from the initial of the same letter by a leading underscore. */
function finalName(final: string): string {
  return SYLLABIC_NASALS.includes(final.replace(/r$/, '')) ? `_${final}` : final;
}

export const FINAL_NAMES: readonly string[] = [
  ...new Set([...FINALS, ...FINALS.filter((it) => it !== 'er').map((it) => `${it}r`)].map(finalName)),
];
/** Every phone that an export can hold, in a fixed order. */
export const PHONE_SET: readonly string[] = [SILENCE, PAUSE, NOT_MANDARIN, ...INITIALS, ...FINAL_NAMES];

/**
 * Initials, finals and pauses that fill `frameCount` frames exactly. Every phone gets a frame; a pause may
 * get none, and is dropped.
 */
export function phonesOf({ syllables }: Utterance, stepS: number, frameCount: number): Phone[] {
  if (syllables.length === 0) throw new NotReadyError('it has no syllables');
  const spans: (Omit<Phone, 'frameCount'> & { endS: number })[] = [];
  syllables.forEach((syllable, index) => {
    const { initial, final } = syllable.reading;
    if (!isTimed(syllable) || (initial && !syllable.finalStart))
      throw new NotReadyError('it is not aligned yet');
    const add = (kind: Phone['kind'], name: string, endS: number): void =>
      void spans.push({ name, kind, endS, syllable: kind === 'pause' ? null : index });
    if (syllable.start.timeS > (spans.at(-1)?.endS ?? 0))
      add('pause', index === 0 ? SILENCE : PAUSE, syllable.start.timeS);
    if (!isMandarin(syllable) || !final) return add('other', NOT_MANDARIN, syllable.end.timeS);
    if (initial && syllable.finalStart) add('initial', initial, syllable.finalStart.timeS);
    add('final', finalName(final), syllable.end.timeS);
  });

  let framesOwed = spans.filter(({ kind }) => kind !== 'pause').length;
  if (framesOwed > frameCount)
    throw new NotReadyError(`its ${framesOwed} phones do not fit into ${frameCount} frames`);
  const phones: Phone[] = [];
  let reached = 0;
  for (const { endS, ...phone } of spans) {
    const least = phone.kind === 'pause' ? 0 : 1;
    framesOwed -= least;
    const end = clamp(Math.round(endS / stepS), reached + least, frameCount - framesOwed);
    if (end > reached) phones.push({ ...phone, frameCount: end - reached });
    reached = end;
  }
  // The frame grid ends up to a frame after the sound does, which is no silence.
  const endsInSpeech = frameCount - reached <= 1;
  if (endsInSpeech) phones[phones.length - 1].frameCount += frameCount - reached;
  else phones.push({ name: SILENCE, kind: 'pause', syllable: null, frameCount: frameCount - reached });
  return phones;
}
