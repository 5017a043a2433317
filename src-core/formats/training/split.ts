import { compareIds } from '../../corpus/settings';
import { InputError } from '../../errors';
import { Fingerprint } from '../../fingerprint';

export const SPLIT_NAMES = ['train', 'validation', 'test'] as const;
export type SplitName = (typeof SPLIT_NAMES)[number];

export interface SplitOptions {
  validationShare?: number;
  testShare?: number;
  seed?: number;
}

export function withSplitDefaults({
  validationShare = 0.1,
  testShare = 0.1,
  seed = 1,
}: SplitOptions): Required<SplitOptions> {
  if (validationShare + testShare > 1)
    throw new InputError('the validation and test shares add up to more than 1');
  return { validationShare, testShare, seed };
}

/** Ids are ranked by a seeded digest, so more utterances move only those near the edge of a share. */
export function splitIds(ids: readonly string[], options: SplitOptions): Map<string, SplitName> {
  const { validationShare, testShare, seed } = withSplitDefaults(options);
  const ranked = ids
    .map((id) => ({ id, key: new Fingerprint().add(seed, id, seed).toString() }))
    .sort((a, b) => compareIds(a.key, b.key));
  const testCount = Math.round(testShare * ids.length);
  const heldOutCount = testCount + Math.round(validationShare * ids.length);
  return new Map(
    ranked.map(({ id }, rank) => [
      id,
      rank < testCount ? 'test' : rank < heldOutCount ? 'validation' : 'train',
    ]),
  );
}
