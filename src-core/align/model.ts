/** Vectors by name. One that is missing counts as zero. */
export type Effects = Record<string, Float32Array>;

export interface AcousticModel {
  /** Summed to give a state's mean. */
  means: Effects;
  /** Square matrices, row by row. */
  covariances: Record<string, Float32Array>;
}

export interface DurationModel {
  /** Summed to give a unit's expected ln(seconds). */
  means: Effects;
  /** Of ln(seconds), by a unit's first duration effect. */
  variances: Record<string, number>;
}

/** The average cepstrum of speech, which carries the voice and the microphone. */
export interface Voice {
  cepstrum: Float32Array;
  /** How many seconds of an utterance's own speech this average is worth. */
  weightS: number;
}

/** The base model, or what it became after hearing a corpus. */
export interface AlignerModel {
  acoustics: AcousticModel;
  durations: DurationModel;
  /** Summed, and added to the phonetic landmarks, to give the weights of a boundary's cues. */
  boundaries: Effects;
  voice: Voice;
  speakers: { name: string; voice: Voice }[];
}

export function sumOfEffects(effects: Effects, names: readonly string[], size: number): Float64Array {
  const total = new Float64Array(size);
  for (const name of names) {
    const effect = effects[name];
    if (effect) for (let i = 0; i < size; i++) total[i] += effect[i];
  }
  return total;
}

export function voiceOf(model: AlignerModel, speaker: string): Voice {
  return model.speakers.find(({ name }) => name === speaker)?.voice ?? model.voice;
}
