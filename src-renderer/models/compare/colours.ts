import type { MethodName } from '@core/generation/options';

export const METHOD_COLOURS: Record<MethodName, string> = {
  rules: 'var(--tone-3)',
  concatenation: 'var(--tone-2)',
  'one-step': 'var(--tone-5)',
  'two-step': 'var(--tone-1)',
  direct: 'var(--tone-4)',
  'nucleus-hmm': 'var(--rival)',
  jema: 'var(--model)',
};
