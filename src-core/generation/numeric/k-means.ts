import { mean, sum } from '../../numbers';

const MAX_ITERATIONS = 50;

export function nearestIndex(centres: number[][], point: number[]): number {
  const distances = centres.map((centre) => sum(centre.map((value, k) => (value - point[k]) ** 2)));
  return distances.indexOf(Math.min(...distances));
}

export function nearestLevel(levels: number[], value: number): number {
  return nearestIndex(
    levels.map((level) => [level]),
    [value],
  );
}

/** Lloyd's algorithm, started from equal slices along `order`. A centre that loses its points stays put. */
export function kMeans(points: number[][], count: number, order: (point: number[]) => number): number[][] {
  const sorted = points.toSorted((a, b) => order(a) - order(b));
  let centres = Array.from({ length: count }, (_, c) => {
    const first = Math.floor((c * sorted.length) / count);
    return centroid(sorted.slice(first, Math.max(first + 1, Math.floor(((c + 1) * sorted.length) / count))));
  });
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const clusters = centres.map((): number[][] => []);
    for (const point of points) clusters[nearestIndex(centres, point)].push(point);
    const moved = clusters.map((cluster, c) => (cluster.length > 0 ? centroid(cluster) : centres[c]));
    if (moved.every((centre, c) => centre.every((value, k) => value === centres[c][k]))) break;
    centres = moved;
  }
  return centres;
}

/** The `count` levels that quantise the values best, lowest first. */
export function quantisationLevels(values: number[], count: number): number[] {
  const points = values.map((value) => [value]);
  return kMeans(points, count, ([value]) => value)
    .flat()
    .sort((a, b) => a - b);
}

function centroid(points: number[][]): number[] {
  return points[0].map((_, k) => mean(points.map((point) => point[k])));
}
