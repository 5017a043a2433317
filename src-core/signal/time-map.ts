/** Pairs of times that correspond, ascending in both. Time runs linearly between them, and unchanged outside. */
export type TimeMap = readonly { sourceS: number; targetS: number }[];

export function targetTimeOf(map: TimeMap, sourceS: number): number {
  return mapTime(map, sourceS, 'sourceS', 'targetS');
}

export function sourceTimeOf(map: TimeMap, targetS: number): number {
  return mapTime(map, targetS, 'targetS', 'sourceS');
}

/** Plays `durationS` seconds at `speed` times their pace. */
export function steadyTimeMap(durationS: number, speed: number): TimeMap {
  return [
    { sourceS: 0, targetS: 0 },
    { sourceS: durationS, targetS: durationS / speed },
  ];
}

type Side = keyof TimeMap[number];

function mapTime(map: TimeMap, timeS: number, from: Side, to: Side): number {
  if (map.length === 0) return timeS;
  let low = 0;
  let high = map.length - 1;
  if (timeS <= map[low][from]) return map[low][to] + timeS - map[low][from];
  if (timeS >= map[high][from]) return map[high][to] + timeS - map[high][from];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (map[middle][from] <= timeS) low = middle;
    else high = middle;
  }
  const share = (timeS - map[low][from]) / (map[high][from] - map[low][from]);
  return map[low][to] + share * (map[high][to] - map[low][to]);
}
