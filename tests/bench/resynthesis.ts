// How closely the resynthesis follows its target, by our tracker and by Praat's:
//   npx tsx --tsconfig src-main/tsconfig.json tests/bench/resynthesis.ts ANALYSED_CORPUS
import { modelContour } from '../../src-core/commands/contour';
import { correctedF0Hz } from '../../src-core/corpus/corrections';
import { fromSemitones, median, quantile } from '../../src-core/numbers';
import { trackPitch } from '../../src-core/pitch/track';
import { f0At } from '../../src-core/signal/pitch-marks';
import { resample } from '../../src-core/signal/resample';
import { openUtterance } from '../../src-main/excerpts/open-utterance';
import { renderExcerpt } from '../../src-main/excerpts/render';
import { CorpusFolder } from '../../src-main/store/corpus-folder';
import { praatF0 } from '../support/praat-sound';
import { utterancesOf } from './support/enlarge';

const RANGE = { floorHz: 50, ceilingHz: 800 };
const CASES = [
  { contour: 'corrected', shiftSt: 0, speed: 1 },
  { contour: 'model', shiftSt: 0, speed: 1 },
  { contour: 'corrected', shiftSt: 4, speed: 1 },
  { contour: 'corrected', shiftSt: -4, speed: 1 },
  { contour: 'model', shiftSt: -9, speed: 1 },
  { contour: 'corrected', shiftSt: 0, speed: 0.5 },
] as const;

const folder = CorpusFolder.open(process.argv[2]);
const utterances = utterancesOf(folder);
console.log('contour | shift | speed | median cents | 90th percentile | voiced | Praat: the same three');
for (const { contour, shiftSt, speed } of CASES) {
  const sounds = [];
  for (const { id } of utterances) {
    const opened = openUtterance({ root: folder.root, id });
    const span = { startS: 0, endS: opened.durationS };
    sounds.push(
      resample(await renderExcerpt(opened, span, { voice: 'resynthesis', contour, shiftSt, speed }), 16000),
    );
  }
  const targets = utterances.flatMap((utterance, index) => {
    const { stepS } = utterance.pitch!;
    const corrected = correctedF0Hz(utterance);
    const wanted =
      contour === 'model'
        ? modelContour(utterance, { firstS: 0, stepS, count: corrected.length })!.f0Hz
        : corrected;
    return [...wanted]
      .map((hz, frame) => ({ index, timeS: (frame * stepS) / speed, hz: fromSemitones(shiftSt, hz) }))
      .filter((_, frame) => corrected[frame] > 0);
  });
  const ours = sounds.map((sound) => f0At.bind(null, trackPitch(sound, RANGE)));
  const praats = praatF0(sounds, RANGE.floorHz, RANGE.ceilingHz).map(({ interpolated }) => interpolated);
  const figures = [ours, praats].map((trackers) => {
    // A frame that comes back unvoiced counts as infinitely wrong.
    const cents = targets.map(({ index, timeS, hz }) =>
      Math.abs(1200 * Math.log2(trackers[index](timeS) / hz)),
    );
    const voicedPercent = (100 * cents.filter(Number.isFinite).length) / cents.length;
    return `${median(cents).toFixed(1)} | ${quantile(cents, 0.9).toFixed(1)} | ${voicedPercent.toFixed(1)}%`;
  });
  console.log([contour, shiftSt, speed, ...figures].join(' | '));
}
