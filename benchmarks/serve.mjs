// Posts events to `tidemark serve` over loopback: first as fast as it takes them, then at a steady pace, timing each post until its live result.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, printTable } from './measure.mjs';

const [POST_ROWS, PAGES, CONNECTIONS, SECONDS, PACED_ROWS_PER_SECOND] = [1000, 100, 8, 20, 30_000];
const SCRIPT = `
  CREATE STREAM clicks (page string, post long, amount double, at timestamp) USING http;
  CREATE SINK views USING memory OPTIONS (outputMode 'update') AS
    SELECT page, window.start, count(*) AS n, sum(amount) AS amount, max(post) AS post
    FROM clicks WATERMARK at DELAY OF INTERVAL 1 HOUR GROUP BY page, window(at, '1 minute')`;

const data = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-benchmark-'));
const command = path.join(import.meta.dirname, '../dist/cli.js');
const server = spawn(process.execPath, [command, 'serve', '--data', data, '--port', '0', '-e', SCRIPT], {
  stdio: ['ignore', 1, 'pipe'],
});
process.once('exit', () => server.kill('SIGKILL'));
const { url } = await new Promise((resolve) =>
  readline
    .createInterface(server.stderr)
    .on('line', (line) => line.includes('"listening"') && resolve(JSON.parse(line))),
);

async function open(method, route, headers = {}, body = undefined) {
  const [response] = await once(http.request(url + route, { method, headers }).end(body), 'response');
  strictEqual(response.statusCode, 200);
  return response;
}

let posts = 0;
/** By the number of a post, what waits for its result. */
const waiting = new Map();
readline
  .createInterface(await open('GET', '/api/queries/views/results', { accept: 'text/event-stream' }))
  .on('line', (line) => {
    if (!line.startsWith('data: ')) return;
    const newest = Math.max(...JSON.parse(line.slice(6)).rows.map(({ post }) => post));
    for (const [post, resolve] of waiting) if (post <= newest && waiting.delete(post)) resolve();
  });

const HEADS = Array.from(
  { length: POST_ROWS },
  (_, i) => `{"page":"/products/${i % PAGES}","amount":${(i % 977) / 4},`,
);

/** Resolves once the post is acknowledged, to a promise of the time until its result. */
async function post() {
  const id = ++posts;
  const tail = `"post":${id},"at":"${new Date().toISOString()}"}\n`;
  const [body, startMs] = [HEADS.join(tail) + tail, performance.now()];
  const result = new Promise((resolve) => waiting.set(id, () => resolve(performance.now() - startMs)));
  await json(await open('POST', '/api/streams/clicks', { 'idempotency-key': id }, body));
  return { result };
}

async function flood(seconds) {
  const [startMs, before] = [performance.now(), posts];
  const send = async () => {
    while (performance.now() - startMs < 1000 * seconds) await post();
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, send));
  await (
    await post()
  ).result;
  return (1000 * POST_ROWS * (posts - before)) / (performance.now() - startMs);
}

async function paced() {
  const [startMs, gapMs, results] = [performance.now(), (1000 * POST_ROWS) / PACED_ROWS_PER_SECOND, []];
  for (let i = 0; i * gapMs < 1000 * SECONDS; i++) {
    await sleep(Math.max(0, startMs + i * gapMs - performance.now()));
    results.push(post().then(({ result }) => result));
  }
  return (await Promise.all(results)).sort((a, b) => a - b);
}

await flood(2);
const [rate, latencies] = [await flood(SECONDS), await paced()];
const { rows } = await json(await open('GET', '/api/queries/views/state'));
deepStrictEqual(
  rows.reduce((sum, { n }) => sum + n, 0),
  POST_ROWS * posts,
);
await Promise.all([once(server, 'exit'), server.kill('SIGTERM')]);
fs.rmSync(data, { recursive: true });
printTable('Events over HTTP', [
  {
    'Events a second, posted and aggregated': Math.round(rate).toLocaleString('en-US'),
    'At 30,000 a second: median to live result, ms': median(latencies).toFixed(1),
    'p99, ms': latencies[Math.floor(0.99 * latencies.length)].toFixed(1),
  },
]);
