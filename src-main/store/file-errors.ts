import { InputError, messageOf } from '@core/errors';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EROFS: 'the disk is read-only',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'it is a loop of links',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

/** The cause in plain words, without the path that the system's own message carries. */
export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ''] ?? messageOf(error);
}

/** A message for the user that names the file, if the error has one. */
export function explain(error: unknown): string {
  const path = (error as NodeJS.ErrnoException | null)?.path;
  return path && errorCode(error) ? `${path}: ${causeOf(error)}` : messageOf(error);
}

/** Runs `action`, and puts the file's name before any refusal or system error. */
export function naming<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError || errorCode(error))
      throw new InputError(`${file}: ${causeOf(error)}`, { cause: error });
    throw error;
  }
}
