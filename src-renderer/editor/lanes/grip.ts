import type { Span, Utterance } from '@core/corpus/schema';
import { xOf, type Axis } from '../axis';
import type { Outcome } from '../editor.svelte';
import type { Selection } from '../selection';

/** How far from an edge it can still be taken. */
export const GRAB_PX = 8;

export interface Pointer {
  x: number;
  y: number;
  timeS: number;
  /** Of the lane. */
  heightPx: number;
  altKey: boolean;
  shiftKey: boolean;
}

export interface Drag {
  /** The utterance as it was when the drag began. */
  base: Utterance;
  by: string;
  from: Pointer;
  to: Pointer;
  /** Every position so far. */
  trail: Pointer[];
  /** Where something that stood at `timeS` is now, after snapping. */
  carry(timeS: number): number;
}

/** What the pointer would take hold of. Without `drag`, dragging selects a stretch of time. */
export interface Grip {
  cursor: 'ew-resize' | 'ns-resize' | 'move' | 'grab' | 'pointer' | 'crosshair' | 'text';
  /** Selected on pressing. */
  selection?: Selection;
  drag?(drag: Drag): Outcome;
  click?(): void;
  doubleClick?(): void;
}

/** The candidate nearest to `x`, if any is within reach. */
export function nearestWithin<T>(
  axis: Axis,
  x: number,
  candidates: T[],
  timeOf: (it: T) => number,
  reachPx = GRAB_PX,
): T | undefined {
  let nearest: T | undefined;
  let leastPx = reachPx;
  for (const candidate of candidates) {
    const distancePx = Math.abs(xOf(axis, timeOf(candidate)) - x);
    if (distancePx <= leastPx) [nearest, leastPx] = [candidate, distancePx];
  }
  return nearest;
}

/** Which part of a box is at `x`. The edges of a narrow box leave its middle third for moving it. */
export function partAt(axis: Axis, span: Span, x: number): 'start' | 'end' | 'body' | null {
  const left = xOf(axis, span.startS);
  const right = xOf(axis, span.endS);
  if (x < left - GRAB_PX || x > right + GRAB_PX) return null;
  const insidePx = Math.min(GRAB_PX, (right - left) / 3);
  if (x <= left + insidePx) return 'start';
  return x >= right - insidePx ? 'end' : 'body';
}

/** How far `x` lies outside a span: 0 within it. */
export function distanceOutsidePx(axis: Axis, span: Span, x: number): number {
  return Math.max(0, xOf(axis, span.startS) - x, x - xOf(axis, span.endS));
}
