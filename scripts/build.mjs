// node scripts/build.mjs [FOLDER [node|browser|types|studio]...]: all of it into dist/, unless told otherwise.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { buildDeclarations } from './declarations.mjs';
import { emitNotices, NOTICES_FILE, recordPackages, thirdPartyNotices } from './notices.mjs';
import { filesIn, fingerprint, ROOT, stamp } from './sources.mjs';

process.env.NODE_ENV = 'production';
const [folder, ...chosen] = process.argv.slice(2);
const outDir = folder ? resolve(folder) : join(ROOT, 'dist');

const common = () => ({
  root: ROOT,
  logLevel: 'warn',
  plugins: [recordPackages()],
  worker: { format: 'es', plugins: () => [recordPackages()] },
});

const bundle = ({ build: options, ...config }) =>
  build({
    ...common(),
    configFile: false,
    publicDir: false,
    ...config,
    build: { outDir, emptyOutDir: false, reportCompressedSize: false, ...options },
  });

/** Chunks lie beside the entries, since they find the worker and the studio relative to themselves. */
const bundleForNode = (input) =>
  bundle({
    // Under Node this part of the PDF's font engine reads its tables from a file beside itself, which a bundle lacks.
    resolve: { alias: { '#binary-trie': join(ROOT, 'node_modules/unicode-properties/binaryTrie.browser.js') } },
    ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
    build: {
      ssr: true,
      target: 'node20',
      // Less text to parse at the start of each thread.
      minify: true,
      rolldownOptions: { input, output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' } },
    },
  });

const TARGETS = {
  async node() {
    await bundleForNode({ cli: 'src/cli/main.ts', index: 'src/index.ts' });
    // One file of its own, so that a worker loads nothing that it does not run.
    await bundleForNode({ 'node.worker': 'src/workers/node.worker.ts' });
    chmodSync(join(outDir, 'cli.js'), 0o755);
  },
  // The worker is inlined, so that no bundler has to find it.
  browser: () =>
    bundle({
      resolve: {
        alias: [
          { find: './workers/node.ts', replacement: './workers/browser.ts' },
          { find: /\?worker$/, replacement: '?worker&inline' },
        ],
      },
      build: { lib: { entry: 'src/index.ts', formats: ['es'], fileName: () => 'browser.js' } },
    }),
  types: () => buildDeclarations(join(outDir, 'types')),
  studio: () =>
    build({
      ...common(),
      plugins: [recordPackages(), emitNotices()],
      build: { outDir: join(outDir, 'studio'), emptyOutDir: true, reportCompressedSize: false },
    }),
};

function buildKernelsIfStale() {
  const changed = (file) => (existsSync(join(ROOT, file)) ? statSync(join(ROOT, file)).mtimeMs : 0);
  const built = changed('src/overlap/contact/kernels.generated.ts');
  const sources = ['scripts/buildKernels.mjs', 'package-lock.json', ...filesIn('src/overlap')];
  if (sources.every((file) => changed(file) < built)) return;
  execFileSync(process.execPath, ['scripts/buildKernels.mjs'], { cwd: ROOT, stdio: 'inherit' });
}

const print = fingerprint();
if (!folder) rmSync(outDir, { recursive: true, force: true });
mkdirSync(outDir, { recursive: true });
buildKernelsIfStale();
for (const name of chosen.length > 0 ? chosen : Object.keys(TARGETS)) await TARGETS[name]();
writeFileSync(join(outDir, NOTICES_FILE), thirdPartyNotices());
if (chosen.length === 0) stamp(outDir, print);
// Outside the package, Node has to be told that these files are modules.
if (!existsSync(join(outDir, 'package.json')) && folder)
  writeFileSync(join(outDir, 'package.json'), '{ "type": "module" }\n');
