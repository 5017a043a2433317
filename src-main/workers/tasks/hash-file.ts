import { hashFile } from '../../audio/audio-reference';

declare module '../tasks' {
  interface Tasks {
    'hash-file': typeof run;
  }
}

export function run({ path }: { path: string }): Promise<string> {
  return hashFile(path);
}
