// Compiles the AssemblyScript kernels into modules of base64, so that no bundler has to find a .wasm file.
import { readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FOLDERS = ['noFit', 'contact'];
const FLAGS = '-O3 --runtime stub --enable simd --importMemory --noAssert';

/** Every helper is inlined. The decorator is added here because it is no TypeScript, and the linter could not read it. */
const inlined = (source) => source.replace(/^function /gm, '@inline function ');

for (const name of FOLDERS) {
  const folder = new URL(`../src/overlap/${name}/`, import.meta.url);
  let binary;
  const { error, stderr } = await asc.main(['assembly/kernels.ts', '--outFile', 'kernels.wasm', ...FLAGS.split(' ')], {
    // The compiler adds .ts to every import, also to one that has it.
    readFile: (name) =>
      name.endsWith('.ts') ? inlined(readFileSync(new URL(name.replace(/\.ts\.ts$/, '.ts'), folder), 'utf8')) : null,
    writeFile(_, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  writeFileSync(
    new URL('kernels.generated.ts', folder),
    `export const KERNELS_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}
