import { InputError } from '../errors';

/** Changes with the features, the cues or the names of effects, as a model is bound to all three. */
export const MODEL_FORMAT_VERSION = 1;

export function refuseNewerFormat(version: unknown): void {
  if (typeof version !== 'number' || version <= MODEL_FORMAT_VERSION) return;
  throw new InputError(
    `it has format version ${version}, and this Tonewright reads up to ${MODEL_FORMAT_VERSION}; update Tonewright`,
  );
}
