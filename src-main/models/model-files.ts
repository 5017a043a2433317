import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@core/errors';
import { parseModel, type Model } from '@core/generation/model-file';
import type { MethodName } from '@core/generation/options';
import type { CorpusFolder } from '../store/corpus-folder';
import { naming } from '../store/file-errors';
import { MODELS_FOLDER } from './results';

/** Far above the largest model that training can make. */
const MAX_MODEL_BYTES = 200e6;
const MAX_CACHED_MODELS = 8;

const cache = new Map<string, { revision: string; model: Model }>();

/** Parsed once for as long as the file stays as it is. */
export function readModel(path: string): Model {
  return naming(path, () => {
    const { mtimeMs, size, ino } = statSync(path);
    if (size > MAX_MODEL_BYTES) throw new InputError('it is too large to be a model file');
    const revision = `${mtimeMs}-${size}-${ino}`;
    const cached = cache.get(path);
    if (cached?.revision === revision) return cached.model;
    if (cache.size >= MAX_CACHED_MODELS) cache.clear();
    const model = parseModel(readFileSync(path, 'utf8'));
    cache.set(path, { revision, model });
    return model;
  });
}

/** The model that the Models view trained last. */
export function readCorpusModel(folder: CorpusFolder, method: MethodName): Model {
  const path = join(folder.root, MODELS_FOLDER, `${method}.json`);
  if (!existsSync(path)) throw new InputError(`there is no ${method} model yet; train it first`);
  const model = readModel(path);
  if (model.method !== method) throw new InputError(`${path}: it holds a ${model.method} model`);
  return model;
}
