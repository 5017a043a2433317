import { defineMessages } from '../i18n/messages';

export const t = defineMessages({
  tagline: [
    'From Mandarin recordings to a labelled intonation corpus. The machine proposes every label; you see the doubtful ones first.',
    '把普通话录音做成带标注的语调语料库。机器先给出全部标注，你优先检查可疑之处。',
  ],
  newTitle: ['New corpus', '新建语料库'],
  newBody: ['Or drop a folder of recordings on this window.', '也可以把录音文件夹拖到此窗口。'],
  openTitle: ['Open a corpus', '打开语料库'],
  openBody: ['A folder that Tonewright made.', '由 Tonewright 创建的文件夹。'],
  demoTitle: ['Try the demo', '试用演示语料'],
  demoBody: ['A few synthetic sentences to practise on.', '几句合成语音，供练习使用。'],
  recent: ['Recent corpora', '最近的语料库'],
  noRecents: ['Corpora that you open are listed here.', '打开过的语料库会列在这里。'],
  forget: ['Remove {name} from this list', '从列表中移除 {name}'],
  serveHint: ['To open another corpus in the browser, run', '要在浏览器中打开其他语料库，请运行'],
  annotator: ['Labels that you set are signed {name}', '你的标注将署名为 {name}'],
  change: ['Change…', '更改…'],
});
