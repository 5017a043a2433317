import { InputError } from '@core/errors';
import { planTrials } from '@core/generation/listening/plan';
import type { ListeningDesign, Trial } from '@core/generation/listening/test';
import { BREAK, textOf, unitsOf } from '@core/generation/script';
import { methodBehind, type Stimulus } from '@core/generation/stimulus';
import { readCorpusModel } from '../../models/model-files';
import { renderingOf } from '../../models/stimuli';
import { CorpusFolder } from '../../store/corpus-folder';

declare module '../tasks' {
  interface Tasks {
    'plan-listening': typeof run;
  }
}

export function run({
  root,
  ids,
  design,
}: {
  root: string;
  ids: string[];
  design: ListeningDesign;
}): Trial[] {
  const folder = new CorpusFolder(root);
  for (const method of design.systems.map(methodBehind)) if (method) readCorpusModel(folder, method);
  const sentences = [];
  for (const utteranceId of ids) {
    if (sentences.length === design.utteranceCount) break;
    const words = wordsIfPlayable(folder, utteranceId, design.systems);
    if (words.length >= (design.kind === 'emphasis' ? 2 : 1)) sentences.push({ utteranceId, words });
  }
  return planTrials(design, sentences, Math.random);
}

/** None, unless every system can speak the utterance: a test must not stop half-way. */
function wordsIfPlayable(folder: CorpusFolder, id: string, systems: Stimulus[]): string[] {
  try {
    const utterance = folder.read(id);
    const [{ script }] = systems.map((system) => renderingOf(folder, utterance, system));
    return utterance.pitch ? unitsOf(script, BREAK.word).map((word) => textOf(script, word)) : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
