import { resolve } from 'node:path';

/** The three source trees, as the builds and the tests import them. Mirrors `paths` in tsconfig.base.json. */
export const alias: Record<string, string> = {
  '@core': resolve('src-core'),
  '@main': resolve('src-main'),
  '@renderer': resolve('src-renderer'),
};
