import type { Impulse } from './example';
import type { Script } from './script';

/** A phrase command usually comes this long before the first final of its phrase. */
const USUAL_LEAD_S = 0.2;

/** Gives each command to the likeliest of the syllables `sites`. Those that share a site become one command. */
export function commandsBySite(script: Script, commands: Impulse[], sites: number[]): Map<number, Impulse> {
  const bySite = new Map<number, Impulse>();
  let place = 0;
  for (const { onsetS, amplitude } of commands.toSorted((a, b) => a.onsetS - b.onsetS)) {
    if (amplitude <= 0) continue;
    const distanceS = (site: number): number =>
      Math.abs(script.syllables[site].finalStartS - USUAL_LEAD_S - onsetS);
    while (place + 1 < sites.length && distanceS(sites[place + 1]) < distanceS(sites[place])) place++;
    const earlier = bySite.get(sites[place]) ?? { onsetS, amplitude: 0 };
    const total = earlier.amplitude + amplitude;
    bySite.set(sites[place], {
      onsetS: earlier.onsetS + ((onsetS - earlier.onsetS) * amplitude) / total,
      amplitude: total,
    });
  }
  return bySite;
}
