export type NpyArray = Float32Array | Int32Array | Uint8Array | readonly string[] | number;

const MAGIC = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0];
const ALIGNMENT = 64;

/** NumPy's .npy, version 1.0: a vector or a scalar. Bytes are written as booleans, and nothing needs pickle. */
export function encodeNpy(array: NpyArray): Uint8Array {
  const [type, data] = typed(array);
  const shape = typeof array === 'number' ? '()' : `(${array.length},)`;
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': ${shape}, }`;
  const prefixLength = MAGIC.length + 2;
  const headerLength = Math.ceil((prefixLength + fields.length + 1) / ALIGNMENT) * ALIGNMENT - prefixLength;
  const bytes = new Uint8Array(prefixLength + headerLength + data.byteLength);
  bytes.set([...MAGIC, headerLength & 0xff, headerLength >> 8]);
  bytes.set(new TextEncoder().encode(`${fields.padEnd(headerLength - 1)}\n`), prefixLength);
  bytes.set(bytesOf(data), prefixLength + headerLength);
  return bytes;
}

/** Little-endian, as every machine that runs Tonewright is. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function typed(array: NpyArray): [string, ArrayBufferView] {
  if (typeof array === 'number') return ['<f8', Float64Array.of(array)];
  if (array instanceof Float32Array) return ['<f4', array];
  if (array instanceof Int32Array) return ['<i4', array];
  if (array instanceof Uint8Array) return ['|b1', array];
  const width = array.reduce((most, text) => Math.max(most, text.length), 1);
  const codePoints = new Uint32Array(array.length * width);
  array.forEach((text, i) =>
    codePoints.set(
      Array.from(text, (it) => it.codePointAt(0) ?? 0),
      i * width,
    ),
  );
  return [`<U${width}`, codePoints];
}
