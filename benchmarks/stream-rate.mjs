import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createSession } from 'tidemark';
import { count, sum } from 'tidemark/functions';

export const THREADS = 2;

/** Streams a workload whose input comes in eight batches. The rate leaves out the first two, in which threads start and code is compiled. */
export async function streamRate({ keyType = 'string', stream }, load) {
  const session = createSession({ executors: THREADS, timeZone: 'UTC' });
  const checkpoint = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-benchmark-'));
  const totals = [0, 0, 0];
  const query = await stream(load(session.readStream.schema(`k ${keyType}, v int, at long`)))
    .writeStream.option('checkpointLocation', checkpoint)
    .trigger({ availableNow: true })
    .foreachBatch(async (batch) => {
      const [added] = await batch.agg(count('*'), sum('n'), sum('x')).collect();
      Object.values(added).forEach((value, i) => (totals[i] += value));
    })
    .start();
  await query.awaitTermination();
  const warm = query.recentProgress.slice(2);
  const seconds = (Date.now() - Date.parse(warm[0].timestamp)) / 1000;
  await session.stop();
  fs.rmSync(checkpoint, { recursive: true });
  return { totals, rate: warm.reduce((rows, batch) => rows + batch.numInputRows, 0) / seconds };
}
