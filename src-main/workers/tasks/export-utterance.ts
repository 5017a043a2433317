import { exportUtterance, type UtteranceExport, type UtteranceRequest } from '../../export/export-utterance';
import { CorpusFolder } from '../../store/corpus-folder';

declare module '../tasks' {
  interface Tasks {
    'export-utterance': typeof run;
  }
}

export function run({ root, ...request }: UtteranceRequest & { root: string }): Promise<UtteranceExport> {
  return exportUtterance(new CorpusFolder(root), request);
}
