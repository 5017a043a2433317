import type { UtteranceSummary } from '../corpus/summary';
import { Fingerprint } from '../fingerprint';
import { seededRandom } from '../random';

const HELD_OUT_SHARE = 0.2;

/**
 * An utterance is held out by its id alone, so that it stays held out as the corpus grows and runs can be compared.
 * A corpus too small for that to pick any gives up the one that comes nearest. Those without a tone are on neither side.
 */
export function splitForComparison<Item extends Pick<UtteranceSummary, 'id' | 'tones'>>(
  all: Item[],
): { training: Item[]; heldOut: Item[] } {
  const items = all.filter(({ tones }) => /\d/.test(tones));
  const lots = items.map(({ id }) =>
    seededRandom(parseInt(new Fingerprint().add(id).toString().slice(0, 8), 16))(),
  );
  const lowest = lots.reduce((least, lot) => Math.min(least, lot), 1);
  const isHeldOut = (i: number): boolean => lots[i] < HELD_OUT_SHARE || lots[i] === lowest;
  return { training: items.filter((_, i) => !isHeldOut(i)), heldOut: items.filter((_, i) => isHeldOut(i)) };
}
