import * as z from 'zod';

/** Each tone command's part in its tone. A position is in the prosodic word; `closing` also ends a phrase. */
export const PAPER_AMPLITUDES = {
  'T1 first': 0.115,
  'T1 middle': 0.115,
  'T1 last': 0.115,
  'T1 closing': 0.115,
  'T2 first': 0.105,
  'T2 middle': 0.105,
  'T2 last': 0.085,
  'T2 closing': 0.085,
  'T4 first': 0.135,
  'T4 middle': 0.125,
  'T4 last': 0.105,
  'T4 closing': 0.105,
  'T2 small': 0.03,
  'T3 small': 0.03,
  'T3 dip': -0.035,
  'T3 rise': 0.035,
  'T3 closing dip': -0.035,
  'T3 closing rise': 0.035,
  // The paper has no neutral tone.
  'T0 small': 0.03,
  'T0 after T3': 0.06,
  // Ap, at the start of a sentence, after a pause, and at a phrase break without one.
  'phrase initial': 0.4,
  'phrase after pause': 0.4,
  'phrase medial': 0.2,
};
export type Role = keyof typeof PAPER_AMPLITUDES;
export const ROLES = Object.keys(PAPER_AMPLITUDES) as Role[];

/** Figure 4's key points, as shares of the final, and the times that the paper leaves open. */
export const PAPER_TIMING = {
  'T1 a': 0,
  'T1 b': 1,
  'T2 a': 0,
  'T2 b': 1,
  'T3 a': 0,
  'T3 c': 0.5,
  'T3 b': 1,
  'T4 a': 0,
  'T4 b': 1,
  'T0 a': 0,
  'T0 b': 1,
  /** Of a rise or a fall that lies outside any tone shape. */
  riseS: 0.15,
  fallS: 0.15,
  /** Of a phrase command, before the first final. */
  leadS: 0.25,
};
export type TimingName = keyof typeof PAPER_TIMING;
export const TIMING_NAMES = Object.keys(PAPER_TIMING) as TimingName[];

export const concatenationSchema = z.object({
  /** ln Fmin. */
  logBaseline: z.number(),
  amplitudes: z.record(z.enum(ROLES), z.number()),
  timing: z.record(z.enum(TIMING_NAMES), z.number().min(-2).max(3)),
});
export type ConcatenationParameters = z.infer<typeof concatenationSchema>;
export type Timing = ConcatenationParameters['timing'];
