// Each measurement has a process of its own, so that its memory and its warm-up are its own too.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { FILES, FOLDER, inputFolder, INPUTS, LAST_SECOND } from './inputs.mjs';
import { WORKLOADS } from './workloads.mjs';

const PYTHONS = { spark: process.env.SPARK_PYTHON ?? 'python3', flink: process.env.FLINK_PYTHON ?? 'python3' };

export function jobOf(name, changes = {}) {
  const { input, table } = WORKLOADS[name];
  const inputs = {
    folder: inputFolder(input),
    rows: INPUTS[input].rows,
    table: table && { ...table, folder: inputFolder(table.input) },
  };
  return {
    name,
    ...WORKLOADS[name],
    ...inputs,
    threads: 2,
    files: FILES,
    filesPerBatch: 3,
    lastSecond: LAST_SECOND,
    ...changes,
  };
}

/** Calls an export of one of these modules in a new process. With `oneCore` in its argument, Linux keeps that to one core. */
export function inProcess(module, name, argument = {}) {
  const call = `const { ${name} } = await import('./${module}'); console.log(JSON.stringify(await ${name}(JSON.parse(process.argv[1]))))`;
  const args = ['--input-type=module', '-e', call, JSON.stringify(argument)];
  if (!argument.oneCore) return lastLineOf(process.execPath, args);
  const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'));
  return lastLineOf('taskset', ['--cpu-list', core, process.execPath, ...args]);
}

function lastLineOf(command, args) {
  const env = {
    SPARK_LOCAL_IP: '127.0.0.1',
    PYSPARK_PYTHON: PYTHONS.spark,
    JAVA_TOOL_OPTIONS: '-Xmx5g',
    ...process.env,
  };
  const output = execFileSync(command, args, {
    cwd: import.meta.dirname,
    env,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 1 << 26,
  });
  return JSON.parse(output.trim().split('\n').at(-1));
}

function unchecked(engine, job) {
  return engine in PYTHONS
    ? lastLineOf(PYTHONS[engine], [`engines/${engine}.py`, JSON.stringify(job)])
    : inProcess(`engines/${engine}.mjs`, 'measure', job);
}

/** A rate counts only if the result is DuckDB's, which is worked out once and kept. */
export function measure(engine, job) {
  const file = path.join(FOLDER, `${job.name}.json`);
  if (!fs.existsSync(file)) fs.writeFileSync(file, JSON.stringify(unchecked('duckdb', jobOf(job.name)).totals));
  const figures = unchecked(engine, job);
  deepStrictEqual(
    figures.totals,
    JSON.parse(fs.readFileSync(file, 'utf8')),
    `${engine} has another result for ${job.name}: ${figures.totals}`,
  );
  return figures;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printTable(title, rows) {
  const lines = [Object.keys(rows[0]), Object.keys(rows[0]).map(() => '---'), ...rows.map(Object.values)];
  console.log(`\n## ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}
