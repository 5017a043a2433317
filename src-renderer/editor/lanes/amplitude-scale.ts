const ROUNDING = 0.25;

/** The amplitude at the edge of a command lane: rounded up, so that it holds still under small edits. */
export function amplitudeLimit(commands: readonly { amplitude: number }[]): number {
  const largest = commands.reduce((most, { amplitude }) => Math.max(most, Math.abs(amplitude)), 2 * ROUNDING);
  return ROUNDING * Math.ceil(largest / ROUNDING);
}
