import type { Reading, Syllable } from '../corpus/schema';
import { plainFinal } from '../mandarin/inventory';
import {
  CLOSURE,
  familyOf,
  GLOTTAL_ONSET,
  INITIAL_SOUNDS,
  isCoda,
  opensWithGlide,
  phonesOfFinal,
  type Manner,
} from './phones';

/** A Gaussian whose mean is the sum of named effects, so that a context never heard still has a model. */
export interface PhoneState {
  effects: string[];
  covariance: string;
}

/** Stands for whichever of several sounds fits best. */
export type Filler = 'pause' | 'speech' | 'consonant' | 'vowel';
export type State = PhoneState | Filler;

/** What a unit is like at one of its ends. */
export interface Edge {
  manner: Manner;
  sound: string;
}

/** An initial, a final, a non-Mandarin stretch or a pause: the stretch between two boundaries. */
export interface Unit {
  kind: 'pause' | 'initial' | 'final';
  /** For a pause, the syllable after it. */
  syllable: number;
  states: State[];
  /** The cost, in log likelihood, of using a unit that may be left out. Null if it must be there. */
  optionalCost: number | null;
  /** Empty where any length is as likely as another. */
  durationEffects: string[];
  head: Edge;
  tail: Edge;
}

export type Spoken = Pick<Syllable, 'reading' | 'breakAfter'>;

const PAUSE_EDGE: Edge = { manner: 'pause', sound: 'pause' };
const UNKNOWN_EDGE: Edge = { manner: 'unknown', sound: 'unknown' };
/** In states of 10 ms. A shorter silence belongs to the next syllable, as its closure or glottal stop. */
const SHORTEST_PAUSE = { beforeClosure: 9, otherwise: 6 };
/** By break level. */
const PAUSE_COSTS = [30, 15, 8, 0, 0];
const FILLER_STATES = { vowel: 5, consonant: 3, perLetter: 2, most: 24 };

/**
 * The units of a transcript, with an optional pause around every syllable. Once it is known which pauses are
 * there (`pausedBefore`, one more than the syllables), each unit is also shaped by its neighbours.
 */
export function unitsOf(syllables: readonly Spoken[], pausedBefore?: readonly boolean[]): Unit[] {
  const units: Unit[] = [];
  syllables.forEach(({ reading, breakAfter }, i) => {
    const surroundings: Surroundings = { breakLevel: breakAfter.level };
    if (pausedBefore) {
      surroundings.before = pausedBefore[i] || i === 0 ? PAUSE_EDGE : tailOf(syllables[i - 1].reading);
      surroundings.after =
        pausedBefore[i + 1] || i === syllables.length - 1 ? PAUSE_EDGE : headOf(syllables[i + 1].reading);
    }
    units.push(pauseBefore(syllables, i), ...syllableUnits(reading, i, surroundings));
  });
  return [...units, pauseBefore(syllables, syllables.length)];
}

export function isNamed(reading: Reading): boolean {
  return reading.language === 'mandarin' && phonesOfFinal(reading.final).length > 0;
}

interface Surroundings {
  breakLevel?: number;
  before?: Edge;
  after?: Edge;
}

export function syllableUnits(reading: Reading, syllable: number, surroundings: Surroundings = {}): Unit[] {
  if (!isNamed(reading)) return fillerUnits(reading, syllable);
  const final = finalUnit(reading, syllable, surroundings);
  return hasInitial(reading) ? [initialUnit(reading, syllable, surroundings), final] : [final];
}

export function phoneState(phone: string, ...details: string[]): PhoneState {
  return { effects: ['all', familyOf(phone), `/${phone}`, ...details], covariance: familyOf(phone) };
}

function hasInitial({ initial }: Reading): boolean {
  return Object.hasOwn(INITIAL_SOUNDS, initial);
}

function headOf(reading: Reading): Edge {
  if (!isNamed(reading)) return UNKNOWN_EDGE;
  if (hasInitial(reading)) return { manner: INITIAL_SOUNDS[reading.initial].manner, sound: reading.initial };
  return opensWithGlide(reading.final)
    ? { manner: 'glide', sound: `${reading.final[0]}-` }
    : { manner: 'vowel', sound: GLOTTAL_ONSET };
}

function tailOf(reading: Reading): Edge {
  if (!isNamed(reading)) return UNKNOWN_EDGE;
  const [sound] = phonesOfFinal(reading.final).slice(-1);
  return { manner: isCoda(sound) ? 'coda' : 'vowel', sound };
}

function pauseBefore(syllables: readonly Spoken[], syllable: number): Unit {
  const isInner = syllable > 0 && syllable < syllables.length;
  let stateCount = 1;
  let optionalCost = 0;
  if (isInner) {
    const { reading } = syllables[syllable];
    const { level, punctuation } = syllables[syllable - 1].breakAfter;
    const closes = hasInitial(reading) && INITIAL_SOUNDS[reading.initial].phones[0] === CLOSURE;
    stateCount = closes ? SHORTEST_PAUSE.beforeClosure : SHORTEST_PAUSE.otherwise;
    optionalCost = punctuation ? 0 : PAUSE_COSTS[level];
  }
  const states = Array<State>(stateCount).fill('pause');
  return {
    kind: 'pause',
    syllable,
    states,
    optionalCost,
    durationEffects: [],
    head: PAUSE_EDGE,
    tail: PAUSE_EDGE,
  };
}

function initialUnit(reading: Reading, syllable: number, { before }: Surroundings): Unit {
  const { initial, final, tone } = reading;
  const { manner, phones } = INITIAL_SOUNDS[initial];
  const [vowel] = phonesOfFinal(final);
  const states = phones.map((phone, i): State => {
    // After a pause nothing marks the start of a closure, so only the initial's usual length places it.
    if (phone === CLOSURE && before?.manner === 'pause') return 'pause';
    const state = phoneState(phone, `${manner}.${i}`, `${initial}.${i}`);
    if (i === 0 && before) state.effects.push(`${before.manner}>${manner}`, `${before.sound}>${manner}`);
    if (i > 0 && phone !== CLOSURE) state.effects.push(`${manner}.${i}+${vowel}`, `${initial}.${i}+${vowel}`);
    if (i === 0) state.covariance += '<';
    if (i === phones.length - 1) state.covariance += '>';
    return state;
  });
  const durationEffects = [manner, 'all', `${initial}-`, `${manner} in tone ${tone}`];
  if (before) durationEffects.push(`${manner} after ${before.manner}`);
  const edge = headOf(reading);
  return { kind: 'initial', syllable, states, optionalCost: null, durationEffects, head: edge, tail: edge };
}

function finalUnit(reading: Reading, syllable: number, { breakLevel, before, after }: Surroundings): Unit {
  const { initial, final, tone } = reading;
  const phones = phonesOfFinal(final);
  const onset = headOf(reading);
  const tail = tailOf(reading);
  const states = phones.map((phone, i) => {
    const part = i === 0 ? 'early' : i === phones.length - 1 ? 'late' : 'middle';
    const identity = final === plainFinal(final) || phone !== 'er' ? `-${plainFinal(final)}.${i}` : 'erhua';
    const state = phoneState(phone, `${familyOf(phone)} ${part}`, identity, `tone ${tone} ${part}`);
    if (i >= phones.length - 2 && after?.manner === 'pause') state.effects.push(`${part} before pause`);
    return state;
  });

  const [first, last] = [states[0], states[states.length - 1]];
  last.covariance += '>';
  if (after) {
    last.effects.push(`${tail.manner}<${after.manner}`, `${tail.manner}<${after.sound}`);
    last.effects.push(`${tail.sound}<${after.sound}`);
  }
  if (hasInitial(reading)) {
    first.covariance += '<';
    first.effects.push(`${onset.manner}|`, `${initial}|`, `${INITIAL_SOUNDS[initial].place}|${phones[0]}`);
  } else {
    first.effects.push(`${onset.sound}|`);
    states.unshift(zeroInitialState(onset, phones[0], before));
  }

  const durationEffects = ['final', 'all', `-${final}`, `tone ${tone}`, `after ${onset.manner}`];
  if (after) durationEffects.push(`before ${after.manner}`, `break ${breakLevel}`);
  const head: Edge = hasInitial(reading) ? { manner: 'vowel', sound: phones[0] } : onset;
  return { kind: 'final', syllable, states, optionalCost: null, durationEffects, head, tail };
}

function zeroInitialState(onset: Edge, vowel: string, before?: Edge): PhoneState {
  const state = phoneState(
    onset.manner === 'glide' ? vowel : GLOTTAL_ONSET,
    `zero ${onset.manner}`,
    `zero ${vowel}`,
  );
  if (before) state.effects.push(`${before.manner}>${onset.manner}`, `${before.sound}>${onset.sound}`);
  return { ...state, covariance: 'approximant<' };
}

function fillerUnits({ language, hanzi }: Reading, syllable: number): Unit[] {
  const filler = (kind: Unit['kind'], state: Filler, count: number, optionalCost: number | null): Unit => ({
    kind,
    syllable,
    states: Array<State>(count).fill(state),
    optionalCost,
    durationEffects: state === 'vowel' ? ['final', 'all'] : [],
    head: UNKNOWN_EDGE,
    tail: UNKNOWN_EDGE,
  });
  const { vowel, consonant, perLetter, most } = FILLER_STATES;
  if (language === 'mandarin')
    return [filler('initial', 'consonant', consonant, 0), filler('final', 'vowel', vowel, null)];
  return [filler('final', 'speech', Math.min(most, vowel + perLetter * hanzi.length), null)];
}
