import type { BrowserWindow } from 'electron';
import { confirmUnsavedClose } from './dialogs';

const ANSWER_TIMEOUT_MS = 5000;

/**
 * Holds the window open, whether it is being closed or the app is quitting, until the page has saved.
 * Returns the function that takes the page's answer.
 */
export function saveOnClose(window: BrowserWindow, askToSave: () => void): (saved: boolean) => void {
  let answer: ((saved: boolean) => void) | null = null;

  const close = async (): Promise<void> => {
    const saved = await new Promise<boolean>((resolve) => {
      answer = resolve;
      setTimeout(resolve, ANSWER_TIMEOUT_MS, false).unref();
      askToSave();
    });
    // `destroy` sends no second close event, and does not wait on the page.
    if (saved || (await confirmUnsavedClose(window))) window.destroy();
    answer = null;
  };

  window.on('close', (event) => {
    event.preventDefault();
    if (!answer) void close();
  });
  return (saved) => answer?.(saved);
}
