import type { Constants } from '../../corpus/schema';
import { InputError } from '../../errors';
import { missingFrom, type Example } from '../example';
import type { Condition, DurationLevels } from '../options';
import { analysedPhrases, commandContour, phraseCommandsByRule, toneCommandsByRule } from './commands';
import { quantiseDurations, type Retiming } from './durations';
import type { RulesParameters } from './index';

/** Condition (a) keeps the measured contour, and needs no model. */
export type ModelCondition = Exclude<Condition, 'a'>;

const RECIPES: Record<ModelCondition, { toneRules: boolean; phraseRules: boolean; levels?: DurationLevels }> =
  {
    b: { toneRules: false, phraseRules: false },
    c: { toneRules: true, phraseRules: false },
    d: { toneRules: false, phraseRules: true },
    e: { toneRules: true, phraseRules: true },
    f: { toneRules: true, phraseRules: true, levels: 4 },
    g: { toneRules: true, phraseRules: true, levels: 3 },
    h: { toneRules: true, phraseRules: true, levels: 2 },
    i: { toneRules: true, phraseRules: true, levels: 1 },
  };

/** Standardises more and more of an utterance's own analysis: its commands move to the lines and levels of the rules. */
export function conditionContour(
  parameters: RulesParameters,
  example: Example,
  condition: ModelCondition,
  constants: Pick<Constants, 'betaPerS' | 'gamma'>,
): { logF0: Float64Array } & Pick<Retiming, 'script'> & Partial<Retiming> {
  if (missingFrom(example, 'commands') || example.logBaseline === null)
    throw new InputError('its commands are not fitted yet; analyse it first');
  const { toneRules, phraseRules, levels } = RECIPES[condition];
  const timing = levels
    ? quantiseDurations(example.script, parameters.tables.durationsS[levels])
    : { script: example.script };
  const analysed = analysedPhrases(example);
  const logF0 = commandContour(timing.script, {
    logBaseline: example.logBaseline,
    phrases: phraseRules
      ? phraseCommandsByRule(parameters.tables, timing.script, (site) => analysed.get(site)?.amplitude ?? 0)
      : example.phraseCommands,
    tones: example.labels.flatMap(({ commands }, i) =>
      toneRules
        ? toneCommandsByRule(
            parameters,
            timing.script.syllables[i],
            commands.map(({ amplitude }) => amplitude),
          )
        : commands.map((command) => ({ ratePerS: constants.betaPerS, ...command })),
    ),
    ceiling: toneRules ? undefined : constants.gamma,
  });
  return { ...timing, logF0 };
}
