import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crossingCount } from '@core/corpus/boundary-order';
import { correctedF0Hz, correctionsByFrame } from '@core/corpus/corrections';
import { applyEdit, type Edit } from '@core/corpus/edit';
import type { Utterance } from '@core/corpus/schema';
import { serializeUtterance } from '@core/corpus/serialize';
import { mergeUtterances } from '@core/corpus/team/merge';
import { newSyllable } from '@core/corpus/utterance';
import {
  manual,
  plainUtterance,
  withCorrection,
  withLabels,
  withSharedBoundary,
} from '../../../support/labelled';
import { anyGesture, labelGesture, type Gesture } from '../../../support/random-edits';

const start = plainUtterance();
const merge = (ours: Utterance, theirs: Utterance, base: Utterance | null = null) =>
  mergeUtterances({ ours, theirs, base }, 'copy');
const takeTheirs = (utterance: Utterance) =>
  utterance.conflicts.reduce((it, { changes }) => applyEdit(it, changes as Edit), utterance);
const worked = (gestures: Gesture[], by: string) => gestures.reduce((it, gesture) => gesture(it, by), start);
const done = (utterance: Utterance): Utterance => ({ ...utterance, status: 'done' });

describe('merge', () => {
  it('joins work on different labels', () => {
    const ours = withCorrection(withSharedBoundary(start, 0, manual(0.52)), 10, [100, 100]);
    const theirs = withCorrection(withLabels(start, 3, { finalStart: manual(1.23, 'b') }), 12, [0], 'b');
    const { utterance, taken } = merge(ours, theirs);
    expect(utterance).toEqual(
      withCorrection(withLabels(ours, 3, { finalStart: manual(1.23, 'b') }), 12, [0], 'b'),
    );
    expect(taken).toBe(2);
  });

  it('makes one conflict of a shared boundary, with both versions', () => {
    const [ours, theirs] = [
      withSharedBoundary(start, 0, manual(0.52)),
      withSharedBoundary(start, 0, manual(0.46, 'b')),
    ];
    const { utterance } = merge(ours, theirs);
    expect(utterance).toMatchObject({
      status: 'flagged',
      syllables: ours.syllables,
      conflicts: [{ label: 'boundary', theirName: 'b' }],
    });
    expect(takeTheirs(utterance).syllables).toEqual(theirs.syllables);
  });

  it('lets differences too small to hear pass', () => {
    const ours = withCorrection(withSharedBoundary(start, 0, manual(0.52)), 5, [100]);
    expect(
      merge(ours, withCorrection(withSharedBoundary(start, 0, manual(0.523, 'b')), 5, [100.5], 'b'))
        .utterance,
    ).toEqual(ours);
  });

  it('does not raise a conflict twice, open or settled', () => {
    const theirs = withCorrection(start, 5, [400, 400], 'b');
    const { utterance } = merge(withCorrection(start, 5, [100, 100]), theirs);
    expect(utterance.conflicts).toHaveLength(1);
    expect(merge(utterance, theirs).utterance).toEqual(utterance);
    const settled = { ...utterance, conflicts: [], dismissedDoubts: [utterance.conflicts[0].key] };
    expect(merge(settled, theirs).newConflicts).toBe(0);
  });

  it('holds back a boundary of theirs that would cross one of ours', () => {
    const ours = withLabels(start, 1, { finalStart: manual(0.7) });
    const { utterance } = merge(ours, withSharedBoundary(start, 1, manual(0.65, 'b')));
    expect(utterance.conflicts).toHaveLength(1);
    expect(utterance.syllables).toEqual(ours.syllables);
  });

  it('takes a second correction, or a revert, without a conflict when the base is known', () => {
    const base = withCorrection(withLabels(start, 1, { finalStart: manual(0.7) }), 5, [100]);
    const theirs = withLabels(start, 1, { finalStart: manual(0.65, 'b') });
    expect(merge(base, theirs, base).utterance).toEqual(theirs);
    expect(merge(theirs, base, base).utterance).toEqual(theirs);
    expect(merge(base, theirs).newConflicts).toBe(1);
  });

  it('takes their finished utterance whole if we have not touched ours', () => {
    const theirs = done(
      withLabels(withSharedBoundary(start, 0, manual(0.52, 'b')), 3, {
        finalStart: { timeS: 1.25, origin: 'auto' },
      }),
    );
    expect(merge(start, theirs).utterance).toEqual(theirs);
  });

  it('asks before changing a label that was accepted as done', () => {
    const { utterance } = merge(done(start), withSharedBoundary(start, 0, manual(0.46, 'b')));
    expect(utterance).toMatchObject({
      status: 'flagged',
      syllables: start.syllables,
      conflicts: [{ label: 'boundary' }],
    });
  });

  it('takes their split of a syllable, unless we worked on it too', () => {
    const half = {
      ...newSyllable('new'),
      start: manual(0.7, 'b'),
      finalStart: manual(0.7, 'b'),
      end: start.syllables[1].end,
    };
    const theirs = withLabels({ ...start, syllables: start.syllables.toSpliced(2, 0, half) }, 1, {
      end: manual(0.7, 'b'),
    });
    expect(merge(start, theirs).utterance).toEqual(theirs);
    const { utterance } = merge(withLabels(start, 1, { finalStart: manual(0.75) }), theirs);
    expect(utterance.conflicts).toMatchObject([{ label: 'syllables' }]);
    expect(takeTheirs(utterance).syllables).toEqual(theirs.syllables);
  });

  it('asks about a deleted syllable, which leaves no mark', () => {
    const without = { ...start, syllables: start.syllables.toSpliced(2, 1) };
    expect(merge(start, without).utterance.conflicts).toMatchObject([{ label: 'syllables' }]);
    expect(merge(start, without, start).utterance).toEqual(without);
  });

  it('joins phrase commands by place, and sets a removal against a pinned command', () => {
    const phrase = (onsetS: number, by: string) => ({
      onsetS,
      amplitude: 0.4,
      origin: 'manual' as const,
      by,
    });
    const ours = {
      ...start,
      phraseCommands: [phrase(0, 'a'), { onsetS: 1.02, amplitude: 0.2, origin: 'auto' as const }],
    };
    const theirs = {
      ...start,
      phraseCommands: [phrase(1, 'b')],
      phraseVetoes: [{ onsetS: 0.05, origin: 'manual' as const, by: 'b' }],
    };
    const { utterance } = merge(ours, theirs);
    expect(utterance.phraseCommands).toEqual([phrase(0, 'a'), phrase(1, 'b')]);
    expect(takeTheirs(utterance)).toMatchObject({
      phraseCommands: theirs.phraseCommands,
      phraseVetoes: theirs.phraseVetoes,
    });
  });

  it('keeps both sets of notes, once', () => {
    const theirs = { ...start, notes: 'creak' };
    const once = merge({ ...start, notes: 'noise' }, theirs).utterance;
    expect(merge(once, theirs).utterance.notes).toBe('noise\ncreak');
  });

  it('loses no correction of either side', () => {
    fc.assert(
      fc.property(fc.array(labelGesture), fc.array(labelGesture), (a, b) => {
        const [ours, theirs] = [worked(a, 'a'), worked(b, 'b')];
        const { utterance } = merge(ours, theirs);
        for (const [side, result] of [
          [ours, utterance],
          [theirs, takeTheirs(utterance)],
        ]) {
          side.syllables.forEach(({ finalStart, breakAfter }, i) => {
            if (finalStart?.origin === 'manual')
              expect(result.syllables[i].finalStart?.timeS).toBeCloseTo(finalStart.timeS);
            if (breakAfter.origin === 'manual')
              expect(result.syllables[i].breakAfter.level).toBe(breakAfter.level);
          });
          for (const [frame, { f0Hz }] of correctionsByFrame(side.corrections))
            expect(correctedF0Hz(result)[frame]).toBe(f0Hz);
        }
      }),
    );
  });

  it('always gives a valid, ordered utterance, and changes nothing when both are alike', () => {
    fc.assert(
      fc.property(fc.array(anyGesture), fc.array(anyGesture), fc.boolean(), (a, b, useBase) => {
        const ours = worked(a, 'a');
        const { utterance } = merge(ours, worked(b, 'b'), useBase ? start : null);
        expect(() => serializeUtterance(takeTheirs(utterance))).not.toThrow();
        expect(crossingCount(utterance.syllables)).toBe(0);
        expect(new Set(utterance.syllables.map(({ id }) => id)).size).toBe(utterance.syllables.length);
        expect(merge(ours, ours).utterance).toEqual(ours);
      }),
    );
  });
});
