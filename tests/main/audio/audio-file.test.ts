import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '@core/errors';
import { encodeWav } from '@core/formats/wav-samples';
import { seededRandom } from '@core/random';
import { probeAudio, readAudioFile } from '@main/audio/audio-file';
import { referenceAudio } from '@main/audio/audio-reference';
import { readUtteranceAudio } from '@main/audio/utterance-audio';
import { CorpusFolder } from '@main/store/corpus-folder';
import { temporaryFolder } from '../../support/corpus';

const CHIRPS = 'aevalsrc=0.5*sin(2*PI*(100+400*t)*t)|0.4*sin(2*PI*(300+200*t)*t):s=48000:d=0.5';
const ffmpeg = (...args: string[]) =>
  execFileSync('ffmpeg', ['-v', 'error', ...args], { maxBuffer: 1 << 28 });

function encoded(name: string, options: string, source = CHIRPS) {
  const path = join(temporaryFolder(), name);
  ffmpeg('-f', 'lavfi', '-i', source, ...options.split(' '), path);
  return path;
}

function byFfmpeg(path: string, channel: number) {
  const bytes = ffmpeg('-i', path, '-af', `pan=mono|c0=c${channel}`, '-f', 'f32le', '-');
  return new Float32Array(new Uint8Array(bytes).buffer);
}

const largestDifference = (a: Float32Array, b: Float32Array) =>
  a.reduce((most, it, i) => Math.max(most, Math.abs(it - b[i])), 0);

describe('audio files', () => {
  it.each(['u8', 'alaw', 'mulaw'])('reads %s WAV as ffmpeg does', async (pcm) => {
    const path = encoded('a.wav', `-c:a pcm_${pcm}`);
    expect((await readAudioFile(path, 1)).samples).toEqual(byFfmpeg(path, 1));
  });

  it('gives back the signal, to the sample, from every other kind of file', async () => {
    const folder = temporaryFolder();
    const kinds: [name: string, options: string, tolerance: number][] = [
      ...['s16le', 's24le', 's32le', 's64le', 'f32le', 'f64le'].map((pcm): [string, string, number] => [
        `${pcm}.wav`,
        `-c:a pcm_${pcm}`,
        2e-5,
      ]),
      ['rf64.wav', '-rf64 always -write_bext 1', 2e-5],
      ['a.flac', '-sample_fmt s16', 5e-5],
      ['a.oga', '-c:a flac', 5e-5],
      ['mislabelled.wav', '-f flac', 5e-5],
      // A shift of one sample would give 0.02.
      ['a.mp3', '-b:a 320k', 0.01],
      ['a.ogg', '-c:a libvorbis -q:a 9', 0.01],
      ['a.opus', '-c:a libopus -b:a 256k', 0.01],
    ];
    ffmpeg(
      '-f',
      'lavfi',
      '-i',
      CHIRPS,
      ...kinds.flatMap(([name, options]) => [...options.split(' '), join(folder, name)]),
    );
    const truth = Float32Array.from(
      { length: 24_000 },
      (_, i) => 0.4 * Math.sin(2 * Math.PI * (300 + i / 240) * (i / 48_000)),
    );
    for (const [name, , tolerance] of kinds) {
      const { samples, sampleRateHz } = await readAudioFile(join(folder, name), 1);
      // The Opus decoder leaves 6.5 ms of padding at the end, which moves no label.
      expect
        .soft([sampleRateHz, samples.length], name)
        .toEqual([48_000, name === 'a.opus' ? 24_312 : 24_000]);
      expect
        .soft(largestDifference(samples.subarray(2000, 22_000), truth.subarray(2000)), name)
        .toBeLessThan(tolerance);
    }
  });

  it('knows a mono MP3 for one', async () => {
    expect(await probeAudio(encoded('a.mp3', '-ac 1 -ar 22050'))).toEqual({
      sampleRateHz: 22_050,
      channelCount: 1,
      frameCount: 11_025,
    });
  });

  it('reads big-endian WAV, and the unknown length that a cut-off recorder leaves', async () => {
    const path = join(temporaryFolder(), 'a.wav');
    const samples = Float32Array.of(0.5, -0.25, 0, 0.125, -1);
    const plain = Buffer.from(encodeWav({ samples, sampleRateHz: 8000 }));
    const bigEndian = Buffer.from(plain);
    bigEndian.write('RIFX');
    for (const at of [4, 16, 24, 28, 40]) bigEndian.subarray(at, at + 4).swap32();
    for (const at of [20, 22, 32, 34, 44, 46, 48, 50, 52]) bigEndian.subarray(at, at + 2).swap16();
    for (const bytes of [
      bigEndian,
      Buffer.from(plain).fill(0, 40, 44),
      Buffer.from(plain).fill(0xff, 40, 44),
    ]) {
      writeFileSync(path, bytes);
      expect(await readAudioFile(path)).toEqual({ samples, sampleRateHz: 8000 });
    }
  });

  it('refuses with the cause', async () => {
    const path = join(temporaryFolder(), 'a.wav');
    const refusal = (content: string | Uint8Array) => (
      writeFileSync(path, content),
      expect(readAudioFile(path)).rejects
    );
    await refusal('').toThrow('empty');
    await refusal('<html>not found</html>').toThrow('not audio');
    await refusal(readFileSync(encoded('a.wav', '-c:a adpcm_ms'))).toThrow('not supported');
    await refusal(encodeWav({ samples: new Float32Array(6 * 3600 * 1000 + 1), sampleRateHz: 1000 })).toThrow(
      '6 hours',
    );
    await expect(readAudioFile(encoded('a.flac', '-ac 1'), 1)).rejects.toThrow('channel 2');
  });

  it.each(['a.flac', 'a.mp3', 'a.ogg'])('reads or clearly refuses a damaged %s', async (name) => {
    const path = encoded(name, '-ac 1');
    const whole = readFileSync(path);
    const random = seededRandom(3);
    for (let run = 0; run < 15; run++) {
      const bytes = Buffer.from(whole.subarray(0, run % 3 === 0 ? random() * whole.length : undefined));
      for (let i = 0; i < 5; i++) bytes[Math.floor(random() ** 3 * bytes.length)] = 256 * random();
      writeFileSync(path, bytes);
      const outcome = await readAudioFile(path).then(
        ({ samples }) => samples.length > 0,
        (error) => error instanceof InputError,
      );
      expect(outcome).toBe(true);
    }
  });

  it('never closes the gap that a lost FLAC frame leaves, which would shift every later label', async () => {
    const path = encoded('a.flac', '-ac 1', 'anoisesrc=d=3:r=16000:seed=1');
    const bytes = readFileSync(path);
    writeFileSync(path, bytes.fill(0, bytes.length >> 1, (bytes.length >> 1) + 6000));
    await expect(readAudioFile(path)).rejects.toThrow('damaged');
  });
});

describe("an utterance's audio", () => {
  it.each([
    ['a.wav', 2, false],
    ['a.flac', 2, false],
    ['a.flac', 30, true],
  ])('gives exact excerpts of %s, %i s long', async (name, seconds, cached) => {
    const path = encoded(name, '-ac 1', `anoisesrc=d=${seconds}:r=48000:seed=1`);
    const folder = CorpusFolder.openOrCreate(temporaryFolder());
    const piece = { ...(await referenceAudio(folder.root, path)), firstSample: 1000, sampleCount: 60_000 };
    const { samples } = await readUtteranceAudio(folder, piece, { startS: 1, endS: 5 });
    expect(samples).toEqual((await readAudioFile(path)).samples.slice(49_000, 61_000));
    expect(
      existsSync(folder.cachedFile('audio')) && readdirSync(folder.cachedFile('audio')).length === 1,
    ).toBe(cached);
  });
});
