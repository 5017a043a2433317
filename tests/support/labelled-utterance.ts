import type { Syllable, Utterance } from '@core/corpus/schema';
import { newUtterance } from '@core/corpus/utterance';
import { syllablesFromText } from '@core/mandarin/transcript';

export const AUDIO = {
  path: 'a.wav',
  sha256: '0'.repeat(64),
  sampleRateHz: 2000,
  channel: 0,
  firstSample: 0,
  sampleCount: 4000,
};

const origin = 'auto' as const;

/** Two seconds with a label of every kind. F0 is 200 Hz plus the frame's number, from 0.2 s to 0.8 s. */
export function labelledUtterance(audio = AUDIO): Utterance {
  const [ni, hao, english, a] = syllablesFromText('你好#2，OK啊#4！').syllables;
  const timed = (syllable: Syllable, ...times: number[]) => {
    const [start, finalStart, end] = times.map((timeS) => ({ timeS, origin }));
    return { ...syllable, start, finalStart, end };
  };
  const f0Hz = Array.from({ length: 201 }, (_, frame) => (frame >= 20 && frame <= 80 ? 200 + frame : 0));
  return {
    ...newUtterance('a', audio, 'Li'),
    text: '你好，OK啊！',
    notes: '=1+1, "said"\ntwice',
    syllables: [
      {
        ...timed(ni, 0.1, 0.2, 0.4),
        nucleus: { span: { startS: 0.25, endS: 0.35 }, mismatch: false, origin: 'manual', by: 'Wu' },
        toneCommands: {
          items: [
            { onsetS: -0.05, offsetS: 0.2, amplitude: -0.2 },
            { onsetS: 0.2, offsetS: 0.45, amplitude: 0.3, ratePerS: 25 },
          ],
          origin,
        },
      },
      {
        ...timed(hao, 0.4, 0.5, 0.8),
        nucleus: { span: { startS: 0.6, endS: 0.7 }, mismatch: true, origin },
        toneCommands: { items: [{ onsetS: 0.42, offsetS: 0.7, amplitude: -0.4 }], origin },
      },
      timed(english, 1, 1, 1.4),
      {
        ...timed(a, 1.4, 1.4, 1.7),
        nucleus: { span: null, mismatch: false, origin },
        toneCommands: { items: [], origin },
      },
    ],
    pitch: { origin, stepS: 0.01, f0Hz, confidence: f0Hz.map(() => 0.5) },
    corrections: [{ firstFrame: 45, f0Hz: [0, 123.5] }],
    baseline: { hz: 150, origin },
    phraseCommands: [
      { onsetS: -0.2, amplitude: 0.5, origin },
      { onsetS: 0.9, amplitude: 0.2, origin },
    ],
    phraseVetoes: [{ onsetS: 0.4, origin: 'manual' }],
    looseToneCommands: [{ onsetS: 1.9, offsetS: 2.2, amplitude: 0.1 }],
    extraTiers: [
      { name: 'pinyin', kind: 'interval', items: [{ startS: 0.3, endS: 0.9, text: 'ma1' }] },
      { name: 'peaks', kind: 'point', items: [{ startS: 0.5, endS: 0.5, text: '"H"\nL' }] },
    ],
  };
}
