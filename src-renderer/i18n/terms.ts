import { defineMessages } from './messages';

/** Words that several views share. */
export const term = defineMessages({
  todo: ['To do', '待标注'],
  done: ['Done', '已完成'],
  flagged: ['Flagged', '已标记'],
  auto: ['automatic', '自动'],
  imported: ['imported', '导入'],
  manual: ['confirmed', '已确认'],
  tone1: ['Tone 1', '阴平'],
  tone2: ['Tone 2', '阳平'],
  tone3: ['Tone 3', '上声'],
  tone4: ['Tone 4', '去声'],
  tone5: ['Neutral', '轻声'],
  speaker: ['Speaker', '说话人'],
  allSpeakers: ['All speakers', '全部说话人'],
  cancel: ['Cancel', '取消'],
  close: ['Close', '关闭'],
  save: ['Save', '保存'],
  none: ['none', '无'],
  loading: ['Loading…', '正在加载…'],
});

const LABELS = {
  boundary: ['boundary', '边界'],
  start: ['syllable start', '音节起点'],
  finalStart: ['final start', '韵母起点'],
  end: ['syllable end', '音节终点'],
  reading: ['reading', '读音'],
  breakAfter: ['break', '韵律边界'],
  nucleus: ['nucleus', '调核'],
  toneCommands: ['tone commands', '声调指令'],
  looseToneCommands: ['tone commands', '声调指令'],
  syllables: ['syllables', '音节'],
  f0: ['F0', '基频'],
  phraseCommands: ['phrase commands', '短语指令'],
  phraseVetoes: ['removed phrase commands', '已删除的短语指令'],
  baseline: ['baseline Fb', '基线 Fb'],
  constants: ['model constants', '模型常数'],
  text: ['transcript', '文本'],
  speaker: ['speaker', '说话人'],
  status: ['status', '状态'],
  notes: ['notes', '备注'],
  dismissedDoubts: ['accepted doubts', '已接受的疑点'],
  conflicts: ['merge conflicts', '合并冲突'],
} as const;
const label = defineMessages(LABELS);

/** The name of a kind of label, as edits and merge conflicts spell it. */
export function labelName(name: string): string {
  return name in LABELS ? label(name as keyof typeof LABELS) : name;
}
