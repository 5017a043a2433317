import type { Page } from 'playwright-core';
import { expect } from 'vitest';

/** Notes every buffer that reaches Web Audio. */
export function listen(page: Page) {
  return page.addInitScript(`
    window.played = [];
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...args) {
      played.push({ samples: [...this.buffer.getChannelData(0)], rate: this.context.sampleRate, loop: this.loop });
      start.apply(this, args);
    };`);
}

/** The last sound that was played since the last call. */
export async function heard(page: Page) {
  await expect.poll(() => page.evaluate('played.length')).toBeGreaterThan(0);
  const { samples, ...rest } = (await page.evaluate('played.splice(0).at(-1)')) as {
    samples: number[];
    rate: number;
    loop: boolean;
  };
  return { samples: Float32Array.from(samples), ...rest };
}
