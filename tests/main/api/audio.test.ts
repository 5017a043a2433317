import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { diffUtterances } from '@core/corpus/edit';
import type { Utterance } from '@core/corpus/schema';
import { median } from '@core/numbers';
import type { Sound } from '@core/signal/sound';
import { addUtterance, emptyCorpus } from '../../support/corpus';
import { localHost } from '../../support/host';
import { askPraat, praatF0 } from '../../support/praat-sound';
import { compareWith, fourTones, mixed, soundOf, vowel, whiteNoise } from '../../support/voice';

const id = 'u';
const truthAt = fourTones(200);
const speech = mixed(vowel(truthAt, 1.6, 44100), whiteNoise(0.001));
const whole = { startS: 0, endS: 1.6 };
const f0Hz = Array.from({ length: 161 }, (_, i) => truthAt(i / 100));
const pitch = { origin: 'auto', stepS: 0.01, f0Hz, confidence: f0Hz.map(() => 1) } as const;

async function hosted(sound: Sound, labels: Partial<Utterance> = {}) {
  const { folder } = await emptyCorpus();
  const utterance = await addUtterance(folder, id, sound, labels);
  return { folder, utterance, api: localHost(folder.root).api };
}

describe('waveform', () => {
  test('samples are those of the file, up to its end', async () => {
    const { api } = await hosted(speech);
    const { samples } = await api.samples({ id, span: { startS: 1.3, endS: 5 } });
    expect(samples).toHaveLength(0.3 * 44100);
    expect(samples.every((value, i) => Math.abs(value - speech.samples[1.3 * 44100 + i]) < 2e-5)).toBe(true);
    await expect(api.samples({ id: 'absent', span: whole })).rejects.toThrow(/no utterance "absent"/);
  });

  test('peaks are exact across reads, from the cache, and after the cache is damaged', async () => {
    const sound = soundOf(whiteNoise(0.1), 140, 8000);
    const { api, folder } = await hosted(sound);
    const peaks = await api.peaks({ id, buckets: 333 });
    expect([peaks.samplesPerBucket, peaks.max.length]).toEqual([3364, 333]);
    for (const bucket of [0, 311, 312, 332]) {
      const samples = sound.samples.subarray(3364 * bucket, 3364 * (bucket + 1));
      expect(peaks.min[bucket]).toBeCloseTo(Math.min(...samples), 4);
      expect(peaks.max[bucket]).toBeCloseTo(Math.max(...samples), 4);
    }
    expect(await api.peaks({ id, buckets: 333 })).toEqual(peaks);
    writeFileSync(folder.cachedFile('peaks', readdirSync(folder.cachedFile('peaks'))[0]), 'cut');
    expect(await api.peaks({ id, buckets: 333 })).toEqual(peaks);
  });
});

describe('spectrogram', () => {
  const grid = { id, rows: 250, maxHz: 5000 };

  test.each([
    ['wide', 0.005],
    ['narrow', 0.03],
  ] as const)("the %s band follows Praat's, pre-emphasised, within 1.5 dB", async (band, windowS) => {
    const { api } = await hosted(speech);
    const script = `To Spectrogram: ${windowS}, 5000, 0.001, 2, "Gaussian"
frame = Get frame number from time: 0.3
time = Get time from frame number: round(frame)
appendInfo: time
for row to 160
  power = Get power at: time, 20 * row - 10
  appendInfo: " ", power
endfor
appendInfoLine: ""`;
    const [[timeS, ...powers]] = askPraat([speech], script);
    const { levels } = await api.spectrogram({
      ...grid,
      band,
      columns: 1,
      span: { startS: timeS, endS: timeS },
    });
    const differencesDb = powers
      .map((power, row) => (60 * levels[row]) / 255 - 10 * Math.log10(power * (20 * row + 10) ** 2))
      .filter((_, row) => levels[row] > 100 && row > 5);
    const offsetDb = median(differencesDb);
    expect(differencesDb.length).toBeGreaterThan(50);
    expect(median(differencesDb.map((it) => Math.abs(it - offsetDb)))).toBeLessThan(1.5);
  });

  test.each(['wide', 'narrow'] as const)(
    'a %s column is the same at any zoom, even in a pause',
    async (band) => {
      const { api } = await hosted(speech);
      const all = await api.spectrogram({ ...grid, band, span: whole, columns: 160 });
      expect(Math.max(...all.levels)).toBeGreaterThan(245);
      for (const column of [0, 30, 44, 130, 159]) {
        const span = { startS: column / 100, endS: (column + 1) / 100 };
        const { levels } = await api.spectrogram({ ...grid, band, span, columns: 3 });
        expect(levels.slice(250, 500)).toEqual(all.levels.slice(250 * column, 250 * (column + 1)));
      }
    },
  );

  test('it is blank beyond the end, above the Nyquist frequency, and for silence', async () => {
    const noise = await hosted(soundOf(whiteNoise(0.1), 0.5, 8000));
    const request = { ...grid, band: 'wide', columns: 2, span: { startS: 0, endS: 1 } } as const;
    const { levels } = await noise.api.spectrogram(request);
    expect(median(levels.slice(100, 200))).toBeGreaterThan(150);
    expect(Math.max(...levels.slice(200))).toBe(0);
    const silence = await hosted(soundOf(() => 0, 0.01));
    expect(Math.max(...(await silence.api.spectrogram(request)).levels)).toBe(0);
  });
});

describe('frames', () => {
  test("intensity is Praat's, and the first candidate is the F0", async () => {
    const { api } = await hosted(speech);
    const { firstFrame, intensityDb, candidates } = await api.frameDetail({
      id,
      span: { startS: 0.095, endS: 0.5 },
    });
    const frames = [10, 14, 15, 16, 25, 40, 45];
    const queries = frames.map(
      (frame) => `value = Get value at time: ${frame / 100}, "cubic"\nappendInfo: value, " "`,
    );
    const [wantedDb] = askPraat([speech], ['To Intensity: 100, 0.001, "yes"', ...queries].join('\n'));
    expect([firstFrame, intensityDb.length, candidates.length]).toEqual([10, 40, 40]);
    frames.forEach((frame, i) => expect(Math.abs(intensityDb[frame - 10] - wantedDb[i])).toBeLessThan(1));
    expect(candidates[15][0].f0Hz / truthAt(0.25)).toBeCloseTo(1, 2);
  });

  test('tracking again keeps to the new limits, and refuses impossible ones', async () => {
    const { api } = await hosted(speech);
    const span = { startS: 0.2, endS: 0.35 };
    const lower = await api.retrack({ id, span, floorHz: 100, ceilingHz: 150 });
    expect([lower.firstFrame, lower.f0Hz.length]).toEqual([20, 15]);
    expect(compareWith(lower.f0Hz, () => truthAt(0.25) / 2).worstCents).toBeLessThan(20);
    await expect(api.retrack({ id, span, floorHz: 150, ceilingHz: 100 })).rejects.toThrow(/must lie below/);
    const beyond = await api.retrack({ id, span: { startS: 9, endS: 10 }, floorHz: 100, ceilingHz: 150 });
    expect(beyond.f0Hz).toHaveLength(0);
  });
});

describe('rendering', () => {
  const span = { startS: 0.453, endS: 0.8 };
  const request = { id, span, voice: 'resynthesis', contour: 'corrected', speed: 1 } as const;
  const drawn = { corrections: [{ firstFrame: 50, f0Hz: new Array(25).fill(300) }] };
  const heardHz = (sound: Sound, sourceS: number, speed = 1) =>
    praatF0([sound])[0].interpolated((sourceS - span.startS) / speed);

  test.each(['resynthesis', 'hum'] as const)(
    'the %s has the corrected or the model contour',
    async (voice) => {
      const { api } = await hosted(speech, { pitch, ...drawn, baseline: { hz: 150, origin: 'auto' } });
      expect(heardHz(await api.render({ ...request, voice }), 0.6)).toBeCloseTo(300, -0.5);
      expect(
        heardHz(await api.render({ ...request, voice, contour: 'model', speed: 0.5 }), 0.6, 0.5),
      ).toBeCloseTo(150, -0.5);
    },
  );

  test('an utterance that is not analysed plays slower at its own pitch, and has no model', async () => {
    const { api } = await hosted(speech);
    const slow = await api.render({ ...request, voice: 'original', speed: 0.5 });
    expect(slow.samples).toHaveLength(2 * (await api.samples({ id, span })).samples.length);
    expect(heardHz(slow, 0.68, 0.5) / truthAt(0.68)).toBeCloseTo(1, 1.7);
    await expect(api.render({ ...request, contour: 'model' })).rejects.toThrow(/no model contour/);
  });

  test('an edit is heard without being saved, and a saved one is heard at once', async () => {
    const { api, folder, utterance } = await hosted(speech, { pitch });
    const edit = diffUtterances(utterance, { ...utterance, ...drawn });
    expect(heardHz(await api.render({ ...request, edit }), 0.6)).toBeCloseTo(300, -0.5);
    expect(heardHz(await api.render(request), 0.6)).toBeCloseTo(truthAt(0.6), -0.5);
    folder.update(id, (it) => ({ ...it, ...drawn }));
    expect(heardHz(await api.render(request), 0.6)).toBeCloseTo(300, -0.5);
  });
});
