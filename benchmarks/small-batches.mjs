// What a query costs when there is little to do.
import { deepStrictEqual } from 'node:assert';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createSession } from 'tidemark';

const [WARM_UP, BATCHES, ROWS] = [100, 500, 100];
const IDLE_MS = 3000;

/** Counts by key under a durable checkpoint. `keys` are put into the state first. */
export async function smallBatches({ keys = 0 }) {
  const session = createSession({ executors: 2, timeZone: 'UTC' });
  const events = session.memoryStream('first int, last int, at timestamp');
  events.toDF().createOrReplaceTempView('t');
  const checkpoint = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-benchmark-'));
  const query = await session
    .sql(
      `SELECT k, count(*) FROM t WATERMARK at DELAY OF INTERVAL 1 MINUTE LATERAL VIEW explode(sequence(first, last)) AS k GROUP BY k, window(at, '1 day')`,
    )
    .writeStream.format('noop')
    .outputMode('update')
    .option('checkpointLocation', checkpoint)
    .start();
  const timed = async (rows) => {
    const startMs = performance.now();
    events.addData(rows);
    await query.processAllAvailable();
    return performance.now() - startMs;
  };
  const at = new Date(1e12);
  const batch = (n) =>
    Array.from({ length: ROWS }, (_, i) => ((n * ROWS + i) * 7919) % (keys || 1000)).map((k) => ({
      first: k,
      last: k,
      at,
    }));
  await timed(batch(0));
  const firstResultMs = performance.now();
  for (let first = 0; first < keys; first += 250_000) await timed([{ first, last: first + 249_999, at }]);

  const times = [];
  for (let n = 0; n < WARM_UP + BATCHES; n++) times.push(await timed(batch(n)));
  deepStrictEqual(query.lastProgress.stateOperators[0].numRowsTotal, keys || 1000);
  const sorted = times.slice(WARM_UP).sort((a, b) => a - b);
  await setTimeout(500);
  const before = process.cpuUsage();
  await setTimeout(IDLE_MS);
  const { user, system } = process.cpuUsage(before);
  await session.stop();
  fs.rmSync(checkpoint, { recursive: true });
  return {
    firstResultMs,
    medianMs: sorted[BATCHES / 2],
    p99Ms: sorted[BATCHES * 0.99],
    idlePercent: (user + system) / (10 * IDLE_MS),
  };
}
