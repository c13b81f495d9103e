// Every checkpoint and output that a release has written must open in this one.
import fs from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../packages/driver/src/checkpoint/history.ts';
import { readJsonLines, ROOT, sorted, tempFolder } from '../support/index.ts';
import { CRASHED_STEP, newSession, runStep, STEPS } from './queries.mjs';

const session = newSession();
afterAll(() => session.stop());

async function outputAfter(name, folder, firstStep) {
  for (let step = firstStep; step < STEPS; step++) await runStep(session, name, folder, step);
  return sorted(readJsonLines(path.join(folder, 'output')));
}

describe.each(Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1))('a checkpoint of format %i', (format) => {
  const packed = fs.readFileSync(path.join(ROOT, `tests/fixtures/format-${format}.json.br`));
  test.each(Object.entries(JSON.parse(brotliDecompressSync(packed))))('resumes: %s', async (name, files) => {
    const stored = Object.entries(files).map(([file, text]) => [file, Buffer.from(text, 'latin1')]);
    const resumed = await outputAfter(name, tempFolder(Object.fromEntries(stored)), CRASHED_STEP);
    expect(resumed).not.toEqual([]);
    expect(resumed).toEqual(await outputAfter(name, tempFolder(), 0));
  });
});
