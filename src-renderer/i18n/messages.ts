import { preferences } from '../state/preferences.svelte';
import { render, type Phrase, type Values } from './phrase';

/** In the language of the interface. A component that calls this follows a change of language. */
export function say(phrase: Phrase, values?: Values): string {
  return render(phrase, preferences.language, values);
}

/** Each folder keeps its own messages: `export const t = defineMessages({ save: ['Save', '保存'] })`. */
export function defineMessages<Key extends string>(
  phrases: Record<Key, Phrase>,
): (key: Key, values?: Values) => string {
  return (key, values) => say(phrases[key], values);
}
