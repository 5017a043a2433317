import { applyEdit, type Edit } from '@core/corpus/edit';
import type { Sound } from '@core/signal/sound';
import { openUtterance, type ExcerptAddress } from '../../excerpts/open-utterance';
import { renderExcerpt, type RenderOptions } from '../../excerpts/render';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    render: typeof run;
  }
}

export async function run(
  input: ExcerptAddress & RenderOptions & { edit?: Edit },
  context: TaskContext,
): Promise<Sound> {
  const opened = openUtterance(input);
  const utterance = input.edit ? applyEdit(opened.utterance, input.edit) : opened.utterance;
  const sound = await renderExcerpt({ ...opened, utterance }, input.span, input);
  return { ...sound, samples: context.transfer(sound.samples) };
}
