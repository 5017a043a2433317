// Compiles src-core/signal/assembly to WebAssembly, and embeds it in a module so that no file has to be found at run time.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDER = 'src-core/signal/assembly';
const TARGET = 'src-core/signal/kernels.generated.ts';
/** Warning 112 is about vectors in exported functions; ours are exported only to other source files. */
const FLAGS = [
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--optimizeLevel',
  '3',
  '--noAssert',
  '--disableWarning',
  '112',
];

async function compile(): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error } = await asc.main([join(SOURCE_FOLDER, 'index.ts'), '--outFile', 'kernels.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (!binary) throw error;
  return binary;
}

const hash = createHash('sha256').update(FLAGS.join(' '));
for (const name of readdirSync(SOURCE_FOLDER).sort()) hash.update(readFileSync(join(SOURCE_FOLDER, name)));
const header = `// Made by scripts/build-wasm.ts from sources ${hash.digest('hex')}.\n`;

// The compiler takes seconds to start, so unchanged sources are not compiled again.
if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(header)) {
  const base64 = Buffer.from(await compile()).toString('base64');
  writeFileSync(TARGET, `${header}export const KERNELS_BASE64: string = '${base64}';\n`);
}
