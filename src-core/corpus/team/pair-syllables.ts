import type { Syllable } from '../schema';

/** Runs of syllables that stand for one another in two versions of an utterance. */
export interface SyllableRun {
  ours: Syllable[];
  theirs: Syllable[];
  /** True for one syllable that both have; false where one side split, merged, inserted or deleted. */
  matched: boolean;
}

/** Pairs by id. A stretch that differs takes in the syllable on each side, as their boundaries moved with it. */
export function pairSyllables(ours: readonly Syllable[], theirs: readonly Syllable[]): SyllableRun[] {
  const runs = runsBetweenSharedIds(ours, theirs);
  const grouped: SyllableRun[] = [];
  runs.forEach((run, i) => {
    const matched = run.matched && runs[i - 1]?.matched !== false && runs[i + 1]?.matched !== false;
    const last = grouped.at(-1);
    if (!matched && last && !last.matched) {
      last.ours.push(...run.ours);
      last.theirs.push(...run.theirs);
    } else {
      grouped.push({ ours: [...run.ours], theirs: [...run.theirs], matched });
    }
  });
  return grouped.flatMap(matchedByPosition);
}

function runsBetweenSharedIds(ours: readonly Syllable[], theirs: readonly Syllable[]): SyllableRun[] {
  const theirIndex = new Map(theirs.map(({ id }, index) => [id, index]));
  const runs: SyllableRun[] = [];
  let [ourNext, theirNext] = [0, 0];
  const addGap = (ourEnd: number, theirEnd: number): void => {
    if (ourEnd === ourNext && theirEnd === theirNext) return;
    runs.push({
      ours: ours.slice(ourNext, ourEnd),
      theirs: theirs.slice(theirNext, theirEnd),
      matched: false,
    });
  };
  ours.forEach((syllable, index) => {
    const match = theirIndex.get(syllable.id) ?? -1;
    if (match < theirNext) return;
    addGap(index, match);
    runs.push({ ours: [syllable], theirs: [theirs[match]], matched: true });
    [ourNext, theirNext] = [index + 1, match + 1];
  });
  addGap(ours.length, theirs.length);
  return runs;
}

/** Two people who add the same syllables give them different ids. */
function matchedByPosition(run: SyllableRun): SyllableRun[] {
  const { ours, theirs } = run;
  const alike =
    ours.length === theirs.length &&
    ours.every((it, i) => it.id === theirs[i].id || it.reading.pinyin === theirs[i].reading.pinyin);
  return alike
    ? ours.map((syllable, i) => ({ ours: [syllable], theirs: [theirs[i]], matched: true }))
    : [run];
}
