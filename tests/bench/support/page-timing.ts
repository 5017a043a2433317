import { readdirSync, readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';

/**
 * Milliseconds from the next key or button press to the end of the first frame in which `selector` matches.
 * It is timed inside the page, so the driver's own delays do not count.
 */
export async function timeUntil(page: Page, selector: string, act: () => Promise<unknown>) {
  await page.evaluate(`void (window.timing = new Promise((resolve) => {
    const stop = new AbortController();
    const begin = ({ key, timeStamp }) => {
      if (['Control', 'Shift', 'Alt'].includes(key)) return;
      stop.abort();
      const check = () => document.querySelector(${JSON.stringify(selector)})
        ? setTimeout(() => resolve(performance.now() - timeStamp))
        : requestAnimationFrame(check);
      requestAnimationFrame(check);
    };
    for (const type of ['keydown', 'click']) addEventListener(type, begin, { capture: true, signal: stop.signal });
  }))`);
  await act();
  return (await page.evaluate('window.timing')) as number;
}

/** Resolves after the first frame in which `selector` matches. The driver's own waiting polls only twice a second. */
export function frameWith(page: Page, selector: string) {
  return page.evaluate(`new Promise((resolve) => {
    const check = () => document.querySelector(${JSON.stringify(selector)}) ? setTimeout(resolve) : requestAnimationFrame(check);
    check();
  })`);
}

/** Reads the CPU time of the page's main thread, which a busy machine changes far less than the time of day. */
export async function pageClock(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  return async () =>
    1000 *
    (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!
      .value;
}

/** The CPU time of all threads of a process. Linux only. */
export function processCpuMs(pid: number) {
  const onCpuNs = (task: string) => parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, 'utf8'));
  return readdirSync(`/proc/${pid}/task`).reduce((all, task) => all + onCpuNs(task), 0) / 1e6;
}

/** The gaps between frames while `act` runs, and the main thread's CPU time for each of its `steps`. */
export async function timeFrames(page: Page, steps: number, act: (step: number) => Promise<unknown>) {
  const busyMs = await pageClock(page);
  await page.evaluate(`{
    const frames = (window.frameTimes = []);
    const note = (time) => window.frameTimes === frames && (frames.push(time), requestAnimationFrame(note));
    requestAnimationFrame(note);
  }`);
  const beforeMs = await busyMs();
  for (let step = 0; step < steps; step++) await act(step);
  const cpuMs = ((await busyMs()) - beforeMs) / steps;
  const times = (await page.evaluate('{ const all = frameTimes; frameTimes = null; all }')) as number[];
  return { cpuMs, gapsMs: times.slice(1).map((time, i) => time - times[i]) };
}

/** Samples the memory of the host and of every browser process, shared pages counted once. Linux only. */
export async function watchMemory(browser: Browser, hostPid: number) {
  const devtools = await browser.newBrowserCDPSession();
  const megabytes = (pid: number) => {
    try {
      return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))![1]) / 1024;
    } catch (error) {
      // A helper process of the browser may have ended since it was listed.
      if (pid === hostPid) throw error;
      return 0;
    }
  };
  let peak = { hostMb: 0, browserMb: 0 };
  return {
    async sample() {
      const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
      const now = {
        hostMb: megabytes(hostPid),
        browserMb: processInfo.reduce((all, { id }) => all + megabytes(id), 0),
      };
      if (now.hostMb + now.browserMb > peak.hostMb + peak.browserMb) peak = now;
    },
    peak: () => peak,
  };
}
