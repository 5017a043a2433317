const wordSet = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Common words whose second syllable is neutral, which the dictionary gives in full tone. */
export const NEUTRAL_ENDINGS: ReadonlySet<string> = wordSet(`
  朋友 东西 时候 先生 学生 衣服 喜欢 知识 认识 告诉 明白 清楚 漂亮 便宜 舒服 休息 消息 意思 事情 关系
  地方 名字 眼睛 耳朵 头发 嘴巴 尾巴 下巴 胳膊 屁股 脑袋 指甲 丈夫 大夫 姑娘 媳妇 亲戚 师傅 护士 和尚
  麻烦 客气 热闹 暖和 凉快 结实 老实 厉害 糊涂 马虎 机灵 聪明 勤快 痛快 困难 力气 脾气 运气 福气 功夫
  商量 打听 打扮 打算 收拾 招呼 吓唬 欺负 折腾 琢磨 答应 耽误 咳嗽 唠叨 报酬 生意 队伍 部分 故事
  豆腐 萝卜 葡萄 核桃 点心 粮食 庄稼 玻璃 窗户 钥匙 行李 月亮 云彩 狐狸 骆驼 蘑菇 喇叭 笑话 动静 规矩
  石头 木头 骨头 馒头 枕头 舌头 拳头 念头 里头 外头 前头 后头 早上 晚上 身上 路上 觉得 记得 懂得 显得
  值得 晓得 舍得 免得 认得 多少 谢谢 爸爸 妈妈 哥哥 姐姐 弟弟 妹妹 爷爷 奶奶 叔叔 姑姑 舅舅 太太 娃娃
  星星 宝宝 看看 想想 试试 说说 听听 走走 聊聊 坐坐 问问 尝尝`);

/** Characters after which 子 keeps its third tone. After any other, it ends a word as a neutral suffix. */
export const FULL_ZI_HOSTS =
  '男女父母之长独君天太王公孔孟庄老墨弟学才电原分量离粒中质光因精卵孢瓜莲松棋亲爱游浪赤养义幼';

/** Words in which a final 儿 is a syllable of its own. */
export const FULL_ER_WORDS: ReadonlySet<string> = wordSet(`
  女儿 婴儿 幼儿 孤儿 男儿 胎儿 健儿 少儿 宠儿 患儿 育儿 生儿 妻儿 孙儿 侄儿 血儿 运儿 产儿 孩儿 托儿 弃儿
  儿子 儿童 儿女 儿科 儿歌 儿孙 儿媳 儿时 儿戏`);

/** Common words that look like those above, but have erhua. */
export const ERHUA_WORDS: ReadonlySet<string> = wordSet('小孩儿 男孩儿 女孩儿');

/** Characters after which 儿 is erhua beyond doubt. */
export const SURE_ERHUA_HOSTS = '这那哪点会块玩事孩劲味门弯活空伙份';

/** Characters with two readings that are both common when the character is a word by itself. */
export const AMBIGUOUS_ALONE: ReadonlyMap<string, readonly string[]> = new Map(
  `长 chang2 zhang3, 行 xing2 hang2, 重 zhong4 chong2, 还 hai2 huan2, 得 de5 de2 dei3, 地 de5 di4,
   为 wei4 wei2, 调 diao4 tiao2, 教 jiao1 jiao4, 数 shu4 shu3, 只 zhi3 zhi1, 种 zhong3 zhong4,
   转 zhuan3 zhuan4, 传 chuan2 zhuan4, 藏 cang2 zang4, 曾 ceng2 zeng1, 朝 chao2 zhao1, 处 chu4 chu3,
   倒 dao4 dao3, 弹 tan2 dan4, 干 gan4 gan1, 假 jia3 jia4, 卷 juan3 juan4, 空 kong1 kong4,
   量 liang4 liang2, 散 san4 san3, 盛 sheng4 cheng2, 挑 tiao1 tiao3, 系 xi4 ji4, 应 ying1 ying4,
   背 bei4 bei1, 薄 bao2 bo2, 差 cha4 cha1 chai1, 冲 chong1 chong4, 缝 feng4 feng2, 划 hua4 hua2,
   尽 jin4 jin3, 磨 mo2 mo4, 铺 pu1 pu4, 塞 sai1 sai4, 扇 shan4 shan1, 吐 tu3 tu4, 血 xue4 xie3,
   钻 zuan1 zuan4, 乐 le4 yue4, 觉 jue2 jiao4, 降 jiang4 xiang2, 载 zai4 zai3, 切 qie1 qie4,
   圈 quan1 juan4, 供 gong1 gong4, 担 dan1 dan4, 露 lu4 lou4, 曲 qu3 qu1, 挨 ai1 ai2, 炸 zha4 zha2, 谁 shei2 shui2`
    .split(',')
    .map((entry) => entry.trim().split(' '))
    .map(([hanzi, ...readings]) => [hanzi, readings]),
);
