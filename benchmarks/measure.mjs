// Runs one workload on one engine, in this process, and prints its figures as JSON: node measure.mjs ENGINE WORKLOAD
import path from 'node:path';
import { INPUT_ROWS, inputFolder, LAST_SECOND } from './inputs.mjs';
import { streamRate, THREADS } from './stream-rate.mjs';
import { WORKLOADS } from './workloads.mjs';

const ENGINES = {
  tidemark: (workload) =>
    streamRate(workload, (reader) => reader.csv(inputFolder(workload.input), { maxFilesPerTrigger: 3 })),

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
