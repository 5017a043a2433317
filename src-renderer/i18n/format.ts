import type { Span } from '@core/corpus/schema';

/** With a true minus sign, and never "−0.0". */
export function fixed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}

/** Such as 3.25 or 12:03.25. */
export function clockTime(timeS: number, decimals: number): string {
  const roundedS = Number(timeS.toFixed(decimals));
  if (roundedS < 60) return fixed(roundedS, decimals);
  const seconds = (roundedS % 60).toFixed(decimals);
  return `${Math.floor(roundedS / 60)}:${seconds.padStart(decimals > 0 ? decimals + 3 : 2, '0')}`;
}

/** Such as 3.25 s or 12:03.25. */
export function timeText(timeS: number, decimals: number): string {
  const text = clockTime(timeS, decimals);
  return text.includes(':') ? text : `${text} s`;
}

export function spanText({ startS, endS }: Span, decimals: number): string {
  return startS === endS
    ? timeText(endS, decimals)
    : `${clockTime(startS, decimals)}–${timeText(endS, decimals)}`;
}

/** Such as 240 ms, 3.25 s or 12:03. */
export function duration(lengthS: number): string {
  if (lengthS < 1) return `${Math.round(lengthS * 1000)} ms`;
  return lengthS < 60 ? `${lengthS.toFixed(2)} s` : clockTime(lengthS, 0);
}
