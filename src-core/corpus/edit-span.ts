import type { Change } from './edit';
import { sameValue } from './same-value';
import type { Span, Utterance } from './schema';
import { boundaryTimesS, utteranceDurationS } from './utterance';

/** The stretch of time whose labels the changes bear on: null if none, the whole utterance if it cannot be told. */
export function spanOfChanges(utterance: Utterance, changes: readonly Change[]): Span | null {
  const everywhere = [0, utteranceDurationS(utterance)];
  const around = (id: string | null): number[] => {
    const times = boundaryTimesS(utterance.syllables.filter((syllable) => syllable.id === id));
    return times.length > 0 ? times : everywhere;
  };
  const times = changes.flatMap((change): number[] => {
    if (change.kind === 'frame') return [change.frame * (utterance.pitch?.stepS ?? 0)];
    if (change.kind === 'label')
      return [...around(change.syllableId), ...timeOf(change.before), ...timeOf(change.after)];
    if (change.kind === 'syllables') {
      const own = boundaryTimesS([...change.before, ...change.after]);
      return own.length > 0 ? own : around(change.previousId);
    }
    if (['phraseCommands', 'phraseVetoes', 'looseToneCommands'].includes(change.field)) {
      return changedOnsets(change.before as { onsetS: number }[], change.after as { onsetS: number }[]);
    }
    return ['baseline', 'constants', 'speaker'].includes(change.field) ? everywhere : [];
  });
  return times.map((timeS): Span => ({ startS: timeS, endS: timeS })).reduce<Span | null>(joinSpans, null);
}

export function joinSpans(a: Span | null, b: Span | null): Span | null {
  return a && b ? { startS: Math.min(a.startS, b.startS), endS: Math.max(a.endS, b.endS) } : (a ?? b);
}

function timeOf(label: unknown): number[] {
  const timeS = (label as { timeS?: number } | null)?.timeS;
  return timeS === undefined ? [] : [timeS];
}

function changedOnsets(before: { onsetS: number }[], after: { onsetS: number }[]): number[] {
  const missingFrom = (others: { onsetS: number }[], items: { onsetS: number }[]): number[] => {
    const byOnset = new Map(others.map((item) => [item.onsetS, item]));
    return items.filter((item) => !sameValue(item, byOnset.get(item.onsetS))).map(({ onsetS }) => onsetS);
  };
  return [...missingFrom(before, after), ...missingFrom(after, before)];
}
