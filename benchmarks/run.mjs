// Prints the tables of docs/performance.md:
//   npm run bench [-- PART... --peers duckdb,spark,flink --runs N --chart FILE]
// A part is a workload's name, kernels, scaling or latency. By default all of them run, once. The parts tenfold, spill and aside run only by name.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'tsdown';
import { chartOf } from './chart.mjs';
import { inProcess, jobOf, measure, median, printTable } from './measure.mjs';
import { WORKLOADS } from './workloads.mjs';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { peers: { type: 'string' }, runs: { type: 'string', default: '1' }, chart: { type: 'string' } },
});
const wants = (part) => positionals.length === 0 || positionals.includes(part);
const peers = flags.peers?.split(',') ?? [];
const millions = (rate) => (rate === undefined ? '' : (rate / 1e6).toFixed(2));

/** The median figures of each engine and job. They take turns, so that a busy spell slows them all. The JVMs take minutes, and run once. */
function inTurns(cases) {
  const runs = cases.map(() => []);
  for (let run = 0; run < Number(flags.runs); run++)
    cases.forEach(
      ([engine, job], i) => (run === 0 || !/spark|flink/.test(engine)) && runs[i].push(measure(engine, job)),
    );
  return runs.map((each) =>
    Object.fromEntries(
      ['rate', 'peakMb', 'heldMs', 'driverNs'].map((key) => [key, median(each.map((run) => run[key]))]),
    ),
  );
}

function workloads(names) {
  const rates = {};
  const rows = names.map((name) => {
    const job = jobOf(name);
    const engines = ['tidemark', ...peers].filter((engine) => engine !== 'flink' || job.flink);
    const figures = inTurns(engines.map((engine) => [engine, job]));
    rates[name] = Object.fromEntries(engines.map((engine, i) => [engine, figures[i].rate]));
    return {
      Workload: name,
      ...Object.fromEntries(['tidemark', ...peers].map((engine) => [engine, millions(rates[name][engine])])),
      ...(rates[name].duckdb && { 'Ratio to DuckDB': (rates[name].tidemark / rates[name].duckdb).toFixed(2) }),
      'Peak MB': Math.round(figures[0].peakMb),
      'Event loop held, ms': Math.round(figures[0].heldMs),
    };
  });
  printTable('Workloads, in million rows a second', rows);
  if (flags.chart) fs.writeFileSync(flags.chart, chartOf(rates));
}

function scaling() {
  const cases = [
    ['tumbling', '2 executors, 2 partitions, 8 batches', {}],
    ['tumbling', '1 executor', { threads: 1 }],
    ['tumbling', '1 executor on 1 core', { threads: 1, oneCore: true }],
    ['tumbling', '16 partitions', { partitions: 16 }],
    ['tumbling', '64 partitions', { partitions: 64 }],
    ['tumbling', '24 batches', { filesPerBatch: 1 }],
    ['tumbling', '4 batches', { filesPerBatch: 6 }],
    ['one-day', '1,000 keys', {}],
    ['many-keys', '4.5 million keys', {}],
    ['many-keys', '1 executor', { threads: 1 }],
    ['many-keys', '1 executor on 1 core', { threads: 1, oneCore: true }],
    ['many-keys', '16 partitions', { partitions: 16 }],
    ['many-keys', '64 partitions', { partitions: 64 }],
  ].filter(([, , { oneCore }]) => !oneCore || process.platform === 'linux');
  const figures = inTurns(cases.map(([name, , changes]) => ['tidemark', jobOf(name, changes)]));
  printTable(
    'Scaling',
    cases.map(([name, setting], i) => ({
      Workload: name,
      Setting: setting,
      'M rows/s': millions(figures[i].rate),
      'Peak MB': Math.round(figures[i].peakMb),
      "Driver's CPU, ns a row": figures[i].driverNs.toFixed(1),
    })),
  );
}

function tenfold() {
  const cases = [
    ['12 million rows', 'tidemark', jobOf('tumbling')],
    ...['tidemark', ...peers.filter((peer) => peer === 'duckdb')].flatMap((engine) =>
      [2, 1].map((threads) => [`120 million rows, threads: ${threads}`, engine, jobOf('tenfold', { threads })]),
    ),
  ];
  const figures = inTurns(cases.map(([, ...run]) => run));
  printTable(
    'Ten times the input',
    cases.map(([setting, engine], i) => ({
      Engine: engine,
      Input: setting,
      'M rows/s': millions(figures[i].rate),
      'Peak MB': figures[i].peakMb?.toFixed() ?? '',
      "Driver's CPU, ns a row": figures[i].driverNs?.toFixed(1) ?? '',
    })),
  );
}

function spill() {
  const { rate, ownMb } = measure('tidemark', jobOf('spill', { filesPerBatch: 2 }));
  printTable('Thirty million keys in 256 MB', [
    { 'M rows/s': millions(rate), 'Own memory at its peak, MB': Math.round(ownMb) },
  ]);
}

function aside(names) {
  const rows = names.map((name) => {
    const [off, on] = inTurns([false, true].map((setsAside) => ['tidemark', jobOf(name, { setsAside })]));
    return { Workload: name, 'Rate with both on, over that with neither': (on.rate / off.rate).toFixed(2) };
  });
  printTable('Late rows and bad records', rows);
}

function latency() {
  const rows = [0, 5e6].map((keys) => {
    const { firstResultMs, medianMs, p99Ms, idlePercent } = inProcess('small-batches.mjs', 'smallBatches', { keys });
    return {
      'Keys in state': (keys || 1000).toLocaleString('en-US'),
      'Median, ms': medianMs.toFixed(1),
      'p99, ms': p99Ms.toFixed(1),
      'Launch to first result, ms': Math.round(firstResultMs),
      'Idle, % of a core': idlePercent.toFixed(2),
    };
  });
  printTable('A durable batch of 100 rows', rows);
}

async function kernels() {
  const outDir = path.join(import.meta.dirname, 'node_modules/.cache');
  const entry = path.join(import.meta.dirname, 'kernels.mjs');
  await build({
    config: false,
    entry,
    outDir,
    dts: false,
    logLevel: 'error',
    deps: { alwaysBundle: [/^@tidemark\//], neverBundle: ['tinybench'] },
  });
  printTable('Kernels', inProcess('node_modules/.cache/kernels.mjs', 'kernels'));
}

const names = Object.keys(WORKLOADS).filter((name) => !WORKLOADS[name].isVariant && wants(name));
if (names.length > 0) workloads(names);
if (wants('scaling')) scaling();
if (positionals.includes('tenfold')) tenfold();
if (positionals.includes('spill')) spill();
if (positionals.includes('aside')) aside(['tumbling', 'sliding', 'collect', 'sessions', 'many-keys', 'yahoo']);
if (wants('latency')) latency();
if (wants('kernels')) await kernels();
