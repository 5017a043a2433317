import type { CorpusSettings, Utterance } from '@core/corpus/schema';
import { speakerOf, withSpeaker } from '@core/corpus/settings';
import { utteranceDurationS } from '@core/corpus/utterance';
import { roundTo, spreadSample } from '@core/numbers';
import type { Corpus } from '../../corpus';
import { CancelledError, forEachItem, type Job } from '../../job';
import type { AnalysisStep, StepContext } from '../step';

const SAMPLED_UTTERANCES = 10;
const DECIMALS = 2;

export const step: AnalysisStep = { prepare, run };

async function prepare({ folder, index, runner }: Corpus, speakers: string[], job: Job): Promise<void> {
  const lacksRange = (settings: CorpusSettings, name: string): boolean => !speakerOf(settings, name).range;
  const stored = folder.readSettings();
  const wanted = speakers.filter((name) => lacksRange(stored, name));
  if (wanted.length === 0) return;
  const summaries = index.summaries(stored);
  // A speaker that fails keeps the default range; the analysis of its utterances will name the cause.
  await forEachItem(wanted, { job, workers: runner.size, fileOf: (name) => name }, async (name) => {
    const own = summaries.filter(({ speaker }) => speaker === name).map(({ id }) => id);
    const input = { root: folder.root, ids: spreadSample(own, SAMPLED_UTTERANCES) };
    const range = await runner.run('speaker-range', input, { signal: job.signal });
    if (!range) return;
    folder.updateSettings((settings) =>
      lacksRange(settings, name)
        ? withSpeaker(settings, { ...speakerOf(settings, name), range: { ...range, origin: 'auto' } })
        : settings,
    );
  });
  if (job.signal.aborted) throw new CancelledError();
}

async function run(utterance: Utterance, context: StepContext): Promise<Utterance> {
  if (utterance.pitch?.origin === 'imported') return utterance;
  // The main thread loads this file for `prepare`, and has no use for the tracker.
  const { trackRecording } = await import('@core/pitch/track-spans');
  const { pitchOptionsFor } = await import('@core/pitch/utterance-options');
  const options = pitchOptionsFor(utterance, context.settings);
  const recording = { durationS: utteranceDurationS(utterance), read: context.readSound };
  const { f0Hz, confidence } = await trackRecording(recording, options, context.heartbeat);
  return {
    ...utterance,
    pitch: { origin: 'auto', stepS: options.stepS, f0Hz: rounded(f0Hz), confidence: rounded(confidence) },
  };
}

function rounded(values: Float32Array): number[] {
  return Array.from(values, (value) => roundTo(value, DECIMALS));
}
