import * as z from 'zod';
import { CONDITIONS, emphasisSchema, methodNameSchema, type MethodName } from './options';

/** A version of an utterance to look at or listen to. */
export const stimulusSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('recording') }),
  z.object({ kind: z.literal('method'), method: methodNameSchema, emphasis: emphasisSchema.optional() }),
  z.object({
    kind: z.literal('condition'),
    condition: z.enum(CONDITIONS),
    paperTables: z.boolean().optional(),
  }),
]);
export type Stimulus = z.infer<typeof stimulusSchema>;

/** Null if the stimulus has the measured contour. */
export function methodBehind(stimulus: Stimulus): MethodName | null {
  if (stimulus.kind === 'method') return stimulus.method;
  return stimulus.kind === 'condition' && stimulus.condition !== 'a' ? 'rules' : null;
}

/** As a listening test's table names it. */
export function systemName(stimulus: Stimulus): string {
  if (stimulus.kind === 'recording') return 'recording';
  return stimulus.kind === 'method' ? stimulus.method : `condition ${stimulus.condition}`;
}
