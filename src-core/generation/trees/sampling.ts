import type { Random } from '../../random';

/** Keeps each item with probability `share`, and never none of them. */
export function randomShare<T>(items: T[], share: number, random: Random): T[] {
  if (share >= 1) return items;
  const kept = items.filter(() => random() < share);
  return kept.length > 0 ? kept : items;
}
