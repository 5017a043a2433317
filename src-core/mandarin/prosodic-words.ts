import type { Break } from '../corpus/schema';

/** What break prediction needs to know of a syllable. */
export interface BreakSite {
  endsWord: boolean;
  neutral: boolean;
  punctuation: string;
}

type Level = Break['level'];

const MAX_JOINED_SYLLABLES = 3;
const MAX_PHRASE_SYLLABLES = 8;
const MIN_PHRASE_SYLLABLES = 3;
/** A phrase likes to end on a particle: this many syllables of imbalance are forgiven there. */
const PARTICLE_BONUS_SYLLABLES = 1.5;

export function punctuationLevel(punctuation: string): Level {
  if (/[。.!?！？]/.test(punctuation)) return 4;
  if (/[,;:，；：…—]/.test(punctuation)) return 3;
  return punctuation.includes('、') ? 2 : 0;
}

/** Break levels from punctuation and word ends. The last syllable ends a sentence. */
export function predictBreaks(sites: readonly BreakSite[]): Level[] {
  const levels = sites.map(({ punctuation }, i) =>
    i === sites.length - 1 ? 4 : punctuationLevel(punctuation),
  );
  let first = 0;
  sites.forEach((_, last) => {
    if (levels[last] === 0) return;
    const ends = prosodicWordEnds(sites, first, last);
    for (const end of ends.slice(0, -1)) levels[end] = 1;
    for (const end of phraseEnds(sites, first, ends)) levels[end] = 2;
    first = last + 1;
  });
  return levels;
}

/** Particles lean on the word before; other monosyllables pair up, or join a short neighbour. */
function prosodicWordEnds(sites: readonly BreakSite[], first: number, last: number): number[] {
  const lengths: number[] = [];
  let start = first;
  for (let i = first; i <= last; i++) {
    if (i < last && (!sites[i].endsWord || sites[i + 1].neutral)) continue;
    lengths.push(i + 1 - start);
    start = i + 1;
  }
  const joined: number[] = [];
  for (let i = 0; i < lengths.length; i++) {
    const fits = (length: number | undefined): boolean =>
      length !== undefined && length < MAX_JOINED_SYLLABLES;
    if (lengths[i] > 1) joined.push(lengths[i]);
    else if (lengths[i + 1] === 1) joined.push(1 + lengths[++i]);
    else if (fits(joined.at(-1))) joined[joined.length - 1]++;
    else joined.push(fits(lengths[i + 1]) ? 1 + lengths[++i] : 1);
  }
  let end = first - 1;
  return joined.map((length) => (end += length));
}

/** Cuts a long clause into phrases of about equal length, at the ends of prosodic words. */
function phraseEnds(sites: readonly BreakSite[], first: number, wordEnds: readonly number[]): number[] {
  const last = wordEnds[wordEnds.length - 1];
  const cuts: number[] = [];
  for (let start = first, word = 0; last + 1 - start > MAX_PHRASE_SYLLABLES;) {
    const remaining = last + 1 - start;
    const ideal = start - 1 + remaining / Math.ceil(remaining / MAX_PHRASE_SYLLABLES);
    const cost = (end: number): number =>
      Math.abs(end - ideal) - (sites[end].neutral ? PARTICLE_BONUS_SYLLABLES : 0);
    while (wordEnds[word] < start + MIN_PHRASE_SYLLABLES - 1) word++;
    const candidates = wordEnds
      .slice(word, word + MAX_PHRASE_SYLLABLES)
      .filter((end) => last - end >= MIN_PHRASE_SYLLABLES);
    if (candidates.length === 0) break;
    const cut = candidates.reduce((best, end) => (cost(end) < cost(best) ? end : best));
    cuts.push(cut);
    start = cut + 1;
  }
  return cuts;
}
