import { InputError } from '@core/errors';
import { isWav, readWavLayout, type ByteSource } from '@core/formats/wav';
import { readWavSamples } from '@core/formats/wav-samples';
import type { Sound } from '@core/signal/sound';
import { codecOf, decodeBlocks, type Codec } from './compressed';
import { withFileSource } from './file-source';

export const AUDIO_EXTENSIONS: readonly string[] = [
  '.wav',
  '.wave',
  '.bwf',
  '.rf64',
  '.flac',
  '.mp3',
  '.ogg',
  '.oga',
  '.opus',
];
export const MAX_DURATION_S: number = 6 * 3600;
const MAX_SAMPLE_RATE_HZ = 768_000;
const MIN_SAMPLE_RATE_HZ = 1000;
export const MAX_AUDIO_BYTES: number = 32 * 2 ** 30;

const FRAMES_PER_BLOCK = 1 << 20;

export interface AudioInfo {
  sampleRateHz: number;
  channelCount: number;
  frameCount: number;
}

// Errors here give the cause alone; callers name the file.

/** A WAV file's header is enough; a compressed file is decoded, as its header may not give the true length. */
export function probeAudio(path: string): Promise<AudioInfo> {
  return withFileSource(path, (source) => {
    const format = formatOf(source);
    if (format !== 'WAV') return streamCompressed(source, format, 0, () => undefined);
    const { sampleRateHz, channelCount, frameCount } = readWavLayout(source);
    return withinLimits({ sampleRateHz, channelCount, frameCount }, 0);
  });
}

/** Hands one channel to `take`, block by block. */
export function streamAudio(
  path: string,
  channel: number,
  take: (samples: Float32Array) => void,
): Promise<AudioInfo> {
  return withFileSource(path, (source) => {
    const format = formatOf(source);
    if (format !== 'WAV') return streamCompressed(source, format, channel, take);
    const layout = withinLimits(readWavLayout(source), channel);
    for (let firstFrame = 0; firstFrame < layout.frameCount; firstFrame += FRAMES_PER_BLOCK) {
      const frameCount = Math.min(FRAMES_PER_BLOCK, layout.frameCount - firstFrame);
      take(readWavSamples(source, layout, { channel, firstFrame, frameCount }));
    }
    return layout;
  });
}

/** One whole channel of any supported file. */
export async function readAudioFile(path: string, channel = 0): Promise<Sound> {
  const blocks: Float32Array[] = [];
  const { sampleRateHz, frameCount } = await streamAudio(path, channel, (block) => blocks.push(block));
  if (blocks.length === 1) return { samples: blocks[0], sampleRateHz };
  const samples = new Float32Array(frameCount);
  let offset = 0;
  for (const block of blocks) {
    samples.set(block, offset);
    offset += block.length;
  }
  return { samples, sampleRateHz };
}

export function formatOf(source: ByteSource): Codec | 'WAV' {
  if (source.byteCount === 0) throw new InputError('the file is empty');
  if (source.byteCount > MAX_AUDIO_BYTES)
    throw new InputError(`it is larger than the limit of ${MAX_AUDIO_BYTES / 2 ** 30} GiB`);
  const format = isWav(source.read(0, 12)) ? 'WAV' : codecOf(source);
  if (!format) throw new InputError('not audio that Tonewright reads (WAV, FLAC, MP3, Ogg Vorbis or Opus)');
  return format;
}

async function streamCompressed(
  source: ByteSource,
  codec: Codec,
  channel: number,
  take: (samples: Float32Array) => void,
): Promise<AudioInfo> {
  let info: AudioInfo = { sampleRateHz: 0, channelCount: 0, frameCount: 0 };
  await decodeBlocks(source, codec, ({ channelData, samplesDecoded, sampleRate }) => {
    const frameCount = info.frameCount + samplesDecoded;
    info = withinLimits({ sampleRateHz: sampleRate, channelCount: channelData.length, frameCount }, channel);
    take(channelData[channel].subarray(0, samplesDecoded));
  });
  return info;
}

function withinLimits<Info extends AudioInfo>(info: Info, channel: number): Info {
  const { sampleRateHz, channelCount, frameCount } = info;
  if (sampleRateHz < MIN_SAMPLE_RATE_HZ || sampleRateHz > MAX_SAMPLE_RATE_HZ) {
    throw new InputError(
      `its rate of ${sampleRateHz} Hz is outside ${MIN_SAMPLE_RATE_HZ} to ${MAX_SAMPLE_RATE_HZ} Hz`,
    );
  }
  if (frameCount / sampleRateHz > MAX_DURATION_S) {
    throw new InputError(`it is longer than the limit of ${MAX_DURATION_S / 3600} hours`);
  }
  if (channel >= channelCount)
    throw new InputError(`channel ${channel + 1} was asked for, but it has ${channelCount}`);
  return info;
}
