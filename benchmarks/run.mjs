// Times the workloads beside DuckDB, and prints a table: npm run bench [-- WORKLOAD...]
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { inputFolder } from './inputs.mjs';
import { WORKLOADS } from './workloads.mjs';

const RUNS = 3;

function measure(engine, workload) {
  return JSON.parse(
    execFileSync(process.execPath, [path.join(import.meta.dirname, 'measure.mjs'), engine, workload], {
      encoding: 'utf8',
    }),
  );
}

console.log(
  '| Workload | Tidemark, M rows/s | DuckDB, M rows/s | Ratio | Peak memory, MB |\n| --- | --- | --- | --- | --- |',
);
for (const workload of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS)) {
  inputFolder(WORKLOADS[workload].input);
  // The two take turns, so that a busy spell of the machine slows both.
  const pairs = Array.from({ length: RUNS }, () => [measure('tidemark', workload), measure('duckdb', workload)]);
  for (const [ours, theirs] of pairs) deepStrictEqual(ours.totals, theirs.totals, `The results of ${workload} differ.`);
  const [ours, theirs] = [0, 1].map(
    (side) => pairs.map((pair) => pair[side]).sort((a, b) => a.rate - b.rate)[RUNS >> 1],
  );
  const cells = [
    workload,
    (ours.rate / 1e6).toFixed(1),
    (theirs.rate / 1e6).toFixed(1),
    (ours.rate / theirs.rate).toFixed(2),
    Math.round(ours.peakMb),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
