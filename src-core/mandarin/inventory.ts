const words = (text: string): string[] => text.trim().split(/\s+/);

/** y and w are spellings of a zero initial, so they are not here. */
export const INITIALS: readonly string[] = words('b p m f d t n l g k h j q x zh ch sh r z c s');

/** In full, as DataBaker writes them. Erhua adds r to any of these; m, n and ng are the syllabic nasals. */
export const FINALS: readonly string[] = words(`
  a o e ai ei ao ou an en ang eng ong er ii iii
  i ia io ie iao iou ian in iang ing iong
  u ua uo uai uei uan uen uang ueng
  v ve van vn m n ng`);

export const SYLLABIC_NASALS: readonly string[] = words('m n ng hm hng');

const FINALS_BY_ONSET: Record<string, string> = {
  '': 'a o e ai ei ao ou an en ang eng er',
  y: 'i a o e ao ou an in ang ing ong u ue uan un',
  w: 'u a o ai ei an en ang eng',
  b: 'a o ai ei ao an en ang eng i ie iao ian in iang ing u',
  p: 'a o ai ei ao ou an en ang eng i ie iao ian in ing u',
  m: 'a o e ai ei ao ou an en ang eng i ie iao iu ian in ing u',
  f: 'a o ei ou an en ang eng iao u',
  d: 'a e ai ei ao ou an en ang eng ong i ia ie iao iu ian ing u uo ui uan un',
  t: 'a e ai ei ao ou an ang eng ong i ie iao ian ing u uo ui uan un',
  n: 'a e ai ei ao ou an en ang eng ong i ie iao iu ian in iang ing u uo uan un v ve',
  l: 'a o e ai ei ao ou an ang eng ong i ia ie iao iu ian in iang ing u uo uan un v ve',
  'g k h': 'a e ai ei ao ou an en ang eng ong u ua uo uai ui uan un uang',
  'j q x': 'i ia ie iao iu ian in iang ing iong u ue uan un',
  'zh ch sh': 'a e i ai ei ao ou an en ang eng ong u ua uo uai ui uan un uang',
  r: 'e i ao ou an en ang eng ong u ua uo ui uan un',
  'z c s': 'a e i ai ei ao ou an en ang eng ong u uo ui uan un',
};

/** The standard spellings of Mandarin syllables, without tones or erhua. */
export const SYLLABLES: ReadonlySet<string> = new Set(
  Object.entries(FINALS_BY_ONSET).flatMap(([onsets, finals]) =>
    onsets.split(' ').flatMap((onset) => words(finals).map((final) => onset + final)),
  ),
);

/** Whether F0 runs through the initial. False for a zero initial, which has no stretch of its own. */
export function isVoicedInitial(initial: string): boolean {
  return ['m', 'n', 'l', 'r'].includes(initial);
}

/** The final without its erhua. */
export function plainFinal(final: string): string {
  return final !== 'er' && final.endsWith('r') ? final.slice(0, -1) : final;
}
