import { defineMessages } from '../i18n/messages';

export const t = defineMessages({
  editor: ['Editor', '编辑器'],
  lanes: [
    'Lanes. Alt and the arrow keys move between labels; F6 or Shift+Tab leaves.',
    '标注层。Alt 加方向键在标注间移动，F6 或 Shift+Tab 离开。',
  ],
  tools: ['Playback and tools', '播放与工具'],
  voice: ['What to hear', '播放内容'],
  original: ['Original', '原声'],
  hum: ['Hum', '哼鸣'],
  resynthesis: ['Resynthesis', '重合成'],

  fromModel: ['Model F0', '模型基频'],
  noTranscript: ['No transcript', '没有文本'],
  markDone: ['Done', '完成'],
  cursorInSyllable: ['Put the cursor inside a syllable first.', '请先把光标放在音节内。'],
  hasCommands: ['This syllable has all the commands of its tone.', '该音节已有其声调的全部指令。'],
  needsTone: ['Give the syllable a tone first: press 1 to 5.', '请先为音节指定声调：按 1 至 5。'],
  bordersPause: [
    'This boundary borders a pause. Drag it to close the pause, or delete the syllable.',
    '该边界紧邻停顿。可拖动它来闭合停顿，或删除音节。',
  ],
  pitchUnchanged: ['That changes no F0 frame in the selection.', '所选范围内没有基频帧因此改变。'],
  noNucleus: ['This syllable has no nucleus.', '该音节没有调核。'],
  selected: ['{length} selected', '已选 {length}'],
  unvoiced: ['unvoiced', '清音'],
  hintPitch: [
    'Click a candidate, or select a stretch: {octaveUp} {octaveDown} octave, {unvoice} unvoice, {interpolate} interpolate, {pencil} draw.',
    '点击候选点，或选中一段：{octaveUp} {octaveDown} 移八度，{unvoice} 设为清音，{interpolate} 插值，{pencil} 手绘。',
  ],
  hintPencil: [
    'Drag in the F0 lane to draw. {pencil} puts the pencil down.',
    '在基频层拖动即可手绘。按 {pencil} 退出。',
  ],
  hintSyllables: [
    '`1`–`5` set the tone, {typePinyin} types pinyin, {add} adds a boundary, {merge} merges, {nextItem} goes on.',
    '`1`–`5` 设声调，{typePinyin} 输入拼音，{add} 添加边界，{merge} 合并，{nextItem} 下一个。',
  ],
  hintOpenBoundary: [
    'Move the cursor to the end of the syllable and press {add}. {cancel} stops.',
    '把光标移到音节终点后按 {add}。按 {cancel} 结束。',
  ],
  hintSegments: [
    'Drag a boundary or nudge it with `←` `→`. {add} starts the final at the cursor. Alt+drag opens a pause.',
    '拖动边界，或用 `←` `→` 微调。{add} 把光标处设为韵母起点。Alt+拖动可分出停顿。',
  ],
  hintNuclei: [
    'Drag to mark or adjust. {pin} confirms, {nextProposal} tries the next proposal, {nucleusPass} starts the T1 and T3 pass.',
    '拖动以标记或调整。{pin} 确认，{nextProposal} 换下一个建议，{nucleusPass} 开始逐个检查阴平和上声。',
  ],
  hintCommands: [
    'Drag a command or use the arrows. {add} adds, {pin} pins, {release} frees, {refit} fits again.',
    '拖动指令或使用方向键。{add} 添加，{pin} 固定，{release} 恢复自动，{refit} 重新拟合。',
  ],
  accept: ['Accept', '接受'],
  next: ['Next', '下一个'],
  nextDoubt: ['Next doubt', '下一个疑点'],
  skip: ['Skip', '跳过'],
  leave: ['Leave', '退出'],
  otherProposal: ['Other proposal', '换一个'],
  passLeft: ['Nucleus pass: {count} left', '调核检查：剩余 {count} 个'],
  keepOurs: ['Keep ours', '保留我方'],
  takeTheirs: ['Take theirs', '采用对方'],
  showTheirs: ['Show theirs', '显示对方'],
  audioMissing: [
    'The recording {path} is missing. Its labels are safe.',
    '找不到录音 {path}。标注未受影响。',
  ],
  audioChanged: [
    'The recording {path} has changed since it was labelled.',
    '录音 {path} 在标注之后被改动过。',
  ],
  acceptAudio: ['Use it as it is now', '使用现在的文件'],
  emptyTitle: ['This corpus has no recordings yet', '这个语料库还没有录音'],
  emptyBody: [
    'Drop a folder or files anywhere on this window. Recordings are paired by name with their transcripts, TextGrids and F0 files.',
    '把文件夹或文件拖到窗口的任意位置。录音会按文件名与文本、TextGrid 和基频文件配对。',
  ],
  chooseOne: ['Choose an utterance from the list.', '请从列表中选择一句。'],
  cannotOpen: ['This cannot be opened', '无法打开'],
});
