import { median, roundTo, toSemitones } from '../../numbers';
import type { Doubt, Fix } from '../doubt';
import { frameDoubt, graded, runsWhere, type Evidence, type Run } from './evidence';

const OCTAVE_ST = 12;
/** Voicing breaks into pieces wherever F0 steps further than this between frames. */
const BREAK_ST = 4;
/** How fast a voice can glide, which loosens what can be said across a gap. */
const GLIDE_ST_PER_S = 60;
const MAX_GAP_S = 0.05;
const OCTAVE_TOLERANCE_ST = 3;
/** A piece this far from the speech around it is out of the voice's range. */
const OUT_OF_RANGE_ST = { above: 11, below: 13 };
const CONTEXT_S = 2;
const MAX_STRAY_S = 0.05;
const MIN_CONFIDENCE = 0.5;
const MIN_UNSURE_S = 0.04;
/** Creak lies at least this far below the speech around it. */
const CREAK_DEPTH_ST = 4;
const MIN_DROPOUT_S = 0.03;

/** Errors of the F0 track itself. Frames that the annotator set are beyond doubt. */
export function pitchDoubts(evidence: Evidence): Doubt[] {
  const claimed = Uint8Array.from(evidence.corrected);
  const doubts: Doubt[] = [];
  const consider = (run: Run, judge: () => Doubt | null): void => {
    const doubt = claimed.subarray(run.first, run.end).includes(1) ? null : judge();
    if (!doubt) return;
    doubts.push(doubt);
    claimed.fill(1, run.first, run.end);
  };
  const pieces = smoothPieces(evidence);
  pieces.forEach((piece, i) =>
    consider(piece, () => jumpDoubt(evidence, piece, pieces[i - 1], pieces[i + 1])),
  );
  for (const run of dropouts(evidence)) consider(run, () => dropoutDoubt(evidence, run));
  for (const run of unsureRuns(evidence, claimed)) consider(run, () => unsureDoubt(evidence, run));
  return doubts;
}

function smoothPieces({ track: { f0Hz } }: Evidence): Run[] {
  const maxRatio = 2 ** (BREAK_ST / OCTAVE_ST);
  const pieces: Run[] = [];
  for (let i = 0; i < f0Hz.length; i++) {
    if (f0Hz[i] === 0) continue;
    const continues = f0Hz[i] < f0Hz[i - 1] * maxRatio && f0Hz[i] > f0Hz[i - 1] / maxRatio;
    if (continues) pieces[pieces.length - 1].end++;
    else pieces.push({ first: i, end: i + 1 });
  }
  return pieces;
}

/** Of two pieces that do not join, the one further from the speech around them is taken to be wrong. */
function jumpDoubt(evidence: Evidence, piece: Run, before?: Run, after?: Run): Doubt | null {
  const { f0Hz, stepS } = evidence.track;
  const contextHz = contextLevelHz(evidence, piece);
  const heightOf = ({ first, end }: Run): number => toSemitones(median(f0Hz.subarray(first, end)), contextHz);
  const heightSt = heightOf(piece);
  const lengthS = (piece.end - piece.first) * stepS;
  const jumps = [
    before && { other: before, jumpSt: jumpBetween(evidence, piece.first, before.end - 1) },
    after && { other: after, jumpSt: jumpBetween(evidence, piece.end - 1, after.first) },
  ].flatMap((it) => (it?.jumpSt ? [it] : []));
  const isIsland = jumps.length === 2 && jumps[0].jumpSt * jumps[1].jumpSt > 0;
  const blamed = jumps.find(({ other, jumpSt }) => {
    if (evidence.corrected[other.first]) return true;
    const otherLength = other.end - other.first;
    if (Math.abs(Math.abs(jumpSt) - OCTAVE_ST) > OCTAVE_TOLERANCE_ST)
      return piece.end - piece.first < otherLength;
    return (
      Math.abs(heightSt) > Math.abs(heightOf(other)) || (isIsland && piece.end - piece.first < otherLength)
    );
  });
  const isOutOfRange = heightSt > OUT_OF_RANGE_ST.above || heightSt < -OUT_OF_RANGE_ST.below;
  if (!blamed && !isOutOfRange) return null;

  const jumpSt = blamed?.jumpSt ?? heightSt;
  const details = { semitones: roundTo(jumpSt, 1) };
  if (!blamed || Math.abs(Math.abs(jumpSt) - OCTAVE_ST) <= OCTAVE_TOLERANCE_ST) {
    const fix: Fix = { kind: 'shift-octave', octaves: jumpSt > 0 ? -1 : 1 };
    const severity = graded(lengthS, [0, 0.1], blamed ? [0.65, 0.9] : [0.45, 0.8]);
    return frameDoubt(evidence, piece, 'octave-jump', { severity, details, fix });
  }
  const isCreak = jumpSt < 0 && heightSt < -CREAK_DEPTH_ST;
  return frameDoubt(evidence, piece, isCreak ? 'creak' : 'low-confidence', {
    severity: graded(lengthS * Math.abs(jumpSt), [0, 0.5], [0.35, 0.7]),
    details,
    ...((isCreak || lengthS <= MAX_STRAY_S) && { fix: repairOf(evidence, piece) }),
  });
}

/** From the other frame to this one, in semitones. Zero if a voice could glide that far in the time between. */
function jumpBetween({ track: { f0Hz, stepS } }: Evidence, frame: number, other: number): number {
  const gapS = (Math.abs(frame - other) - 1) * stepS;
  const jumpSt = toSemitones(f0Hz[frame], f0Hz[other]);
  return gapS <= MAX_GAP_S && Math.abs(jumpSt) > BREAK_ST + 2 * GLIDE_ST_PER_S * gapS ? jumpSt : 0;
}

/** Voicing lost in the middle of one final. */
function dropouts({ track: { f0Hz, stepS }, inFinal, syllableAt }: Evidence): Run[] {
  return runsWhere(f0Hz.length, (i) => f0Hz[i] === 0).filter(
    ({ first, end }) =>
      (end - first + 0.5) * stepS >= MIN_DROPOUT_S &&
      inFinal[first - 1] === 1 &&
      syllableAt[first - 1] === syllableAt[end],
  );
}

function dropoutDoubt(evidence: Evidence, run: Run): Doubt {
  const { f0Hz, stepS } = evidence.track;
  const edgeHz = Math.min(f0Hz[run.first - 1], f0Hz[run.end]);
  const isCreak = toSemitones(edgeHz, contextLevelHz(evidence, run)) < -CREAK_DEPTH_ST;
  return frameDoubt(evidence, run, isCreak ? 'creak' : 'low-confidence', {
    severity: graded((run.end - run.first) * stepS, [MIN_DROPOUT_S, 0.12], [0.3, 0.6]),
    details: { voicing: 'lost' },
    fix: { kind: 'interpolate' },
  });
}

/** Where there are syllables, only their finals matter. */
function unsureRuns({ utterance, track, inFinal }: Evidence, claimed: Uint8Array): Run[] {
  const confidence = utterance.pitch?.confidence ?? [];
  const hasFinals = inFinal.includes(1);
  const isUnsure = (i: number): boolean =>
    confidence[i] < MIN_CONFIDENCE && track.f0Hz[i] > 0 && !claimed[i] && (inFinal[i] === 1 || !hasFinals);
  return runsWhere(track.f0Hz.length, isUnsure).filter(
    ({ first, end }) => (end - first + 0.5) * track.stepS >= MIN_UNSURE_S,
  );
}

/** An unsure stretch that is also rough is more likely wrong, and only then is a repair offered. */
function unsureDoubt(evidence: Evidence, run: Run): Doubt {
  const { f0Hz, stepS } = evidence.track;
  const confidence = median(evidence.utterance.pitch?.confidence.slice(run.first, run.end) ?? []);
  let roughnessSt = 0;
  for (let i = run.first + 1; i < run.end - 1; i++)
    roughnessSt = Math.max(roughnessSt, Math.abs(toSemitones(f0Hz[i], Math.sqrt(f0Hz[i - 1] * f0Hz[i + 1]))));
  const heightSt = toSemitones(median(f0Hz.subarray(run.first, run.end)), contextLevelHz(evidence, run));
  const doubtS = (run.end - run.first) * stepS * (1 - confidence) * (1 + roughnessSt);
  return frameDoubt(evidence, run, heightSt < -CREAK_DEPTH_ST ? 'creak' : 'low-confidence', {
    severity: graded(doubtS, [0.02, 0.25], [0.15, 0.6]),
    details: { percent: Math.round(100 * confidence) },
    ...(roughnessSt > 1 && { fix: repairOf(evidence, run) }),
  });
}

function repairOf({ track: { f0Hz } }: Evidence, { first, end }: Run): Fix {
  return { kind: f0Hz[first - 1] > 0 && f0Hz[end] > 0 ? 'interpolate' : 'unvoice' };
}

function contextLevelHz({ track: { f0Hz, stepS } }: Evidence, { first, end }: Run): number {
  const reach = Math.round(CONTEXT_S / stepS);
  return median(f0Hz.subarray(Math.max(0, first - reach), end + reach).filter((hz) => hz > 0));
}
