import { InputError } from '../../errors';
import { shuffled, type Random } from '../../random';
import { EMPHASIS_METHODS, EMPHASIS_STRENGTHS } from '../options';
import { systemName, type Stimulus } from '../stimulus';
import type { ListeningDesign, Trial } from './test';

type Sentence = Pick<Trial, 'utteranceId' | 'words'>;

/** Every listener gets the same sentences, so that answers can be pooled, in an order of their own. */
export function planTrials(design: ListeningDesign, sentences: Sentence[], random: Random): Trial[] {
  const { kind, systems } = design;
  refuseUnsound(design);
  if (sentences.length === 0) {
    const wanted = kind === 'emphasis' ? 'is analysed and has two or more prosodic words' : 'is analysed';
    throw new InputError(`there is nothing to listen to: no held-out utterance ${wanted}`);
  }
  const trials = shuffled(sentences, random).flatMap((sentence, i): Trial[] => {
    if (kind === 'score') return systems.map((system) => ({ ...sentence, stimuli: [system] }));
    // Each system comes first in half of the pairs, and the strengths take turns.
    if (kind === 'preference')
      return [{ ...sentence, stimuli: i % 2 === 0 ? systems : systems.toReversed() }];
    const strength = EMPHASIS_STRENGTHS[i % EMPHASIS_STRENGTHS.length];
    return systems.map((system) => {
      const emphasis = { word: Math.floor(random() * sentence.words.length), strength };
      return { ...sentence, stimuli: [{ ...system, emphasis } as Stimulus] };
    });
  });
  return shuffled(trials, random);
}

function refuseUnsound({ kind, systems }: ListeningDesign): void {
  if (new Set(systems.map(systemName)).size < systems.length) throw new InputError('a system is named twice');
  if (kind === 'preference' && systems.length !== 2)
    throw new InputError('a preference test compares exactly two systems');
  if (
    kind === 'emphasis' &&
    !systems.every((it) => it.kind === 'method' && EMPHASIS_METHODS.includes(it.method))
  )
    throw new InputError(`an emphasis test needs ${EMPHASIS_METHODS.join(' or ')}`);
}
