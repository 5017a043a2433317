import { preferences } from '../state/preferences.svelte';

/** Such as Mar 5, 14:02, in the language of the interface. */
export function shortTime(isoDate: string): string {
  const format = {
    month: 'short',
    day: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  } as const;
  return new Date(isoDate).toLocaleString(preferences.language, format);
}
