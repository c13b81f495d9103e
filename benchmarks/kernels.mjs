// The inner loops, each on one vector of rows. This imports the sources, so `run.mjs` bundles it first.
import { strictEqual } from 'node:assert';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Bench } from 'tinybench';
import { WriteGate } from '../packages/base/src/index.ts';
import {
  BIGINT,
  CsvDecoder,
  encodeKeys,
  INT,
  JsonDecoder,
  KeyTable,
  PLAIN_CSV,
  Region,
  STRING,
  TimeZone,
  toScratch,
  VECTOR_ROWS,
  withScratch,
} from '../packages/columnar/src/index.ts';
import { Content, Outbox, parcelOf } from '../packages/executor/src/exchange.ts';
import { FUNCTIONS } from '../packages/functions/src/index.ts';
import { StateStore } from '../packages/state-store/src/index.ts';
import { INPUTS } from './inputs.mjs';

const zone = TimeZone.of('UTC');
const fields = Object.entries({ k: STRING, v: INT, s: BIGINT }).map(([name, type]) => ({ name, type }));
const settings = { fields, wanted: [0, 1, 2], zone };
const lines = Array.from({ length: VECTOR_ROWS }, (_, i) => INPUTS.readings.row(i));

function decoding(decoder, text) {
  const data = toScratch(Buffer.from(text.join('\n')));
  const decode = () => decoder.decode({ data, at: 0, stop: data.length, final: true }).batch;
  // A decoder's first vector is short, and tells it how long a record is.
  decode();
  strictEqual(decode().length, VECTOR_ROWS);
  return decode;
}

export async function kernels() {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-benchmark-'));
  const store = await StateStore.open({
    directory: path.join(directory, 'state/0/0'),
    identity: '',
    version: 0,
    tail: [],
    maxTailBytes: 0,
    durable: true,
    gate: new WriteGate(),
  });
  const bench = new Bench({ time: 400, throws: true });
  withScratch(() => {
    const decodeCsv = decoding(new CsvDecoder(settings, PLAIN_CSV), lines);
    const batch = decodeCsv();
    const [k, v, s] = batch.columns;
    const [table, keys] = [new KeyTable(new Region()), encodeKeys([k], VECTOR_ROWS)];
    const groups = table.intern(keys);
    const sum = FUNCTIONS.get('sum')
      .bind({ name: 'sum', args: [{ type: INT }], types: [INT], ansi: true, zone })
      .accumulator(new Region(), true);
    sum.reserve(table.size);
    const label = { content: Content.ROWS, positions: VECTOR_ROWS };
    const [outbox, parcel] = [new Outbox(2, 0), parcelOf({ ...label, batch })];
    const tasks = {
      'decode CSV': decodeCsv,
      'decode JSON': decoding(
        new JsonDecoder(settings, false),
        lines.map((line) => line.replace(/(.*),(.*),(.*)/, '{"k":"$1","v":$2,"s":$3}')),
      ),
      'encode, hash and find keys': () => table.intern(encodeKeys([k], VECTOR_ROWS)),
      'accumulate a sum': () => sum.update(groups, [v], 0),
      'exchange to two partitions': () => (
        outbox.add({ length: VECTOR_ROWS, columns: [keys, v, s] }),
        outbox.seal(() => label)
      ),
      'commit to disk': () => store.commit('snapshot', [parcel]),
    };
    for (const [name, task] of Object.entries(tasks)) bench.add(name, () => void withScratch(task));
    bench.runSync();
  });
  fs.rmSync(directory, { recursive: true });
  return bench.tasks.map(({ name, result }) => ({
    Kernel: name,
    'ns a row': ((1e6 * result.latency.p50) / VECTOR_ROWS).toFixed(1),
  }));
}
