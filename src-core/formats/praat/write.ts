import type { F0Point, Tier, TierItem } from '../tier';

const string = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const header = (className: string): string[] => [
  'File type = "ooTextFile"',
  `Object class = "${className}"`,
  '',
];

/**
 * The long text form. Gaps become empty intervals. Items that overlap go on to further tiers of the same name,
 * since Praat would drop them. The time domain grows to hold every item.
 */
export function writeTextGrid(tiers: readonly Tier[], durationS: number): string {
  const items = tiers.flatMap((tier) => tier.items);
  const startS = items.reduce((least, item) => Math.min(least, item.startS), 0);
  const endS = items.reduce((most, item) => Math.max(most, item.endS), durationS);
  const domain = [`xmin = ${startS}`, `xmax = ${endS}`];
  const lanes = tiers.flatMap(withoutOverlaps);
  const tierLines = lanes.flatMap((tier, i) => {
    const isPoint = tier.kind === 'point';
    const noun = isPoint ? 'points' : 'intervals';
    const filled = isPoint ? tier.items : withGapsFilled(tier.items, startS, endS);
    const itemLines = filled.flatMap((item, j) => [
      `${noun} [${j + 1}]:`,
      ...indented(fieldsOf(item, isPoint)),
    ]);
    const head = [
      `class = "${isPoint ? 'TextTier' : 'IntervalTier'}"`,
      `name = ${string(tier.name)}`,
      ...domain,
    ];
    return [`item [${i + 1}]:`, ...indented([...head, `${noun}: size = ${filled.length}`, ...itemLines])];
  });
  const lines = [...header('TextGrid'), ...domain, 'tiers? <exists>', `size = ${lanes.length}`, 'item []:'];
  return `${[...lines, ...indented(tierLines)].join('\n')}\n`;
}

export function writePitchTier(points: readonly F0Point[], durationS: number): string {
  const head = [...header('PitchTier'), 'xmin = 0', `xmax = ${durationS}`, `points: size = ${points.length}`];
  const body = points.map(
    ({ timeS, hz }, i) => `points [${i + 1}]:\n    number = ${timeS}\n    value = ${hz}`,
  );
  return `${[...head, ...body].join('\n')}\n`;
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `    ${line}`);
}

function fieldsOf({ startS, endS, text }: TierItem, isPoint: boolean): string[] {
  return isPoint
    ? [`number = ${startS}`, `mark = ${string(text)}`]
    : [`xmin = ${startS}`, `xmax = ${endS}`, `text = ${string(text)}`];
}

function withoutOverlaps(tier: Tier): Tier[] {
  const lanes: TierItem[][] = [[]];
  const instants: TierItem[] = [];
  for (const item of tier.items.toSorted((a, b) => a.startS - b.startS)) {
    if (tier.kind === 'interval' && item.endS <= item.startS) {
      if (item.text) instants.push({ ...item, endS: item.startS });
      continue;
    }
    const isFree = (last?: TierItem): boolean =>
      !last || (last.endS <= item.startS && last.startS < item.startS);
    const lane = lanes.find((items) => isFree(items.at(-1)));
    if (lane) lane.push(item);
    else lanes.push([item]);
  }
  const points = instants.length > 0 ? withoutOverlaps({ ...tier, kind: 'point', items: instants }) : [];
  return [...lanes.map((items) => ({ ...tier, items })), ...points];
}

function withGapsFilled(items: readonly TierItem[], startS: number, endS: number): TierItem[] {
  const filled: TierItem[] = [];
  const fillUpTo = (timeS: number): void => {
    const reachedS = filled.at(-1)?.endS ?? startS;
    if (reachedS < timeS) filled.push({ startS: reachedS, endS: timeS, text: '' });
  };
  for (const item of items) {
    fillUpTo(item.startS);
    filled.push(item);
  }
  fillUpTo(endS);
  return filled;
}
