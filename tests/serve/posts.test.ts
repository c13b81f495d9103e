import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.ts';
import { jsonLines, readJsonLines, tempFolder } from '../support/index.ts';
import { describeNeeding, onPath } from '../support/needs.ts';
import { Random } from '../support/random.ts';
import { click, CLICKS, eventually, startServer } from './server.ts';

const TOTAL =
  "CREATE SINK total USING memory OPTIONS (outputMode 'complete') AS SELECT count(*) AS rows, sum(n) AS n FROM clicks;";
const COPY = 'CREATE SINK copy USING memory AS SELECT page, n FROM clicks;';
const totalOf = async (server) => (await server.caughtUp(), (await server.get('/api/queries/total/results')).rows[0]);
const segmentsOf = ({ data }) => {
  const folder = path.join(data, '_tidemark/streams/clicks');
  return fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.log'))
    .map((name) => path.join(folder, name));
};
/** About a megabyte. */
const LARGE = jsonLines(Array(1000).fill(click('x'.repeat(1000), 1)));

test('a body is JSON lines or an array, however it is laid out', async () => {
  const server = await startServer();
  await server.sql(CLICKS);
  const [a, b] = [
    { page: 'a\n"é😀', n: 1 },
    { page: null, n: 2 },
  ];
  const bodies = [
    jsonLines([a, b]),
    jsonLines([a, b]).trim().replace('\n', '\r\n\r\n'),
    JSON.stringify([a, b]),
    `\ufeff\n${JSON.stringify([a, b], null, 2)}\n`,
    JSON.stringify(a, null, 1) + JSON.stringify(b, null, 1),
  ];
  for (const body of bodies) expect(await server.post(body)).toMatchObject({ status: 200, rows: 2 });
  for (const body of ['', '[ ]', '\n']) expect(await server.post(body)).toMatchObject({ status: 200, rows: 0 });
  await server.sql(COPY);
  await server.caughtUp();
  expect((await server.get('/api/queries/copy/results')).rows).toEqual(bodies.flatMap(() => [a, b]));
});

test('a malformed body is refused with its line, and adds nothing', async () => {
  const server = await startServer();
  await server.sql(CLICKS + TOTAL);
  const good = '{"n":1}';
  const bodies = [
    [`${good}\n{"n":\n${good}`, 2],
    [`${good}\n\n{"n":"many"}`, 3],
    [`${good}\n{"at":"noon"}`, 2],
    [`${good}\n7`, 2],
    [`${good}\nnull`, 2],
    [`${good} x`, 1],
    [`${good}\n[${good}]`, 2],
    [`[${good},\n${good}`, 2],
    [`[${good},\n${good},]`, 2],
    [`[${good}\n${good}]`, 2],
    [`[${good},\n3]`, 2],
    [`[${good}]\n]`, 2],
    [`[\n${good},\n{"n":1.5}]`, 3],
    [Buffer.from(`${good}\n{"page":"\xe9"}`, 'latin1'), 2],
    [`${`${good}\n`.repeat(20_000)}{`, 20_001],
  ];
  for (const [body, line] of bodies)
    expect(await server.post(body), String(body).slice(-40)).toMatchObject({ status: 400, error: { line } });
  expect((await server.post(good, { 'content-encoding': 'gzip' })).status).toBe(415);
  expect((await server.post(undefined, { 'content-length': 1 << 30, connection: 'close' })).status).toBe(413);
  expect((await server.post(LARGE.repeat(17), { 'transfer-encoding': 'chunked' })).status).toBe(413);
  await server.post(good);
  expect(await totalOf(server)).toEqual({ rows: 1, n: 1 });
});

test('mangled bodies are taken only where JSON.parse takes them, and with its values', async () => {
  const [server, random] = [await startServer(), new Random(1)];
  await server.sql(CLICKS);
  const expected = [];
  for (let i = 0; i < 400; i++) {
    const rows = random.list(3, (n) => ({ page: `p${i}`, n: n + 1 }));
    const characters = [...(i % 2 ? JSON.stringify(rows) : jsonLines(rows))];
    characters.splice(
      random.int(1, characters.length),
      random.int(0, 1),
      ...random.list(random.int(0, 1), () => random.pick([...'[]{},:" x'])),
    );
    const body = characters.join('');
    if ((await server.post(body)).status !== 200) continue;
    const parsed = i % 2 ? JSON.parse(body) : JSON.parse(`[${body.trim().replace(/\}\s*\{/g, '},{')}]`);
    expected.push(...parsed.map(({ page = null, n = null }) => ({ page, n })));
  }
  await server.sql(COPY);
  await server.caughtUp();
  expect(expected.length).toBeGreaterThan(100);
  expect((await server.get('/api/queries/copy/results')).rows).toEqual(expected);
});

test('a key makes a retry harmless: at the same time, after trimming, and after a kill', async () => {
  const first = await startServer();
  await first.sql(CLICKS + TOTAL);
  const post = (server, n = 5) => server.post([click('a', 1, n)], { 'idempotency-key': 'order-1' });
  const replies = await Promise.all([post(first), post(first), post(first)]);
  expect(replies.map(({ rows, isRepeat }) => [rows, isRepeat]).sort()).toEqual([
    [1, false],
    [1, true],
    [1, true],
  ]);
  const [oldest] = segmentsOf(first);
  for (let i = 0; i < 10; i++) await first.post(LARGE);
  await eventually(() => expect([segmentsOf(first).length, fs.existsSync(oldest)]).toEqual([1, false]));
  await first.end('SIGKILL');
  const second = await first.again();
  expect([(await post(second)).isRepeat, (await post(second, 6)).status]).toEqual([true, 422]);
  expect(await totalOf(second)).toEqual({ rows: 10_001, n: 10_005 });
});

test.skipIf(process.platform === 'win32')(
  'a server syncs the folders that a killed one left, before it answers',
  async () => {
    const first = await startServer();
    await first.sql(CLICKS);
    await first.end('SIGKILL');
    const spy = `import fs from 'node:fs';
    const sync = fs.fsyncSync;
    fs.fsyncSync = (file) => (sync(file), fs.appendFileSync(new URL('synced', import.meta.url), fs.fstatSync(file).ino + ' '));`;
    const folder = tempFolder({ 'spy.mjs': spy });
    await startServer({ data: first.data, env: { NODE_OPTIONS: `--import ${path.join(folder, 'spy.mjs')}` } });
    const synced = fs.readFileSync(path.join(folder, 'synced'), 'utf8').split(' ').map(Number);
    for (const name of ['..', '.', '_tidemark', '_tidemark/streams', '_tidemark/streams/clicks'])
      expect(synced, name).toContain(fs.statSync(path.join(first.data, name)).ino);
  },
);

test('the slowest query holds the log, and a full backlog gets 429 until it has caught up', async () => {
  const server = await startServer({ args: ['--max-backlog', '6m'] });
  await server.sql(`${CLICKS}${TOTAL} CREATE SINK stuck USING noop AS SELECT int(page) FROM clicks`);
  let [taken, reply] = [0, undefined];
  while ((reply = await server.post(LARGE)).status === 200) taken++;
  expect([taken, reply.status, reply.headers['retry-after']]).toEqual([6, 429, '1']);
  await server.sql(
    "CREATE OR REPLACE SINK stuck USING noop OPTIONS (outputMode 'append') AS SELECT try_cast(page AS int) FROM clicks",
  );
  await server.caughtUp();
  expect((await server.get('/api/queries/stuck')).totals.inputRows).toBe(6000);

  await server.call('DELETE', '/api/queries/stuck');
  for (let i = 0; i < 10; i++) await server.feed(LARGE);
  await eventually(() => expect(segmentsOf(server)).toHaveLength(1));
  expect((await server.sql('CREATE SINK stuck USING noop AS SELECT n FROM clicks')).warnings).toMatchObject([
    { code: 'ROWS_LOST' },
  ]);
});

test('a torn last post is dropped, and damage before it is named', async () => {
  const first = await startServer();
  await first.sql(CLICKS);
  for (const n of [1, 2]) await first.post([click('a', 1, n)]);
  await first.end('SIGKILL');
  const [file] = segmentsOf(first);
  const sound = fs.readFileSync(file);
  fs.writeFileSync(file, sound.with(40, sound[40] ^ 1));
  const { code, stderr } = await runCommand(['serve', '--data', first.data, '--port', '0']);
  expect([code, stderr]).toEqual([1, expect.stringContaining(`${file} is damaged`)]);
  fs.writeFileSync(file, Buffer.concat([sound, sound.subarray(12, 50)]));
  const second = await first.again();
  await second.post([click('a', 1, 4)]);
  await second.sql(TOTAL);
  expect(await totalOf(second)).toEqual({ rows: 3, n: 7 });
});

describeNeeding('a full disk', onPath('prlimit') ? undefined : 'prlimit', () => {
  test('a post that cannot be stored gets 503, and its retry counts once', async () => {
    const server = await startServer();
    const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
    await server.sql(CLICKS);
    await server.post([click('a', 1)]);
    limitFiles(500_000);
    expect((await server.post(LARGE, { 'idempotency-key': 1 })).status).toBe(503);
    await server.post([click('a', 1)]);
    limitFiles('unlimited');
    expect(await server.post(LARGE, { 'idempotency-key': 1 })).toMatchObject({ status: 200, isRepeat: false });
    await server.end('SIGKILL');
    const second = await server.again();
    await second.sql(TOTAL);
    expect(await totalOf(second)).toEqual({ rows: 1002, n: 1002 });
  });
});

test('killed under load, it has lost no row that it acknowledged, and counted none twice', async () => {
  const random = new Random(7);
  let server = await startServer();
  await server.sql(
    `${CLICKS}${TOTAL} CREATE SINK files USING json OPTIONS (path 'out') AS SELECT n FROM clicks WHERE page = 'first'`,
  );
  let [posts, isDone] = [0, false];
  const acknowledged = [];
  const send = async () => {
    while (!isDone) {
      const id = ++posts;
      const rows = [click('first', 1, id), ...Array(199).fill(click('x'.repeat(200), 1, 0))];
      // An answer that never came may be for rows that were stored, so the retry has the same key.
      while ((await server.post(rows, { 'idempotency-key': id }).catch(() => sleep(20)))?.status !== 200);
      acknowledged.push(id);
    }
  };
  const senders = [send(), send(), send(), send()];
  for (let kills = 0; kills < 8; kills++) {
    const goal = acknowledged.length + random.int(5, 80);
    await eventually(() => expect(acknowledged.length).toBeGreaterThan(goal));
    await server.end('SIGKILL');
    server = await server.again();
  }
  isDone = true;
  await Promise.all(senders);
  expect(await totalOf(server)).toEqual({ rows: 200 * posts, n: (posts * (posts + 1)) / 2 });
  expect(
    readJsonLines(path.join(server.data, 'out'))
      .map(({ n }) => n)
      .sort(),
  ).toEqual(acknowledged.sort());
});

test('live results resume after the last event, also across a restart', async () => {
  const first = await startServer();
  await first.sql(CLICKS + COPY);
  await first.feed([click('before', 1)]);
  const live = await first.events('copy');
  await first.feed([click('a', 1)]);
  await eventually(() => expect(live).toEqual([{ id: '1', batchId: 1, omittedRows: 0, rows: [{ page: 'a', n: 1 }] }]));
  await first.feed([click('b', 1)]);
  expect((await first.end('SIGTERM')).code).toBe(0);
  const second = await first.again();
  const [resumed, all] = [
    await second.events('copy', { 'last-event-id': '1' }),
    await second.events('copy', {}, '?after=-1'),
  ];
  await second.feed([click('c', 1)]);
  const pagesIn = (events) => events.map(({ rows }) => rows[0].page);
  await eventually(() =>
    expect([pagesIn(resumed), pagesIn(all)]).toEqual([
      ['b', 'c'],
      ['before', 'a', 'b', 'c'],
    ]),
  );
});

test('a reader that stalls holds nothing up, and is told what it has missed', async () => {
  const server = await startServer();
  await server.sql(CLICKS + COPY);
  const events = await server.events('copy');
  events.response.pause();
  for (let i = 0; i < 30; i++) await server.feed(LARGE);
  events.response.resume();
  await eventually(() => expect(events.at(-1)?.id).toBe('29'));
  const gap = events.findIndex(({ event }) => event === 'gap');
  expect(events[gap]).toEqual({
    event: 'gap',
    lastSeenBatchId: events[gap - 1].batchId,
    nextBatchId: events[gap + 1].batchId,
  });
});
