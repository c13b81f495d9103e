import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll } from 'vitest';
import { ROOT } from '../support/index.ts';

/** With these, a few rows lead to trimming, snapshots, compaction, many pages and many transactions. */
const TINY_THRESHOLDS = [
  [/(const MIN_(?:TRIMMED|CHAIN|COMPACTED)_BYTES\S* =) .*;/g, '$1 0;'],
  [/(const PAGE_TABLE_BYTES =) .*;/, '$1 3000;'],
  [/(const INPUT_CHUNK_BYTES =) .*;/, '$1 300;'],
  [/(waitingBytes \+= value.length\) >=) \w+/, '$1 3000'],
];

/** Loads a copy of the built package on the simulated disk, with tiny thresholds and any other changes to its text. */
export async function alteredBuild(changes = []) {
  const folder = fs.mkdtempSync(path.join(ROOT, 'node_modules/.cache/altered-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  fs.mkdirSync(path.join(folder, 'dist'));
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
  const unused = new Set([...TINY_THRESHOLDS, ...changes]);
  for (const name of fs.readdirSync(path.join(ROOT, 'dist')).filter((file) => file.endsWith('.js'))) {
    let text = fs.readFileSync(path.join(ROOT, 'dist', name), 'utf8');
    for (const change of [...TINY_THRESHOLDS, ...changes]) {
      if (text.search(change[0]) >= 0) unused.delete(change);
      text = text.replace(change[0], change[1]);
    }
    if (name === 'executor.js') text = `import '${new URL('./disk.mjs', import.meta.url)}';\n${text}`;
    fs.writeFileSync(path.join(folder, 'dist', name), text);
  }
  if (unused.size > 0) throw new Error(`The build no longer has ${[...unused].map(([pattern]) => pattern)}`);
  const load = (name) => import(pathToFileURL(path.join(folder, 'dist', name)).href);
  const session = (await load('index.js')).createSession({ executors: 2, timeZone: 'UTC' });
  session.streams.on('warning', () => undefined);
  afterAll(() => session.stop());
  return { session, functions: await load('functions.js') };
}
