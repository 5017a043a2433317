import { writeFileSync } from 'node:fs';
import { stampOf } from '@core/corpus/staleness';
import { encodeWav } from '@core/formats/wav-samples';
import { referenceAudio } from '@main/audio/audio-reference';
import { readUtteranceAudio } from '@main/audio/utterance-audio';
import { CorpusFolder } from '@main/store/corpus-folder';
import { longUtterance, utterancesOf } from './enlarge';
import { measureTonewright } from './measure';

/** The source's sentences end to end, with their F0 and syllables, and fitted as one utterance. */
export async function longCorpus(source: CorpusFolder, root: string, durationS: number) {
  const utterances = utterancesOf(source);
  const long = longUtterance(utterances, durationS);
  const { sampleRateHz, sampleCount } = long.audio;
  const sounds = await Promise.all(utterances.map(({ audio }) => readUtteranceAudio(source, audio)));
  const samples = new Float32Array(sampleCount);
  for (let i = 0, frame = 0; frame < long.pitch!.f0Hz.length; i = (i + 1) % utterances.length) {
    const first = Math.round(frame * long.pitch!.stepS * sampleRateHz);
    samples.set(sounds[i].samples.subarray(0, sampleCount - first), first);
    frame += utterances[i].pitch!.f0Hz.length;
  }
  const folder = CorpusFolder.openOrCreate(root);
  const settings = folder.updateSettings(() => source.readSettings());
  writeFileSync(folder.path('long.wav'), encodeWav({ samples, sampleRateHz }));
  const whole = { ...long, id: 'long', audio: await referenceAudio(folder.root, folder.path('long.wav')) };
  const analysed = {
    alignment: stampOf('alignment', whole, settings),
    pitch: stampOf('pitch', whole, settings),
  };
  folder.upsert('long', () => ({ ...whole, analysed }));
  measureTonewright('analyze', folder.root);
  return folder;
}
