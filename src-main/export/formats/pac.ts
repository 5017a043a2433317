import { commandsOf } from '@core/commands/contour';
import type { AudioReference } from '@core/corpus/schema';
import { utteranceDurationS } from '@core/corpus/utterance';
import { F0_ASCII_STEP_S, writeF0Ascii, writePac } from '@core/formats/pac';
import { f0Frames } from '@core/formats/training/frames';
import { NotReadyError } from '@core/formats/training/phones';
import { frameCountOf } from '@core/pitch/options';
import { readUtteranceAudio } from '../../audio/utterance-audio';
import type { CorpusFolder } from '../../store/corpus-folder';
import type { ExportFormat } from '../export-format';

const FRAMES_PER_READ = 6000;
const FULL_SCALE = 32_768;

export const format: ExportFormat = {
  async write(utterance, { stem, folder }) {
    const { baseline, constants } = utterance;
    if (!baseline) throw new NotReadyError('its commands are not fitted yet');
    const stepS = F0_ASCII_STEP_S;
    const count = frameCountOf(utteranceDurationS(utterance), stepS);
    const f0Hz = f0Frames(utterance, { firstS: 0, stepS, count });
    const { phrases, tones } = commandsOf(utterance);
    const pac = writePac(stem, {
      frameCount: count,
      stepS,
      baselineHz: baseline.hz,
      phrases: phrases.map((it) => ({ ...it, ratePerS: it.ratePerS ?? constants.alphaPerS })),
      tones: tones
        .map((it) => ({ ...it, ratePerS: it.ratePerS ?? constants.betaPerS }))
        .sort((a, b) => a.onsetS - b.onsetS),
    });
    const energy = await logEnergy(folder, utterance.audio, count);
    return {
      files: { [`${stem}.PAC`]: pac, [`${stem}.f0_ascii`]: writeF0Ascii(f0Hz, energy) },
      warnings:
        constants.gamma < 1
          ? [
              `PAC has no place for the ceiling γ = ${constants.gamma}; set it in the program that reads these files`,
            ]
          : [],
    };
  },
};

/** ln(1 + RMS) of each frame, on the scale of 16-bit samples. */
async function logEnergy(folder: CorpusFolder, audio: AudioReference, count: number): Promise<Float64Array> {
  const energy = new Float64Array(count);
  const edgeS = (frame: number): number => Math.max(0, (frame - 0.5) * F0_ASCII_STEP_S);
  for (let first = 0; first < count; first += FRAMES_PER_READ) {
    const end = Math.min(count, first + FRAMES_PER_READ);
    const { samples, sampleRateHz } = await readUtteranceAudio(folder, audio, {
      startS: edgeS(first),
      endS: edgeS(end),
    });
    const sampleAt = (frame: number): number => Math.round((edgeS(frame) - edgeS(first)) * sampleRateHz);
    for (let frame = first; frame < end; frame++) {
      const part = samples.subarray(sampleAt(frame), sampleAt(frame + 1));
      const power = part.reduce((total, sample) => total + sample * sample, 0) / Math.max(1, part.length);
      energy[frame] = Math.log1p(FULL_SCALE * Math.sqrt(power));
    }
  }
  return energy;
}
