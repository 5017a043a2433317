import type { Edit } from '@core/corpus/edit';
import type { Selection } from '../editor/selection';

const MAX_STEPS = 200;

/** One gesture, with what was selected before and after it. */
export interface Step {
  edit: Edit;
  before: Selection;
  after: Selection;
}

export interface History {
  done: Step[];
  undone: Step[];
}

export const NO_HISTORY: History = { done: [], undone: [] };

/** A step that `continues` the last one, as the repeats of a held key do, is undone with it. */
export function recorded({ done }: History, step: Step, continues: boolean): History {
  const last = done.at(-1);
  if (!continues || !last) return { done: [...done, step].slice(-MAX_STEPS), undone: [] };
  const joined = { edit: [...last.edit, ...step.edit], before: last.before, after: step.after };
  return { done: done.with(-1, joined), undone: [] };
}

export function steppedBack({ done, undone }: History): History {
  return { done: done.slice(0, -1), undone: [...undone, ...done.slice(-1)] };
}

export function steppedForward({ done, undone }: History): History {
  return { done: [...done, ...undone.slice(-1)], undone: undone.slice(0, -1) };
}
