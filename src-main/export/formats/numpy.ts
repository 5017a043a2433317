// The Node entry declares a require of its own, which clashes with the bundler's.
import { zipSync } from 'fflate/browser';
import { encodeNpy } from '@core/formats/npy';
import { numpyArrays } from '@core/formats/training/numpy-arrays';
import { PHONE_SET } from '@core/formats/training/phones';
import type { ExportFormat } from '../export-format';

/** A fixed date, so that equal labels give equal bytes. */
const ZIP_DATE = new Date(2000, 0, 1);

export const format: ExportFormat = {
  shared: () => ({ 'phones.txt': `${PHONE_SET.join('\n')}\n` }),

  write(utterance, { stem, options }) {
    const arrays = Object.entries(numpyArrays(utterance, options));
    const members = Object.fromEntries(arrays.map(([name, array]) => [`${name}.npy`, encodeNpy(array)]));
    return { files: { [`${stem}.npz`]: zipSync(members, { level: 0, mtime: ZIP_DATE }) } };
  },
};
