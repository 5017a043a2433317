import * as z from 'zod';

const lineSchema = z.object({ interceptS: z.number(), slope: z.number() });
const phraseSettingSchema = z.object({ leadS: z.number(), magnitude: z.number() });
const durations = (count: number): z.ZodType<number[]> => z.array(z.number().positive()).length(count);
const byTone = <T extends z.ZodType>(single: T, pair: T): z.ZodObject<Record<1 | 2 | 3 | 4 | 5, T>> =>
  z.object({ 1: single, 2: pair, 3: single, 4: pair, 5: single });
const levelsSchema = z.array(z.number()).length(3);

/** For each tone, the times of its commands (T1, T2 and, for a pair, T3) from the onset of the final. */
export const timingSchema = byTone(z.array(lineSchema).length(2), z.array(lineSchema).length(3));

export const ruleTablesSchema = z.object({
  /** Table 1. For each tone and command: suppressed, normal, enhanced. */
  amplitudes: byTone(z.array(levelsSchema).length(1), z.array(levelsSchema).length(2)),
  /** Table 2. The lead is before the first final of the phrase. Medial settings run low, medium, high. */
  initialPhrase: phraseSettingSchema,
  medialPhrases: z.array(phraseSettingSchema).length(3),
  /** Table 3, by the number of levels. */
  durationsS: z.object({ 1: durations(1), 2: durations(2), 3: durations(3), 4: durations(4) }),
});

/** A time as a function of the final's duration. */
export type Line = z.infer<typeof lineSchema>;
export type Timing = z.infer<typeof timingSchema>;
export type PhraseSetting = z.infer<typeof phraseSettingSchema>;
export type RuleTables = z.infer<typeof ruleTablesSchema>;

export const TONES = [1, 2, 3, 4, 5] as const;

/** The paper has no neutral tone, so it gets no command. */
export const PAPER_TABLES: RuleTables = {
  amplitudes: {
    1: [[0.25, 0.35, 0.45]],
    2: [
      [-0.1, -0.25, -0.4],
      [0.2, 0.4, 0.6],
    ],
    3: [[-0.25, -0.45, -0.65]],
    4: [
      [0.3, 0.5, 0.7],
      [-0.25, -0.5, -0.75],
    ],
    5: [[0, 0, 0]],
  },
  initialPhrase: { leadS: 0.3, magnitude: 0.5 },
  medialPhrases: [
    { leadS: 0.15, magnitude: 0.15 },
    { leadS: 0.2, magnitude: 0.25 },
    { leadS: 0.25, magnitude: 0.35 },
  ],
  durationsS: { 1: [0.23], 2: [0.18, 0.28], 3: [0.15, 0.23, 0.3], 4: [0.15, 0.2, 0.25, 0.3] },
};
