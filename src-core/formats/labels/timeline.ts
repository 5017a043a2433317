import type { Span, Syllable } from '../../corpus/schema';
import { isTimed, syllableSpan } from '../../corpus/utterance';

/** Finds things by time. Their spans are in order and do not overlap. */
export class Timeline<T> {
  constructor(private readonly entries: readonly { span: Span; value: T }[]) {}

  static ofSpans<T extends Span>(spans: readonly T[]): Timeline<T> {
    return new Timeline(spans.map((span) => ({ span, value: span })));
  }

  /** Of the syllables that have a start and an end. */
  static ofSyllables(syllables: readonly Syllable[]): Timeline<Syllable> {
    return new Timeline(syllables.filter(isTimed).map((value) => ({ span: syllableSpan(value), value })));
  }

  /** What overlaps the span most, if anything does. */
  mostOverlapping({ startS, endS }: Span): T | undefined {
    let best: T | undefined;
    let mostS = 0;
    for (let i = this.firstEndingAfter(startS); i < this.entries.length; i++) {
      const { span, value } = this.entries[i];
      if (span.startS >= endS) break;
      const overlapS = Math.min(endS, span.endS) - Math.max(startS, span.startS);
      if (overlapS > mostS) [best, mostS] = [value, overlapS];
    }
    return best;
  }

  /** What ends nearest to the time. */
  endingNearest(timeS: number): T | undefined {
    const index = this.firstEndingAfter(timeS);
    const [before, after] = [this.entries[index - 1], this.entries[index]];
    // A time in the pause after something belongs to it.
    const takesBefore =
      before && (!after || timeS <= after.span.startS || timeS - before.span.endS < after.span.endS - timeS);
    return (takesBefore ? before : after)?.value;
  }

  private firstEndingAfter(timeS: number): number {
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle].span.endS > timeS) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
