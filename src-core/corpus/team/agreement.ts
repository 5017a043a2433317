import { toSemitones } from '../../numbers';
import { correctedF0Hz, correctionsByFrame } from '../corrections';
import type { Provenance, Syllable, Utterance } from '../schema';
import { BOUNDARY_NAMES } from '../utterance';
import { f0Agrees, labelsAgree, phrasesAgree, type Tolerance } from './agree';
import { pairSyllables } from './pair-syllables';

export const AGREEMENT_TOLERANCE: Tolerance = {
  boundaryS: 0.02,
  toneTimeS: 0.03,
  phraseTimeS: 0.1,
  amplitude: 0.1,
  f0Semitones: 0.5,
};
export const MEASURES = [
  'syllables',
  'boundaries',
  'nuclei',
  'tones',
  'breaks',
  'f0',
  'toneCommands',
  'phraseCommands',
] as const;
export type Measure = (typeof MEASURES)[number];

/** Untouched automatic labels agree by themselves, so those that either annotator set are also counted apart. */
export interface Tally {
  count: number;
  agreed: number;
  manualCount: number;
  manualAgreed: number;
  /** Of absolute differences, in seconds or semitones, where both sides have a value. */
  distanceSum: number;
  distanceCount: number;
}

/** Sums that can be added up over utterances. */
export interface Agreement {
  tallies: Record<Measure, Tally>;
  /** How often our tone (row) met theirs (column); index 0 is no tone. */
  toneTable: number[][];
}

const TONE_CLASSES = 6;

export function emptyAgreement(): Agreement {
  const tally = (): Tally => ({
    count: 0,
    agreed: 0,
    manualCount: 0,
    manualAgreed: 0,
    distanceSum: 0,
    distanceCount: 0,
  });
  return {
    tallies: Object.fromEntries(MEASURES.map((measure) => [measure, tally()])) as Agreement['tallies'],
    toneTable: Array.from({ length: TONE_CLASSES }, () => new Array<number>(TONE_CLASSES).fill(0)),
  };
}

export function addAgreement(total: Agreement, part: Agreement): void {
  for (const measure of MEASURES) {
    for (const key of Object.keys(part.tallies[measure]) as (keyof Tally)[])
      total.tallies[measure][key] += part.tallies[measure][key];
  }
  part.toneTable.forEach((row, i) => row.forEach((count, j) => (total.toneTable[i][j] += count)));
}

export function compareUtterances(ours: Utterance, theirs: Utterance): Agreement {
  const agreement = emptyAgreement();
  let lastBoundary = '';
  for (const run of pairSyllables(ours.syllables, theirs.syllables)) {
    const length = Math.max(run.ours.length, run.theirs.length);
    const manual = [...run.ours, ...run.theirs].some(({ reading }) => isManual(reading));
    const sameSyllable = run.matched && run.ours[0].reading.pinyin === run.theirs[0].reading.pinyin;
    for (let i = 0; i < length; i++) count(agreement.tallies.syllables, sameSyllable, manual || !run.matched);
    if (!run.matched) continue;

    const [[a], [b]] = [run.ours, run.theirs];
    compareLabels(agreement, a, b);
    for (const name of BOUNDARY_NAMES) {
      const [x, y] = [a[name], b[name]];
      // Neighbours share a boundary, which counts once.
      const times = `${x?.timeS} ${y?.timeS}`;
      if ((!x && !y) || times === lastBoundary) continue;
      lastBoundary = times;
      const distanceS = x && y ? x.timeS - y.timeS : undefined;
      count(
        agreement.tallies.boundaries,
        labelsAgree(name, a, b, AGREEMENT_TOLERANCE),
        isManual(x, y),
        distanceS,
      );
    }
  }
  compareF0(agreement.tallies.f0, ours, theirs);
  comparePhrases(agreement.tallies.phraseCommands, ours, theirs);
  return agreement;
}

/** Cohen's kappa. Null if chance alone would give full agreement. */
export function toneKappa({ toneTable }: Agreement): number | null {
  const total = toneTable.flat().reduce((sum, cell) => sum + cell, 0);
  let observed = 0;
  let expected = 0;
  toneTable.forEach((row, i) => {
    observed += row[i] / total;
    expected +=
      (row.reduce((sum, cell) => sum + cell, 0) * toneTable.reduce((sum, other) => sum + other[i], 0)) /
      total ** 2;
  });
  return expected < 1 ? (observed - expected) / (1 - expected) : null;
}

function compareLabels({ tallies, toneTable }: Agreement, a: Syllable, b: Syllable): void {
  if (a.reading.tone !== null || b.reading.tone !== null) {
    count(tallies.tones, a.reading.tone === b.reading.tone, isManual(a.reading, b.reading));
    toneTable[a.reading.tone ?? 0][b.reading.tone ?? 0]++;
  }
  const agrees = (label: 'breakAfter' | 'nucleus' | 'toneCommands'): [boolean, boolean] => [
    labelsAgree(label, a, b, AGREEMENT_TOLERANCE),
    isManual(a[label], b[label]),
  ];
  count(tallies.breaks, ...agrees('breakAfter'));
  if (a.toneCommands || b.toneCommands) count(tallies.toneCommands, ...agrees('toneCommands'));
  const [x, y] = [a.nucleus?.span, b.nucleus?.span];
  const edgeDistanceS = x && y ? (Math.abs(x.startS - y.startS) + Math.abs(x.endS - y.endS)) / 2 : undefined;
  if (x || y) count(tallies.nuclei, ...agrees('nucleus'), edgeDistanceS);
}

/** Over the frames that either side holds to be voiced. */
function compareF0(tally: Tally, ours: Utterance, theirs: Utterance): void {
  if (!ours.pitch || !theirs.pitch) return;
  const [a, b] = [correctedF0Hz(ours), correctedF0Hz(theirs)];
  const [ourFrames, theirFrames] = [
    correctionsByFrame(ours.corrections),
    correctionsByFrame(theirs.corrections),
  ];
  const gridRatio = ours.pitch.stepS / theirs.pitch.stepS;
  a.forEach((aHz, frame) => {
    const theirFrame = Math.round(frame * gridRatio);
    const bHz = b[theirFrame] ?? 0;
    if (aHz === 0 && bHz === 0) return;
    const distance = aHz > 0 && bHz > 0 ? toSemitones(aHz, bHz) : undefined;
    count(
      tally,
      f0Agrees(aHz, bHz, AGREEMENT_TOLERANCE),
      ourFrames.has(frame) || theirFrames.has(theirFrame),
      distance,
    );
  });
}

/** A pair counts once, and so does each command without a partner. */
function comparePhrases(tally: Tally, ours: Utterance, theirs: Utterance): void {
  const unmatched = new Set(theirs.phraseCommands);
  for (const command of ours.phraseCommands) {
    const near = [...unmatched].filter(
      ({ onsetS }) => Math.abs(onsetS - command.onsetS) <= AGREEMENT_TOLERANCE.phraseTimeS,
    );
    const partner = near.find((other) => phrasesAgree(command, other, AGREEMENT_TOLERANCE)) ?? near.at(0);
    if (partner) unmatched.delete(partner);
    const agreed = !!partner && phrasesAgree(command, partner, AGREEMENT_TOLERANCE);
    count(tally, agreed, isManual(command, partner), partner && partner.onsetS - command.onsetS);
  }
  for (const command of unmatched) count(tally, false, isManual(command));
}

function isManual(...labels: (Provenance | null | undefined)[]): boolean {
  return labels.some((label) => label?.origin === 'manual');
}

function count(tally: Tally, agreed: boolean, manual: boolean, distance?: number): void {
  tally.count++;
  tally.agreed += Number(agreed);
  tally.manualCount += Number(manual);
  tally.manualAgreed += Number(manual && agreed);
  if (distance === undefined) return;
  tally.distanceSum += Math.abs(distance);
  tally.distanceCount++;
}
