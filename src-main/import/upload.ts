import { closeSync, constants, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { safeFileStem } from '@core/corpus/file-name';
import { InputError } from '@core/errors';
import { MAX_AUDIO_BYTES } from '../audio/audio-file';
import type { CorpusFolder } from '../store/corpus-folder';
import { naming } from '../store/file-errors';
import { makeFolder } from '../store/atomic-write';

export const UPLOADS_FOLDER = 'imports';

export interface UploadPiece {
  batch: string;
  relativePath: string[];
  offsetBytes: number;
  bytes: Uint8Array;
}

/** Pieces come in order, and one may be sent again. No name can lead out of the batch's folder. */
export function storePiece(
  folder: CorpusFolder,
  { batch, relativePath, offsetBytes, bytes }: UploadPiece,
): void {
  const path = folder.path(UPLOADS_FOLDER, batch, ...relativePath.map(safeName));
  naming(relativePath.join('/'), () => {
    if (offsetBytes + bytes.length > MAX_AUDIO_BYTES)
      throw new InputError(`it is larger than the limit of ${MAX_AUDIO_BYTES / 2 ** 30} GiB`);
    makeFolder(dirname(path));
    // Nothing is truncated, and no link is followed: the file may already be an utterance's audio.
    const file = openSync(path, constants.O_RDWR | constants.O_CREAT | (constants.O_NOFOLLOW ?? 0));
    try {
      const { size } = fstatSync(file);
      if (offsetBytes > size) throw new InputError('a piece of the upload is missing; drop the file again');
      const held = Buffer.alloc(Math.min(bytes.length, size - offsetBytes));
      readSync(file, held, 0, held.length, offsetBytes);
      if (!held.equals(bytes.subarray(0, held.length)))
        throw new InputError('another file of this name was already uploaded');
      for (let done = held.length; done < bytes.length;)
        done += writeSync(file, bytes, done, bytes.length - done, offsetBytes + done);
    } finally {
      closeSync(file);
    }
  });
}

/** The extension is kept apart, as a long name is shortened. A hidden file stays hidden. */
function safeName(name: string): string {
  const [, stem, extension = ''] = /^(.+?)((?:\.\w{1,10}){1,2})?$/s.exec(name) ?? ['', name];
  const isHidden = /^\.[^.]/.test(name);
  return (isHidden ? '.' : '') + safeFileStem(stem) + extension;
}
