// Sets the checkout up if it needs it, and bundles the packages into dist/ if they have changed.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setUp } from './set-up.mjs';

process.chdir(path.join(import.meta.dirname, '..'));

// To install from a git URL, npm has already fetched the build tools itself, and nothing else is needed.
if (!process.argv.includes('--for-package') || !fs.existsSync('node_modules/tsdown')) setUp();

const STAMP = 'node_modules/.cache/tidemark/built';
const GENERATED = [
  'dist/index.js',
  'packages/kernels/src/wasm.generated.ts',
  'packages/planner/src/sql/grammar.generated.js',
  'packages/driver/src/api/built-ins.generated.ts',
];
const fingerprint = fingerprintOfSources();
if (![STAMP, ...GENERATED].every((file) => fs.existsSync(file)) || fs.readFileSync(STAMP, 'utf8') !== fingerprint) {
  fs.rmSync(STAMP, { force: true });
  await bundle();
  fs.writeFileSync(STAMP, fingerprint);
}

function fingerprintOfSources() {
  const folders = [
    'scripts',
    'packages/kernels/assembly',
    ...fs.readdirSync('packages').map((name) => `packages/${name}/src`),
  ];
  const files = folders.flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file)),
  );
  const hash = createHash('sha256');
  for (const file of [...files.sort(), 'package.json', 'tsconfig.base.json']) {
    if (!file.includes('.generated.') && fs.statSync(file).isFile()) hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

async function bundle() {
  const { build } = await import('tsdown');
  const { generateParser } = await import('./generate-parser.mjs');
  const { generateFunctions, generateReference, loadCatalog } = await import('./generate-functions.mjs');
  const { generateKernels } = await import('./generate-kernels.mjs');
  const { buildPage } = await import('./build-page.mjs');
  await generateKernels();
  generateParser();
  const catalog = await loadCatalog();
  generateFunctions(catalog);
  generateReference(catalog);
  const shared = {
    config: false,
    outDir: 'dist',
    fixedExtension: false,
    target: 'node20.19',
    logLevel: 'error',
    deps: { alwaysBundle: [/^@tidemark\//] },
  };
  const entry = {
    index: 'packages/driver/src/public.ts',
    functions: 'packages/driver/src/functions.ts',
    ui: 'packages/cli/src/ui.ts',
    cli: 'packages/cli/src/main.ts',
  };
  await build({ ...shared, entry, dts: { compilerOptions: { stripInternal: true } } });
  // The driver finds this file beside its own.
  await build({ ...shared, entry: { executor: 'packages/executor/src/worker.ts' }, dts: false, clean: false });
  await buildPage();
}
