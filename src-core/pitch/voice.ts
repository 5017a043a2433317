import { median, quantile } from '../numbers';
import { CANDIDATES_PER_FRAME, type Candidates } from './candidates';
import { loudLevelDb } from './levels';

/** What the clearly periodic frames tell of the voice, and the others of the room. */
export interface Voice {
  /** Null if no frame is clearly periodic. */
  typicalHz: number | null;
  /** For each frame, the level of the loud vowels near it. Null as above. */
  speechLevelsDb: Float32Array | null;
  noiseLevelDb: number;
}

const CLEAR_STRENGTH = 0.8;
/** Noise can look periodic for a moment, but not at one F0 for this long on each side. */
const STEADY_S = 0.01;
const STEADY_RATIO = 1.1;
const NOISE_QUANTILE = 0.1;
/** The speech level sinks this fast away from loud vowels, so that a softer phrase or speaker is judged on its own. */
const SINK_DB_PER_S = 4;
const MAX_SINK_DB = 15;
/** Periodic frames this far below the loudest are the room, and say nothing of the voice. */
const VOICE_RANGE_DB = 20;

export function describeVoice(candidates: Candidates, levelsDb: Float32Array, stepS: number): Voice {
  const reach = Math.ceil(STEADY_S / stepS);
  const clearFrames: number[] = [];
  const otherLevelsDb: number[] = [];
  for (let frame = 0; frame < levelsDb.length; frame++) {
    if (isSteady(candidates, frame, frame - reach) && isSteady(candidates, frame, frame + reach))
      clearFrames.push(frame);
    else otherLevelsDb.push(levelsDb[frame]);
  }
  const noiseLevelDb = quantile(otherLevelsDb, NOISE_QUANTILE);
  if (clearFrames.length === 0) return { typicalHz: null, speechLevelsDb: null, noiseLevelDb };
  const loudDb = loudLevelDb(clearFrames.map((frame) => levelsDb[frame]));
  const voiceFrames = clearFrames.filter((frame) => levelsDb[frame] > loudDb - VOICE_RANGE_DB);
  const speechLevelsDb = new Float32Array(levelsDb.length).fill(loudDb - MAX_SINK_DB);
  for (const frame of voiceFrames)
    speechLevelsDb[frame] = Math.max(speechLevelsDb[frame], Math.min(loudDb, levelsDb[frame]));
  spreadPeaks(speechLevelsDb, SINK_DB_PER_S * stepS);
  const typicalHz = median(voiceFrames.map((frame) => candidates.f0Hz[frame * CANDIDATES_PER_FRAME]));
  return { typicalHz, speechLevelsDb, noiseLevelDb };
}

/** Whether the first candidates of two frames are both strong, and agree. */
function isSteady({ f0Hz, strength }: Candidates, frame: number, otherFrame: number): boolean {
  const slot = frame * CANDIDATES_PER_FRAME;
  const other = otherFrame * CANDIDATES_PER_FRAME;
  if (other < 0 || other >= f0Hz.length || Math.min(strength[slot], strength[other]) < CLEAR_STRENGTH)
    return false;
  return f0Hz[slot] < STEADY_RATIO * f0Hz[other] && f0Hz[other] < STEADY_RATIO * f0Hz[slot];
}

/** Raises values so that none lies more than `fall` below a neighbour. */
function spreadPeaks(values: Float32Array, fall: number): void {
  for (let i = 1; i < values.length; i++) values[i] = Math.max(values[i], values[i - 1] - fall);
  for (let i = values.length - 2; i >= 0; i--) values[i] = Math.max(values[i], values[i + 1] - fall);
}
