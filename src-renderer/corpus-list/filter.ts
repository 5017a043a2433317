import type { Status } from '@core/corpus/schema';
import type { UtteranceSummary } from '@core/corpus/summary';
import { numberedPinyin } from '@core/corpus/utterance';
import { parsePinyin } from '@core/mandarin/pinyin';

export interface Filter {
  query: string;
  show: 'all' | Status | 'doubtful' | 'noted' | 'stale';
  /** Empty for all. */
  speaker: string;
}

export const NO_FILTER: Filter = { query: '', show: 'all', speaker: '' };

type Test = (summary: UtteranceSummary) => boolean;

/** Such as 3-3, 3+3, T3T3, t33 or 2-4-5. Bare digits are tried as tones too, but may be an id. */
const TONE_SEQUENCE = /^(t[0-5]([-+]?t?[0-5])*|[0-5]([-+][0-5])+)$/;
const TONE_MARK = /\u0304|\u0301|\u030c|\u0300/u;

const SHOWN: Record<Filter['show'], Test> = {
  all: () => true,
  todo: ({ status }) => status === 'todo',
  done: ({ status }) => status === 'done',
  flagged: ({ status }) => status === 'flagged',
  doubtful: ({ doubtCount }) => doubtCount > 0,
  noted: ({ notes }) => notes !== '',
  stale: ({ stale }) => stale,
};

/** Every word of the query must match: the text, id, notes or speaker, the pinyin, or a run of tones. */
export function filterSummaries(
  summaries: UtteranceSummary[],
  { query, show, speaker }: Filter,
): UtteranceSummary[] {
  const tests = [
    SHOWN[show],
    ...query.normalize('NFKC').toLowerCase().split(/\s+/).filter(Boolean).map(testOfWord),
  ];
  return summaries.filter(
    (summary) => (!speaker || summary.speaker === speaker) && tests.every((test) => test(summary)),
  );
}

function testOfWord(word: string): Test {
  if (TONE_SEQUENCE.test(word)) {
    const run = word.replace(/\D/g, '').replaceAll('0', '5');
    return ({ tones }) => tones.includes(run);
  }
  const pattern = pinyinPattern(word);
  const mayBeTones = /^[1-5]{2,}$/.test(word);
  return ({ id, text, notes, speaker, pinyin, tones }) =>
    `${id}\n${text}\n${notes}\n${speaker}`.normalize('NFKC').toLowerCase().includes(word) ||
    (pattern?.test(pinyin) ?? false) ||
    (mayBeTones && tones.includes(word));
}

/** Matches from the start of a syllable, with the tones that were given. */
function pinyinPattern(word: string): RegExp | null {
  const plain = numbered(word).replace(/ü|u:/g, 'v').replaceAll("'", '');
  if (!/^[a-z][a-z0-5]*$/.test(plain)) return null;
  return new RegExp(`(?:^| )${[...plain.replaceAll('0', '5')].join('[1-5]? ?')}`);
}

function numbered(word: string): string {
  if (!TONE_MARK.test(word.normalize('NFD'))) return word;
  try {
    // An unmarked syllable may be neutral, or its mark may just be missing.
    return parsePinyin(word, 'manual').map(numberedPinyin).join('').replaceAll('5', '');
  } catch {
    return word;
  }
}
