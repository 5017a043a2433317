import { Fingerprint } from '../fingerprint';
import { correctedF0Hz } from './corrections';
import type { CorpusSettings, Provenance, Utterance } from './schema';
import { speakerOf } from './settings';
import { BOUNDARY_NAMES, isFixed } from './utterance';

/** In the order they run. Alignment comes first so that the F0 tracker can use the syllables. */
export const STEP_NAMES = ['alignment', 'pitch', 'nuclei', 'commands'] as const;
export type StepName = (typeof STEP_NAMES)[number];

/**
 * A step is stale when its stamp differs from the one stored in `utterance.analysed`. A stamp has a part for the
 * utterance and a part for the corpus settings, so the index can judge a change of settings without reading files.
 */
export function stampOf(step: StepName, utterance: Utterance, settings: CorpusSettings): string {
  return `${contentPart(step, utterance)} ${settingsPart(step, utterance.speaker, settings)}`.trim();
}

/** What the index keeps to tell whether an utterance is stale. */
export interface Freshness {
  contentChanged: boolean;
  settingsUsed: string;
}

export function freshnessOf(utterance: Utterance): Freshness {
  const stamps = STEP_NAMES.map((step) => (utterance.analysed[step] ?? '').split(' '));
  return {
    contentChanged: STEP_NAMES.some((step, i) => stamps[i][0] !== contentPart(step, utterance)),
    settingsUsed: stamps.map(([, used]) => used ?? '').join(' '),
  };
}

export function isStale(freshness: Freshness, speaker: string, settings: CorpusSettings): boolean {
  const current = STEP_NAMES.map((step) => settingsPart(step, speaker, settings)).join(' ');
  return freshness.contentChanged || freshness.settingsUsed !== current;
}

function settingsPart(step: StepName, speakerName: string, settings: CorpusSettings): string {
  const { range, baseline } = speakerOf(settings, speakerName);
  if (step === 'pitch') return range ? `${range.floorHz}-${range.ceilingHz}Hz` : 'any';
  if (step === 'nuclei') return settings.nucleusExtent;
  return step === 'commands' && baseline ? `${baseline.hz}Hz` : '';
}

function contentPart(step: StepName, utterance: Utterance): string {
  const print = new Fingerprint();
  if (step === 'alignment' || step === 'pitch') {
    const { sha256, channel, firstSample, sampleCount } = utterance.audio;
    print.add(sha256, channel, firstSample, sampleCount);
  } else {
    print.addNumbers(correctedF0Hz(utterance));
    for (const { reading, start, finalStart, end } of utterance.syllables) {
      print.add(reading.language, reading.tone, reading.initial, start?.timeS, finalStart?.timeS, end?.timeS);
    }
  }
  if (step === 'alignment') addAlignmentInputs(print, utterance);
  if (step === 'pitch') print.add(utterance.pitch?.origin);
  if (step === 'nuclei')
    for (const { nucleus } of utterance.syllables)
      print.add(nucleus?.origin, nucleus?.span?.startS, nucleus?.span?.endS);
  if (step === 'commands') addCommandInputs(print, utterance);
  return print.toString();
}

function addAlignmentInputs(print: Fingerprint, { syllables }: Utterance): void {
  for (const syllable of syllables) {
    print.add(syllable.reading.language, syllable.reading.initial, syllable.reading.final);
    for (const name of BOUNDARY_NAMES) print.add(isFixed(syllable[name]), syllable[name]?.timeS);
  }
}

/** A step's own results count too: undo can bring back automatic values that belong to other inputs. */
function addCommandInputs(print: Fingerprint, utterance: Utterance): void {
  const { constants, baseline, phraseCommands, phraseVetoes, looseToneCommands } = utterance;
  const addCommand = (
    command: Partial<Provenance> & {
      onsetS: number;
      offsetS?: number;
      amplitude?: number;
      ratePerS?: number;
    },
  ): void => {
    print.add(command.origin, command.onsetS, command.offsetS, command.amplitude, command.ratePerS);
  };
  print.add(constants.alphaPerS, constants.betaPerS, constants.gamma, baseline?.origin, baseline?.hz);
  [...phraseCommands, ...phraseVetoes, ...looseToneCommands].forEach(addCommand);
  for (const { breakAfter, toneCommands } of utterance.syllables) {
    print.add(breakAfter.level, toneCommands?.origin);
    toneCommands?.items.forEach(addCommand);
  }
}
