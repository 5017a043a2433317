import type { Syllable } from '../../corpus/schema';

/** Where a syllable stands in a group: its place from 1, and the group's size. */
export interface Place {
  position: number;
  length: number;
}

export interface SyllableContext {
  inWord: Place;
  inPhrase: Place;
  wordInPhrase: Place;
  phraseInUtterance: Place;
  /** 4 at the start of the utterance. */
  breakBefore: number;
}

/**
 * A prosodic word ends at a break of 1 or more, a phrase at 2 or more. A non-Mandarin stretch counts as a
 * syllable.
 */
export function syllableContexts(syllables: readonly Syllable[]): SyllableContext[] {
  const phrases = groupsOf(syllables, 2);
  const contexts: SyllableContext[] = [];
  const place = (index: number, group: readonly unknown[]): Place => ({
    position: index + 1,
    length: group.length,
  });
  phrases.forEach((phrase, phraseIndex) => {
    const words = groupsOf(phrase, 1);
    const first = contexts.length;
    words.forEach((word, wordIndex) => {
      for (const index of word.keys()) {
        contexts.push({
          inWord: place(index, word),
          inPhrase: place(contexts.length - first, phrase),
          wordInPhrase: place(wordIndex, words),
          phraseInUtterance: place(phraseIndex, phrases),
          breakBefore: syllables[contexts.length - 1]?.breakAfter.level ?? 4,
        });
      }
    });
  });
  return contexts;
}

function groupsOf(syllables: readonly Syllable[], level: number): Syllable[][] {
  const groups: Syllable[][] = [];
  syllables.forEach((syllable, i) => {
    if (i === 0 || syllables[i - 1].breakAfter.level >= level) groups.push([]);
    groups[groups.length - 1].push(syllable);
  });
  return groups;
}
