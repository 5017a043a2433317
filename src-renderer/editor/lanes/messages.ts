import { defineMessages } from '../../i18n/messages';

export const t = defineMessages({
  waveform: ['Sound', '波形'],
  spectrogram: ['Spectrum', '语谱图'],
  pitch: ['F0', '基频'],
  syllables: ['Syllables', '音节'],
  segments: ['Finals', '声韵母'],
  nuclei: ['Nuclei', '调核'],
  tones: ['Tone', '声调指令'],
  phrases: ['Phrase', '短语指令'],
  noPitch: ['F0 has not been measured yet.', '尚未提取基频。'],
  noSyllables: [
    'No syllables yet. Select a stretch and press Enter, or type the transcript (Shift+E).',
    '还没有音节。选中一段后按 Enter，或输入文本（Shift+E）。',
  ],
  untimed: [
    'The transcript has no times yet. Select the first syllable’s stretch and press Enter.',
    '文本尚未对齐。选中第一个音节的范围后按 Enter。',
  ],
  typePinyin: ['Pinyin or hanzi', '拼音或汉字'],
  measured: ['measured', '实测'],
  corrected: ['corrected', '已修正'],
  model: ['model', '模型'],
  phrase: ['phrase', '短语成分'],
  secondModel: ['concatenation', '拼接模型'],
});
