import type { Utterance } from '@core/corpus/schema';
import { InputError } from '@core/errors';

/** Labels can be compared or merged only if their times mean the same moments. */
export function requireSameAudio(ours: Utterance, theirs: Utterance): void {
  const [a, b] = [ours.audio, theirs.audio];
  if (a.sha256 !== b.sha256 || a.firstSample !== b.firstSample || a.sampleCount !== b.sampleCount) {
    throw new InputError('the two corpora have different audio under this id');
  }
}
