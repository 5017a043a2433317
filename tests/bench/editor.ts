// Measures the editor in Chromium against the built host: npm run bench:editor -- FOLDER [--only NAME]
// FOLDER holds short sentences with transcripts, in any layout that `tonewright import` reads.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import type { Page } from 'playwright-core';
import { median, quantile } from '@core/numbers';
import { CorpusFolder } from '@main/store/corpus-folder';
import { lanesOf } from '../support/lanes';
import { launchChromium, startHost } from '../support/launch';
import { repeatedCorpus, utterancesOf } from './support/enlarge';
import { longCorpus } from './support/long-corpus';
import { measureTonewright } from './support/measure';
import {
  frameWith,
  pageClock,
  processCpuMs,
  timeFrames,
  timeUntil,
  watchMemory,
} from './support/page-timing';

const TRIALS = 20;
const DRAG_STEPS = 120;
/** The least that an annotator looks at an utterance before going on. */
const DWELL_MS = 400;
const LARGE_COUNT = 10_000;
const LONG_S = 3600;
const SETTLED = 'body:has([data-save=saved]) #lanes[aria-busy=false]';

const parts = { sentences: benchSentences, large: benchLargeCorpus, long: benchLongRecording };
const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
if (positionals.length !== 1 || (values.only && !(values.only in parts))) {
  console.error(`usage: npm run bench:editor -- FOLDER [--only ${Object.keys(parts).join('|')}]`);
  process.exit(2);
}
const work = mkdtempSync(join(tmpdir(), 'tonewright-bench-'));
const browser = await launchChromium();

function report(figure: string, value: number, bar: number | null, detail: string) {
  const holds = bar === null || value < bar;
  if (!holds) process.exitCode = 1;
  console.log(
    `| ${figure} | ${Number(value.toPrecision(3))} | ${bar === null ? '' : `< ${bar}`}${holds ? '' : ' MISSED'} | ${detail} |`,
  );
}

/** Times a key until the page matches a selector, trial after trial, with the CPU time that page and host spent. */
async function keyTrials(page: Page, hostPid: number) {
  const pageCpuMs = await pageClock(page);
  const [wallMs, pageMs, hostMs]: number[][] = [[], [], []];
  return {
    async run(chord: string, selector: string) {
      await pause(DWELL_MS);
      const [pageBefore, hostBefore] = [await pageCpuMs(), processCpuMs(hostPid)];
      wallMs.push(await timeUntil(page, selector, () => page.keyboard.press(chord)));
      hostMs.push(processCpuMs(hostPid) - hostBefore);
      pageMs.push((await pageCpuMs()) - pageBefore);
    },
    report(figure: string, bar: number | null) {
      const [slowest, inPage, inHost] = [Math.max(...wallMs), median(pageMs), median(hostMs)].map(Math.round);
      report(
        `${figure}, ms`,
        median(wallMs),
        bar,
        `median of ${wallMs.length}, slowest ${slowest}; CPU ${inPage} in the page, ${inHost} in the host`,
      );
    },
  };
}

function reportFrames(figure: string, { cpuMs, gapsMs }: Awaited<ReturnType<typeof timeFrames>>) {
  const gaps = [0.5, 0.95].map((share) => quantile(gapsMs, share).toFixed(1));
  report(`${figure}, ms of work a frame`, cpuMs, 16, `frames ${gaps[0]} ms apart; 95% within ${gaps[1]}`);
}

async function withPage(use: (page: Page) => Promise<void>) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: 'en' });
  context.setDefaultTimeout(600_000);
  await use(await context.newPage()).finally(() => context.close());
}

async function withHost(
  root: string,
  use: (host: Awaited<ReturnType<typeof startHost>>) => Promise<void>,
  port?: string,
) {
  const host = await startHost(root, join(work, 'home'), port);
  await use(host).finally(host.kill);
}

async function timeDrag(page: Page, from: { x: number; y: number }) {
  await lanesOf(page).press(from);
  const frames = await timeFrames(page, DRAG_STEPS, (step) =>
    page.mouse.move(from.x + 5 + 12 * Math.sin(step / 5), from.y - 6 + 6 * Math.cos(step / 5)),
  );
  await page.keyboard.press('Escape');
  await page.mouse.up();
  return frames;
}

async function benchSentences(folder: CorpusFolder) {
  const utterances = utterancesOf(folder);
  await withHost(folder.root, ({ url, process: { pid } }) =>
    withPage(async (page) => {
      const lanes = lanesOf(page);
      const drawn = (id: string) => `${SETTLED}[data-utterance="${id}"]`;
      await page.goto(url);
      await lanes.settled();
      const visited = utterances.slice(1, TRIALS + 1);
      const next = await keyTrials(page, pid!);
      for (const { id } of visited) await next.run('PageDown', drawn(id));
      next.report('Next utterance drawn', 100);

      const jump = await keyTrials(page, pid!);
      const apart = utterances.filter((_, i) => i > TRIALS + 1 && i % 4 === 0).slice(0, TRIALS);
      for (const { id } of [...apart, utterances[0]]) {
        await page.getByRole('searchbox').fill(id);
        await jump.run('Enter', drawn(id));
      }
      jump.report('A far one, not fetched ahead', null);
      await page.getByRole('searchbox').fill('');
      await lanes.keys('Escape');

      const { syllables } = utterances[0];
      const syllable = syllables[Math.floor(syllables.length / 2)];
      const [command] = syllable.toneCommands!.items;
      const commandAt = await lanes.at('tones', (command.onsetS + command.offsetS) / 2);
      reportFrames('Dragging a tone command', await timeDrag(page, commandAt));
      reportFrames(
        'Dragging a boundary',
        await timeDrag(page, await lanes.at('syllables', syllable.start!.timeS)),
      );

      const refit = await keyTrials(page, pid!);
      for (const { id } of visited) {
        await lanes.keys('PageDown');
        await lanes.settled(id);
        await lanes.keys('Home', 'Alt+ArrowUp', 'Alt+ArrowUp', 'Alt+ArrowRight', 'Alt+ArrowRight');
        await refit.run('ArrowUp', SETTLED);
        if (folder.read(id).corrections.length === 0)
          throw new Error(`the edit of ${id} did not reach the disk`);
      }
      refit.report('An F0 edit saved, refitted and drawn', 100);
    }),
  );
}

async function benchLargeCorpus(source: CorpusFolder) {
  const { root } = repeatedCorpus(source, join(work, 'large'), LARGE_COUNT);
  const trialsMs: number[] = [];
  let port: string | undefined;
  await withPage(async (page) => {
    for (let trial = 0; trial < 4; trial++) {
      await page.goto('about:blank');
      const startedMs = performance.now();
      const open = async (host: { url: string; port: string }) => {
        port = host.port;
        await page.goto(host.url);
        await frameWith(page, `body:has([aria-setsize="${LARGE_COUNT}"]) #lanes[aria-busy=false]`);
        trialsMs.push(performance.now() - startedMs);
        // Lets the host and the page store their indexes.
        await pause(4000);
      };
      await withHost(root, open, port);
    }
  });
  const [firstMs, ...againMs] = trialsMs;
  const detail = `host started, list and utterance drawn; median of ${againMs.length}; the first opening took ${(firstMs / 1000).toFixed(1)}`;
  report('10,000 utterances reopened, s', median(againMs) / 1000, 2, detail);
}

async function benchLongRecording(source: CorpusFolder) {
  const folder = await longCorpus(source, join(work, 'long'), LONG_S);
  await withHost(folder.root, (host) =>
    withPage(async (page) => {
      const lanes = lanesOf(page);
      const memory = await watchMemory(browser, host.process.pid!);
      const sampling = setInterval(() => void memory.sample(), 1000);
      const startedMs = performance.now();
      await page.goto(host.url);
      await lanes.settled('long');
      report(
        '60 minutes opened, s',
        (performance.now() - startedMs) / 1000,
        null,
        'with the overview of the whole recording',
      );

      const overview = (await page.locator('[data-overview]').boundingBox())!;
      const scroll = async (share: number) => {
        await page.mouse.click(overview.x + share * overview.width, overview.y + overview.height / 2);
        await page.mouse.move(overview.x + 300, overview.y + 300);
        return timeFrames(page, DRAG_STEPS, () => page.mouse.wheel(40, 0));
      };
      const runs = [];
      for (const share of [0.05, 0.35, 0.65, 0.95]) runs.push(await scroll(share));
      const cpuMs = median(runs.map((it) => it.cpuMs));
      reportFrames('Scrolling through it', { cpuMs, gapsMs: runs.flatMap((it) => it.gapsMs) });
      await lanes.keys(',');
      await lanes.settled();
      reportFrames('Scrolling with two minutes in view', await scroll(0.5));
      await lanes.settled();
      clearInterval(sampling);
      await memory.sample();
      const { hostMb, browserMb } = memory.peak();
      report(
        'Its peak memory, MB',
        hostMb + browserMb,
        1000,
        `host ${hostMb.toFixed(0)}, browser ${browserMb.toFixed(0)}`,
      );

      await lanes.click('syllables', Object.values(await lanes.view()).reduce((a, b) => a + b) / 2);
      await lanes.keys('.', '-', '-', '-', '-', '-');
      await lanes.settled();
      const view = await lanes.view();
      const { start } = folder.read('long').syllables.find((it) => it.start!.timeS > view.startS + 0.5)!;
      reportFrames(
        'Dragging a boundary in it',
        await timeDrag(page, await lanes.at('syllables', start!.timeS)),
      );
      await lanes.keys('Alt+ArrowUp', 'Alt+ArrowUp', 'Alt+ArrowRight');
      const refit = await keyTrials(page, host.process.pid!);
      for (const way of ['Up', 'Down', 'Up']) await refit.run(`Control+Arrow${way}`, SETTLED);
      refit.report('An edit in it saved, refitted and drawn', null);
    }),
  );
}

try {
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}, Chromium ${browser.version()} without a GPU\n`,
  );
  console.log('| Figure | Value | Bar | Detail |\n| - | - | - | - |');
  measureTonewright('import', positionals[0], join(work, 'sentences'));
  measureTonewright('analyze', join(work, 'sentences'));
  // Memory is measured while the browser is fresh. The sentences go last, since they are edited.
  for (const name of ['long', 'large', 'sentences'] as const) {
    if (!values.only || values.only === name) await parts[name](CorpusFolder.open(join(work, 'sentences')));
  }
} finally {
  await browser.close();
  rmSync(work, { recursive: true, force: true });
}
