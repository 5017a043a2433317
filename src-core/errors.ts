/** Something wrong with one file, told so that its owner can mend it. */
export interface Problem {
  file: string;
  cause: string;
}

/** A refusal whose message is meant for the user. Any other error is a fault of ours. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class NewerFormatError extends InputError {}

/** A file from a later Tonewright is refused, so that it is never rewritten. */
export function refuseVersionAbove(readable: number, version: unknown): void {
  if (typeof version !== 'number' || version <= readable) return;
  throw new NewerFormatError(
    `it has format version ${version}, and this Tonewright reads up to ${readable}; update Tonewright`,
  );
}
