const DIGITS = '零一二三四五六七八九';
const PLACES = ['千', '百', '十', ''];
const GROUPS = ['', '万', '亿'];
/** Longer strings of digits are telephone or serial numbers. */
const MAX_CARDINAL_DIGITS = 10;
const COUNTED_WITH_LIANG =
  /^[個隻張條種塊點歲萬个位只本张条件次天年岁点种名家块元斤米倍周人台辆份场杯碗百千万亿]|^(小时|分钟|公里)/;

/** Matches one number as written: a clock time, a fraction, or digits with separators, decimals and per cent. */
export const NUMERAL = /\d{1,2}:\d\d(?!\d)|\d+\/\d+|(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?%?/;

/** The number in hanzi. Its neighbours tell a year from a count, and 两 from 二. */
export function spellNumeral(numeral: string, before: string, after: string): string {
  if (numeral.endsWith('%')) return `百分之${spellNumeral(numeral.slice(0, -1), '', '')}`;
  const [whole, separator, part] = numeral.replaceAll(',', '').split(/([:/.])/);
  if (separator === '.') return `${cardinal(whole)}点${digitByDigit(part)}`;
  if (separator === '/') return `${cardinal(part)}分之${cardinal(whole)}`;
  if (separator === ':') return clockTime(Number(whole), Number(part));
  const isYear = /^\d{4}$/.test(numeral) && after.startsWith('年');
  const isCode = /^0\d/.test(numeral) || numeral.replace(/.*,.*/, '').length > MAX_CARDINAL_DIGITS;
  if (/^0\d$/.test(numeral) && /^[月日号]/.test(after)) return cardinal(whole);
  if (isYear || isCode) return digitByDigit(whole);
  const countsTwo = whole === '2' && !before.endsWith('第') && COUNTED_WITH_LIANG.test(after);
  return countsTwo && !after.startsWith('年级') ? '两' : cardinal(whole);
}

function clockTime(hours: number, minutes: number): string {
  const hour = `${hours === 2 ? '两' : cardinal(String(hours))}点`;
  return minutes === 0 ? hour : `${hour}${minutes < 10 ? '零' : ''}${cardinal(String(minutes))}分`;
}

function digitByDigit(digits: string): string {
  return digits.replace(/\d/g, (digit) => DIGITS[Number(digit)]);
}

function cardinal(digits: string): string {
  if (digits.length > PLACES.length * GROUPS.length) return digitByDigit(digits);
  const groups = digits.padStart(Math.ceil(digits.length / 4) * 4, '0').match(/\d{4}/g) ?? [];
  const spelled = groups.map((group, i) => {
    const places = [...group].map((digit, place) =>
      digit === '0' ? '零' : DIGITS[Number(digit)] + PLACES[place],
    );
    return Number(group) === 0 ? '零' : places.join('').replace(/零+$/, '') + GROUPS[groups.length - 1 - i];
  });
  const text = spelled
    .join('')
    .replace(/零+/g, '零')
    .replace(/^零|零$/g, '');
  return text.replace(/^一十/, '十').replace(/二(?=千)|^二(?=[万亿])/g, '两') || '零';
}
