/** One channel of audio, nominally within ±1. Sample `i` lies at `i / sampleRateHz` seconds. */
export interface Sound {
  samples: Float32Array;
  sampleRateHz: number;
}

export function durationOf(sound: Sound): number {
  return sound.samples.length / sound.sampleRateHz;
}
