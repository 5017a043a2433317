import { INITIALS, plainFinal } from '../../mandarin/inventory';
import { FIELDS } from './hts-fields';
import { FINAL_NAMES, PAUSE, PHONE_SET, SILENCE } from './phones';

const finalsLike = (pattern: RegExp): string[] =>
  FINAL_NAMES.filter((name) => pattern.test(plainFinal(name)));
const PHONE_CLASSES: Record<string, readonly string[]> = {
  Silence: [SILENCE, PAUSE],
  Initial: INITIALS,
  Stop: ['b', 'p', 'd', 't', 'g', 'k'],
  Affricate: ['j', 'q', 'zh', 'ch', 'z', 'c'],
  Fricative: ['f', 'h', 'x', 'sh', 's'],
  Aspirated: ['p', 't', 'k', 'q', 'ch', 'c'],
  Voiced_Initial: ['m', 'n', 'l', 'r'],
  Nasal_Initial: ['m', 'n'],
  Labial: ['b', 'p', 'm', 'f'],
  Retroflex: ['zh', 'ch', 'sh', 'r'],
  Palatal: ['j', 'q', 'x'],
  Velar: ['g', 'k', 'h'],
  Final: FINAL_NAMES,
  Simple_Final: finalsLike(/^([aoeuv]|i+)$/),
  Open_Final: finalsLike(/a/),
  I_Final: finalsLike(/^i(?!i)/),
  U_Final: finalsLike(/^u/),
  V_Final: finalsLike(/^v/),
  N_Final: finalsLike(/n$/),
  Ng_Final: finalsLike(/ng$/),
  Rhotic_Final: FINAL_NAMES.filter((name) => name.endsWith('r')),
};
const PHONE_PLACES = { LL: '%^*', L: '*^%-*', C: '*-%+*', R: '*+%=*', RR: '*=%/*' };

/** For HHEd's tree clustering. */
export function htsQuestions(): string {
  const question = (name: string, patterns: readonly string[]): string =>
    `QS "${name}" {${patterns.join(',')}}\n`;
  const groups = [...Object.entries(PHONE_CLASSES), ...PHONE_SET.map((name) => [name, [name]] as const)];
  const aboutPhones = Object.entries(PHONE_PLACES).flatMap(([place, pattern]) =>
    groups.map(([name, members]) =>
      question(
        `${place}-${name}`,
        members.map((phone) => pattern.replace('%', phone)),
      ),
    ),
  );
  const aboutFields = FIELDS.flatMap(({ key, name, least = 1, most, isCount }) => {
    const patterns = Array.from({ length: most + 1 - least }, (_, i) => `*/${key}:${least + i}/*`);
    return patterns.flatMap((pattern, i) => [
      question(`${name}==${least + i}`, [pattern]),
      ...(isCount && i > 0 ? [question(`${name}<=${least + i}`, patterns.slice(0, i + 1))] : []),
    ]);
  });
  return [...aboutPhones, ...aboutFields].join('');
}
