// Writes the fixture of a new checkpoint format: node tests/formats/write-fixture.mjs
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { CRASHED_STEP, newSession, QUERIES, runStep } from './queries.mjs';

const [session, fixture] = [newSession(), {}];
let format;
for (const name of Object.keys(QUERIES)) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'fixture-'));
  for (let step = 0; step <= CRASHED_STEP; step++) await runStep(session, name, folder, step, step === CRASHED_STEP);
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => !file.endsWith('lock.mdb'));
  fixture[name] = Object.fromEntries(
    files
      .filter((file) => fs.statSync(path.join(folder, file)).isFile())
      .map((file) => [file, fs.readFileSync(path.join(folder, file), 'latin1')]),
  );
  ({ format } = JSON.parse(fixture[name]['checkpoint/metadata']));
  fs.rmSync(folder, { recursive: true });
}
await session.stop();
// A format that has been released keeps the fixture that its release wrote.
const file = path.join(import.meta.dirname, `../fixtures/format-${format}.json.br`);
fs.writeFileSync(file, brotliCompressSync(JSON.stringify(fixture)), { flag: 'wx' });
