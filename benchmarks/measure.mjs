// Runs one workload on one engine, in this process, and prints its figures as JSON: node measure.mjs ENGINE WORKLOAD
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createSession } from 'tidemark';
import { count, sum } from 'tidemark/functions';
import { INPUT_ROWS, inputFolder, LAST_SECOND } from './inputs.mjs';
import { WORKLOADS } from './workloads.mjs';

const THREADS = 2;

const ENGINES = {
  /** The rate leaves out the first quarter of the input, in which threads start and code is compiled. */
  async tidemark({ input, keyType = 'string', stream }) {
    const session = createSession({ executors: THREADS, timeZone: 'UTC' });
    const checkpoint = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-benchmark-'));
    const rows = session.readStream
      .schema(`k ${keyType}, v int, at long`)
      .csv(inputFolder(input), { maxFilesPerTrigger: 3 });
    const totals = [0, 0, 0];
    const query = await stream(rows)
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
  },

  async duckdb({ input, keyType = 'string', sql }) {
    const { DuckDBInstance } = await import('@duckdb/node-api');
    const connection = await (
      await DuckDBInstance.create(':memory:', { threads: String(THREADS), preserve_insertion_order: 'false' })
    ).connect();
    const files = path.join(inputFolder(input), '*.csv').replaceAll("'", "''");
    await connection.run(
      `CREATE VIEW t AS FROM read_csv('${files}', columns = { k: '${keyType}', v: 'int', "at": 'bigint' }, header = false, auto_detect = false)`,
    );
    const startMs = performance.now();
    const result = await connection.runAndReadAll(
      `SELECT count(*), sum(n), sum(x) FROM (${sql}) WHERE closes < ${LAST_SECOND}`,
    );
    return { totals: result.getRows()[0].map(Number), rate: (1000 * INPUT_ROWS) / (performance.now() - startMs) };
  },
};

const [engine, workload] = process.argv.slice(2);
const figures = await ENGINES[engine](WORKLOADS[workload]);
console.log(JSON.stringify({ ...figures, peakMb: process.resourceUsage().maxRSS / 1024 }));
