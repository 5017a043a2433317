import { tick } from 'svelte';

export const LANES_ID = 'lanes';

/** Focuses an element once the changes that show it have been drawn. */
export async function focusElement(id: string): Promise<void> {
  await tick();
  document.getElementById(id)?.focus();
}

export function focusLanes(): Promise<void> {
  return focusElement(LANES_ID);
}

/** Cycles through the elements marked `data-region`. Tab cannot, as it plays in the lanes. */
export function focusNextRegion(): void {
  const regions = [...document.querySelectorAll<HTMLElement>('[data-region]')];
  const current = regions.findIndex((region) => region.contains(document.activeElement));
  const next = regions[(current + 1) % regions.length];
  (
    next?.querySelector<HTMLElement>('[data-region-focus]') ??
    next?.querySelector<HTMLElement>('[tabindex="0"], button')
  )?.focus();
}
