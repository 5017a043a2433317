import { serializeModel, type Model } from '@core/generation/model-file';
import { describeLeftOut, type Examples } from '../../models/examples';
import { progressOf, trainOnCorpus, type Training } from '../../models/train';
import { CorpusFolder } from '../../store/corpus-folder';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    'train-model': typeof run;
  }
}

export interface TrainedModel extends Pick<Model, 'trainedOn' | 'voices'>, Pick<Examples, 'problems'> {
  modelText: string;
  leftOut: string[];
}

/** The caller writes the file, so that cancelling leaves the old one whole. */
export function run({ root, ...training }: Training & { root: string }, context: TaskContext): TrainedModel {
  const { model, leftOut, problems } = trainOnCorpus(new CorpusFolder(root), training, progressOf(context));
  const { trainedOn, voices } = model;
  return { modelText: serializeModel(model), trainedOn, voices, leftOut: describeLeftOut(leftOut), problems };
}
