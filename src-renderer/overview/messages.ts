import { defineMessages } from '../i18n/messages';

export const t = defineMessages({
  progress: ['Progress', '进度'],
  utterances: ['Utterances', '语句'],
  speech: ['Audio', '录音时长'],
  minutes: ['{count} min', '{count} 分钟'],
  doubts: ['Open doubts', '待处理疑点'],
  openNuclei: ['T1 and T3 nuclei to check', '待检查的阴平、上声调核'],
  contours: ['Contours by tone', '各声调的基频曲线'],
  explanation: [
    'F0 through each voiced final, in semitones from the speaker’s median. Click a line to open its syllable.',
    '各韵母浊音段的基频，以相对说话人中位数的半音表示。点击曲线即可打开该音节。',
  ],
  sample: ['From an even sample of {count} utterances.', '取自均匀抽样的 {count} 句。'],
  syllables: ['{count} {count|syllable|syllables}', '{count} 个音节'],
  plot: ['{tone}: {count} contours and their median', '{tone}：{count} 条曲线及其中位数'],
  outliers: ['Furthest from the median', '偏离中位数最远'],
  empty: ['Contours appear once the corpus has been analysed.', '分析语料库后会显示曲线。'],
});
