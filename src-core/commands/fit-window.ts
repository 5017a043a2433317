import type { Span } from '../corpus/schema';
import { HillClimb, type Stage } from './hill-climb';
import { firstAbove, observe } from './observations';
import { Parameter, type FreeTone, type Prior } from './parameter';
import { searchPhrases } from './phrase-search';
import { phraseCandidate, type PhraseCandidate } from './phrase-sites';
import type { Scene } from './scene';
import type { Slot } from './slots';
import { initialTone, NEGLIGIBLE_AMPLITUDE } from './tone-priors';

/** The first stage is tolerant, as the initial contour is far from any frame. */
const ROUGH: Stage = { strayError: 0.3, maxSteps: 4, tolerance: 0.3 };
const SEARCH: Stage = { strayError: 0.12, maxSteps: 6, tolerance: 0.05 };
const FINE: Stage = { strayError: 0.12, maxSteps: 10, tolerance: 0.005 };
const FIRST_GAP_S = 0.02;
/** How long before its syllable a phrase command can start to act. */
const LOOK_BACK_S = 0.6;
/** Where the following commands are known, their frames keep the window's phrase commands honest. */
const LOOK_AHEAD_S = 2;
/** Fixed commands this many syllables away may still limit a syllable's room. */
const ROOM_NEIGHBOURS = 2;

export interface WindowFit {
  tones: Map<Slot, FreeTone>;
  phrases: Map<Slot, PhraseCandidate>;
  logBaseline: number;
}

/** Fits the commands of the slots from `first` up to `end` that have none yet. */
export function fitWindow(scene: Scene, first: number, end: number, baseline: Prior): WindowFit {
  const span = observedSpan(scene.slots, first, end);
  const observations = observe(scene.track, span, scene.kept.around(span), scene.constants);
  const tones = initialTones(scene.slots, first, end);
  const sites = observations.timeS.length > 0 ? phraseCandidates(scene, first, end) : new Map<Slot, never>();
  const candidates = [...sites.values()];
  const commands = {
    tones: [...tones.values()],
    phrases: candidates.filter(({ site }) => site.expected),
    logBaseline: new Parameter(baseline),
  };
  const climb = new HillClimb(commands, candidates, observations, scene.constants);
  keepApart(commands.tones, FIRST_GAP_S);
  climb.climb(ROUGH);
  climb.climb(SEARCH);
  keepApart(commands.tones, 0);
  climb.learnFrameError();
  climb.climb(SEARCH);
  searchPhrases(climb, candidates, SEARCH);
  climb.learnFrameError();
  climb.climb(FINE);
  const chosen = commands.phrases.filter(({ amplitude }) => amplitude.value >= NEGLIGIBLE_AMPLITUDE);
  const phrases = new Map([...sites].filter(([, candidate]) => chosen.includes(candidate)));
  return { tones, phrases, logBaseline: commands.logBaseline.value };
}

/** It leaves out neighbours whose commands are still unknown. */
function observedSpan(slots: Slot[], first: number, end: number): Span {
  const span = { startS: slots[first].syllable.start.timeS, endS: slots[end - 1].syllable.end.timeS };
  const { startS, endS } = span;
  for (let i = first - 1; slots[i]?.commands && span.startS > startS - LOOK_BACK_S; i--)
    span.startS = Math.max(slots[i].syllable.start.timeS, startS - LOOK_BACK_S);
  for (let i = end; slots[i]?.commands && span.endS < endS + LOOK_AHEAD_S; i++)
    span.endS = Math.min(slots[i].syllable.end.timeS, endS + LOOK_AHEAD_S);
  return span;
}

function initialTones(slots: Slot[], first: number, end: number): Map<Slot, FreeTone> {
  const tones = new Map<Slot, FreeTone>();
  let lastTime: Parameter | null = null;
  for (let i = first; i < end; i++) {
    const slot = slots[i];
    if (slot.commands) continue;
    const tone = initialTone(slot.syllable, slot.tone, roomOf(slots, i));
    for (const time of tone.times) {
      time.follows = lastTime;
      lastTime = time;
    }
    tones.set(slot, tone);
  }
  return tones;
}

/** Once two syllables' commands touch, no small step shows whether they should part. So they start apart. */
function keepApart(tones: FreeTone[], gapS: number): void {
  for (const { times } of tones) times[0].gapS = gapS;
}

/** Between the known commands of the neighbours. */
function roomOf(slots: Slot[], index: number): Span {
  const room = { startS: -Infinity, endS: Infinity };
  for (let distance = 1; distance <= ROOM_NEIGHBOURS; distance++) {
    for (const it of slots[index - distance]?.commands ?? []) room.startS = Math.max(room.startS, it.offsetS);
    for (const it of slots[index + distance]?.commands ?? []) room.endS = Math.min(room.endS, it.onsetS);
  }
  return room;
}

function phraseCandidates(scene: Scene, first: number, end: number): Map<Slot, PhraseCandidate> {
  const { slots, vetoesS, phraseRoom, kept } = scene;
  const candidates = new Map<Slot, PhraseCandidate>();
  if (!phraseRoom) return candidates;
  const near = {
    startS: slots[first].site.onsetS - LOOK_BACK_S,
    endS: slots[end - 1].site.onsetS + LOOK_BACK_S,
  };
  const takenS = [
    ...vetoesS.subarray(firstAbove(vetoesS, near.startS), firstAbove(vetoesS, near.endS)),
    ...kept.around(near).phrases.map(({ onsetS }) => onsetS),
  ];
  for (const slot of slots.slice(first, end)) {
    const candidate = phraseCandidate(slot.site, takenS, phraseRoom);
    if (candidate) candidates.set(slot, candidate);
  }
  return candidates;
}
