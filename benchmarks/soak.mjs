// Runs 50,000 durable batches under a moving watermark, and fails unless all that it measures stays flat.
import { deepStrictEqual, ok } from 'node:assert';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createSession } from 'tidemark';
import { ownMemoryMb } from './usage.mjs';
import { median, printTable } from './measure.mjs';

const [BATCHES, STRETCHES, ROWS] = [Number(process.argv[2] ?? 50_000), 10, 100];
const checkpoint = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-benchmark-'));
const session = createSession({ executors: 2, timeZone: 'UTC' });
let [second, emitted, onBatch] = [0, 0, undefined];
session.conf.set('spark.sql.streaming.noDataMicroBatches.enabled', false);
session.streams.on('progress', (progress) => ((emitted += progress.sink.numOutputRows), onBatch(progress)));

const filesIn = (folder) =>
  fs.readdirSync(folder, { recursive: true }).map((name) => fs.statSync(path.join(folder, name)));

/** Each row of the source becomes one second of input. `pause` runs after each batch. */
async function run(batches, pause) {
  async function* seconds() {
    for (let batch = 0; batch < batches; batch++) {
      const [startMs, done] = [performance.now(), new Promise((resolve) => (onBatch = resolve))];
      yield { s: ++second };
      pause(batch, await done, performance.now() - startMs);
    }
  }
  session.readStream.schema('s long').from(seconds()).createOrReplaceTempView('t');
  const startMs = performance.now();
  const query = await session
    .sql(
      `SELECT count(*), collect_list(s) FROM (SELECT s, explode(sequence(1, ${ROWS})) k FROM t)
       WATERMARK timestamp_seconds(s) AS ts DELAY OF INTERVAL 10 SECONDS GROUP BY k, window(ts, '20 seconds', '10 seconds')`,
    )
    .writeStream.format('noop')
    .option('checkpointLocation', checkpoint)
    .start();
  const restartMs = performance.now() - startMs;
  await query.awaitTermination();
  return restartMs;
}

/** Where a chain of deltas stands decides the time, so several restarts are spread over a few hundred batches. */
async function restartMs() {
  const times = [];
  for (let i = 0; i < 9; i++) times.push(await run(41, () => undefined));
  return median(times);
}

const [rows, times] = [[], []];
await run(500, () => undefined);
const firstRestartMs = await restartMs();
await run(BATCHES, (batch, { stateOperators }, millis) => {
  times.push(millis);
  if ((batch + 1) % (BATCHES / STRETCHES) !== 0) return;
  rows.push({
    Batches: batch + 1,
    'Median, ms': Number(median(times.splice(0)).toFixed(1)),
    'Memory, MB': Math.round(ownMemoryMb()),
    'Disk, kB': Math.round(filesIn(checkpoint).reduce((bytes, { size }) => bytes + size, 0) / 1024),
    'Open files': fs.readdirSync('/dev/fd').length,
    Groups: stateOperators[0].numRowsTotal,
  });
});
const lastRestartMs = await restartMs();
await session.stop();
fs.rmSync(checkpoint, { recursive: true });

printTable('Soak', rows);
console.log(
  `\nA restart took ${firstRestartMs.toFixed(0)} ms at the start, and ${lastRestartMs.toFixed(0)} ms at the end.`,
);
deepStrictEqual(emitted, ROWS * Math.floor((second - 11) / 10), 'groups emitted');
for (const [figure, leeway] of Object.entries({
  'Median, ms': 2,
  'Memory, MB': 1.3,
  'Disk, kB': 1.3,
  'Open files': 1.1,
})) {
  const [early, late] = [rows.slice(1, 4), rows.slice(-3)].map((part) => median(part.map((row) => row[figure])));
  ok(late <= leeway * early, `${figure} has grown from ${early} to ${late}`);
}
ok(lastRestartMs <= 2 * firstRestartMs, 'a restart has become slower');
