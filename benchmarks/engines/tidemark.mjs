import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { createSession } from 'tidemark';
import { count, sum } from 'tidemark/functions';
import { ownMemoryMb, threadCpuMs } from '../usage.mjs';
import { ddlOf } from '../workloads.mjs';

/** The rate leaves out the first quarter of the input, in which threads start and code is compiled. */
export async function measure({
  sql,
  columns,
  format,
  asText,
  folder,
  table,
  rows,
  threads,
  partitions = threads,
  filesPerBatch,
  options,
  stateMemory,
  setsAside,
}) {
  const session = createSession({ executors: threads, numShufflePartitions: partitions, stateMemory, timeZone: 'UTC' });
  const reader = session.readStream.format(asText ? 'text' : format).schema(asText ? 'value string' : ddlOf(columns));
  reader
    .options(options ?? { maxFilesPerTrigger: filesPerBatch })
    .load(folder)
    .createOrReplaceTempView('t');
  if (table) session.read.schema(ddlOf(table.columns)).csv(table.folder).createOrReplaceTempView(table.input);

  const checkpoint = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-benchmark-'));
  const [totals, delay] = [[0, 0, 0], monitorEventLoopDelay({ resolution: 10 })];
  let [read, warm, ownMb] = [0, undefined, 0];
  const sampler = setInterval(() => (ownMb = Math.max(ownMb, ownMemoryMb())), 50);
  session.streams.on('warning', () => undefined);
  session.streams.on('progress', ({ numInputRows }) => {
    read += numInputRows;
    if (warm || read < rows / 4) return;
    warm = { read, ms: performance.now(), cpuMs: threadCpuMs() };
    delay.enable();
  });
  const query = await session
    .sql(sql)
    .writeStream.option('checkpointLocation', checkpoint)
    .options(
      setsAside ? { lateRowsPath: path.join(checkpoint, 'late'), badRecordsPath: path.join(checkpoint, 'bad') } : {},
    )
    .trigger({ availableNow: true })
    .foreachBatch(async (batch) => {
      const [added] = await batch.agg(count('*'), sum('n'), sum('x')).collect();
      Object.values(added).forEach((value, i) => (totals[i] += value));
    })
    .start();
  await query.awaitTermination();
  const rate = (1000 * (read - warm.read)) / (performance.now() - warm.ms);
  const driverNs = (1e6 * (threadCpuMs() - warm.cpuMs)) / (read - warm.read);
  clearInterval(sampler);
  await session.stop();
  fs.rmSync(checkpoint, { recursive: true });
  return { totals, rate, driverNs, ownMb, heldMs: delay.max / 1e6 - 10, peakMb: process.resourceUsage().maxRSS / 1024 };
}
