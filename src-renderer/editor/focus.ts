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

/** A text field commits when it loses the focus. */
export function commitTyping(): void {
  if (document.activeElement?.matches('input, textarea')) (document.activeElement as HTMLElement).blur();
}

/** Cycles through the elements marked `data-region`. Tab cannot, as it plays in the lanes. */
export function focusNextRegion(): void {
  const regions = [...document.querySelectorAll<HTMLElement>('[data-region]')];
  const current = regions.findIndex((region) => region.contains(document.activeElement));
  const next = regions[(current + 1) % regions.length];
  const targets = ['[data-region-focus]', '[tabindex="0"]', 'button'].map((it) =>
    next?.querySelector<HTMLElement>(it),
  );
  targets.find(Boolean)?.focus();
}
