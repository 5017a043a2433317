import { setFlagsFromString } from 'node:v8';

/**
 * Each worker optimises its code for itself, on helper threads that compete with the other workers for the cores.
 * The time goes into a few plain loops, so the optimiser is told to inline less, and to leave lukewarm code alone.
 * Call it before the workers start.
 */
export function compileSparingly(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // Later versions have no such flag.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=500000');
}
