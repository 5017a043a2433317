import { refuseVersionAbove } from '../errors';

/** Changes with the features, the cues or the names of effects, as a model is bound to all three. */
export const MODEL_FORMAT_VERSION = 1;

export function refuseNewerFormat(version: unknown): void {
  refuseVersionAbove(MODEL_FORMAT_VERSION, version);
}
