export const IS_MAC: boolean = /Mac|iP(hone|ad)/.test(globalThis.navigator?.userAgent ?? '');

/** The key code of a keystroke that an input method has taken. */
const IME_KEY_CODE = 229;
const KEY_NAMES: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
  Escape: 'Esc',
};
const MAC_MODIFIERS: Record<string, string> = { Mod: '⌘', Alt: '⌥', Shift: '⇧' };

type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === IME_KEY_CODE;
}

/** The keystroke in the notation of the action table. */
export function chordOf(event: Keystroke): string {
  const key = keyOf(event);
  // Which symbols need Shift or AltGr depends on the keyboard's layout.
  const isSymbol = key.length === 1 && !/[A-Z0-9]/.test(key);
  const isAltGraph = isSymbol && event.ctrlKey && event.altKey;
  const modifiers = [
    (event.ctrlKey || event.metaKey) && !isAltGraph && 'Mod',
    event.altKey && !isSymbol && 'Alt',
    event.shiftKey && !isSymbol && 'Shift',
  ];
  return [...modifiers.filter(Boolean), key].join('+');
}

/** As it is written on this platform's keys. */
export function chordText(chord: string, isMac = IS_MAC): string {
  const parts = partsOf(chord).map((part) => KEY_NAMES[part] ?? part);
  return isMac
    ? parts.map((part) => MAC_MODIFIERS[part] ?? part).join('')
    : parts.join('+').replace('Mod', 'Ctrl');
}

export function electronAccelerator(chord: string): string {
  const names: Record<string, string> = { Mod: 'CmdOrCtrl', '+': 'Plus' };
  return partsOf(chord)
    .map((part) => names[part] ?? part.replace('Arrow', ''))
    .join('+');
}

function partsOf(chord: string): string[] {
  return chord.split(/\+(?=.)/);
}

function keyOf({ key, code }: Keystroke): string {
  if (key === ' ') return 'Space';
  // Tones and breaks go by the key's place: Shift+3 types # here and £ there.
  const digit = /^Digit([0-5])$/.exec(code)?.[1];
  if (digit) return digit;
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  // A layout without Latin letters goes by place too.
  return /^\p{L}$/u.test(key) && code.startsWith('Key') ? code.slice('Key'.length) : key;
}
