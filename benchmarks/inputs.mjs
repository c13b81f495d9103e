// Seeded input files, written once to a temporary folder. The last row lies far ahead, so that every other window closes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const FIRST_SECOND = 1_700_000_000;
export const LAST_SECOND = FIRST_SECOND + 1_000_000;
export const FILES = 24;
export const FOLDER = path.join(os.tmpdir(), 'tidemark-benchmarks');

const CHUNK_ROWS = 10_000;

let state = 1;

function under(bound) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) % bound;
}

const iso = (millis) => new Date(millis).toISOString();
const uuid = (n) =>
  `${(Math.imul(n + 1, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0')}-4d2f-4b6e-9a1c-${String(n).padStart(12, '0')}`;
const CITIES = ['Zürich', 'São Paulo', '東京', 'Washington, D.C.', 'Oslo', 'Kraków', 'The "Big" Apple', 'Lagos'];
const millisOf = (i) => FIRST_SECOND * 1000 + Math.floor(i / 50) - under(3000);
const adEvent = (ad, type, millis) =>
  `{"user_id":"${uuid(under(1e6))}","page_id":"${uuid(under(1e6))}","ad_id":"${uuid(ad)}","ad_type":"banner","event_type":"${type}","event_time":"${millis}","ip_address":"192.0.2.1"}`;

function order(i) {
  const fields = [
    `"at":"${iso(millisOf(i))}"`,
    `"customer":{"city":${JSON.stringify(CITIES[under(8)])},"tier":${under(5)}}`,
    `"price":${under(1e5) / 100}`,
    ...(under(4) === 0 ? [`"tags":["gift","größe-${under(9)}"]`] : []),
    ...(under(10) === 0 ? [] : [`"channel":"c${under(30)}"`]),
  ];
  fields.push(...fields.splice(0, under(3)));
  return `{${fields.join(',')}}`;
}

const readings = {
  rows: 12e6,
  row: (i) => `dev${under(1000)},${under(1000)},${FIRST_SECOND + Math.floor(i / 1e5) - under(5)}`,
  last: () => `end,0,${LAST_SECOND}`,
};

export const INPUTS = {
  readings,
  'readings-tenfold': { ...readings, rows: 10 * readings.rows },
  visits: {
    ...readings,
    row: (i) => `user-${under(5e6).toString(36)},${under(1000)},${FIRST_SECOND + Math.floor(i / 1e5)}`,
  },
  // Thirty million keys, of which a fifth come again.
  accounts: {
    ...readings,
    rows: 36e6,
    row: (i) => `user-${((i * 7919) % 30e6).toString(36)},${under(1000)},${FIRST_SECOND + Math.floor(i / 1e5)}`,
  },
  bids: {
    rows: 12e6,
    row: (i) =>
      `${Math.floor(i / 50) + under(4e5)},${under(1e5)},${FIRST_SECOND * 1000 + Math.floor(i / 40) - under(2000)}`,
    last: () => `0,0,${LAST_SECOND * 1000}`,
  },
  ads: {
    rows: 3.6e6,
    row: (i) => adEvent(under(1000), ['view', 'click', 'purchase'][under(3)], millisOf(i)),
    last: () => adEvent(0, 'view', LAST_SECOND * 1000),
  },
  campaigns: { rows: 1008, row: (i) => `${uuid(i)},${uuid(i % 100)}` },
  sales: {
    rows: 6e6,
    row: (i) =>
      `${iso(millisOf(i))},"${CITIES[under(8)].replaceAll('"', '""')}",c${under(30)},${under(5)},${under(1e5) / 100}`,
    last: () => `${iso(LAST_SECOND * 1000)},end,c0,0,0`,
  },
  orders: { rows: 4.8e6, row: order, last: () => `{"at":"${iso(LAST_SECOND * 1000)}"}` },
};

export function inputFolder(name) {
  const folder = path.join(FOLDER, name);
  if (fs.existsSync(path.join(folder, '_SUCCESS'))) return folder;
  fs.mkdirSync(folder, { recursive: true });
  const { rows, row, last } = INPUTS[name];
  state = 1;
  for (let file = 0; file < FILES; file++) {
    const target = path.join(folder, `${String(file).padStart(2, '0')}.txt`);
    fs.writeFileSync(target, '');
    for (let from = (file * rows) / FILES, to = from + rows / FILES; from < to; from += CHUNK_ROWS) {
      const lineAt = (_, i) => (last && from + i === rows - 1 ? last() : row(from + i));
      fs.appendFileSync(target, `${Array.from({ length: Math.min(CHUNK_ROWS, to - from) }, lineAt).join('\n')}\n`);
    }
  }
  fs.writeFileSync(path.join(folder, '_SUCCESS'), '');
  return folder;
}
