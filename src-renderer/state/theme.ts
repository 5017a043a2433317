import { MediaQuery } from 'svelte/reactivity';
import { preferences } from './preferences.svelte';

const systemIsDark = new MediaQuery('(prefers-color-scheme: dark)');

export function currentTheme(): 'light' | 'dark' {
  if (preferences.theme !== 'system') return preferences.theme;
  return systemIsDark.current ? 'dark' : 'light';
}
