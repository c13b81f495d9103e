// Seeded input files, written once to a temporary folder. The last row lies far ahead, so that every other window closes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const FIRST_SECOND = 1_700_000_000;
export const LAST_SECOND = FIRST_SECOND + 1_000_000;
const ROWS_PER_FILE = 500_000;
const FILES = 24;
export const INPUT_ROWS = FILES * ROWS_PER_FILE;

let state = 1;

function under(bound) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) % bound;
}

/** Each gives a key, a value and a time in seconds, or for bids in milliseconds. */
export const INPUTS = {
  readings: {
    row: (i) => `dev${under(1000)},${under(1000)},${FIRST_SECOND + Math.floor(i / 1e5) - under(5)}`,
    last: `end,0,${LAST_SECOND}`,
  },
  visits: {
    row: (i) => `user-${under(5e6).toString(36)},${under(1000)},${FIRST_SECOND + Math.floor(i / 1e5)}`,
    last: `end,0,${LAST_SECOND}`,
  },
  bids: {
    row: (i) =>
      `${Math.floor(i / 50) + under(4e5)},${under(1e5)},${FIRST_SECOND * 1000 + Math.floor(i / 40) - under(2000)}`,
    last: `0,0,${LAST_SECOND * 1000}`,
  },
};

export function inputFolder(name) {
  const folder = path.join(os.tmpdir(), 'tidemark-benchmarks', name);
  if (fs.existsSync(path.join(folder, '_SUCCESS'))) return folder;
  fs.mkdirSync(folder, { recursive: true });
  const { row, last } = INPUTS[name];
  state = 1;
  for (let file = 0; file < FILES; file++) {
    const lines = Array.from({ length: ROWS_PER_FILE }, (_, line) => row(file * ROWS_PER_FILE + line));
    if (file === FILES - 1) lines[ROWS_PER_FILE - 1] = last;
    fs.writeFileSync(path.join(folder, `${String(file).padStart(2, '0')}.csv`), `${lines.join('\n')}\n`);
  }
  fs.writeFileSync(path.join(folder, '_SUCCESS'), '');
  return folder;
}
