import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.ts';
import { addFile, readJsonLines, sorted, tempFolder } from '../support/index.ts';
import { click, CLICKS, eventually, startServer, VIEWS } from './server.ts';

const TO_MEMORY = `CREATE SINK views USING memory AS ${VIEWS};`;
const namesIn = async (server, parameters = '') =>
  (await server.get(`/api/queries${parameters}`)).queries.map(({ name }) => name);
const resultsOf = async (server, name = 'views') => (await server.get(`/api/queries/${name}/results`)).rows;

test('posted rows come out as results, open windows, progress and metrics', async () => {
  const server = await startServer();
  const { queries } = await server.sql(CLICKS + TO_MEMORY);
  expect(queries).toMatchObject([{ name: 'views', state: 'running', outputMode: 'append' }]);
  await server.feed([click('a', 1, 2), click('b', 2)]);
  expect((await server.get('/api/queries/views')).hints).toMatchObject([{ code: 'NO_WINDOW_CLOSED' }]);
  const { rows, hasMore } = await server.get(`/api/queries/VIEWS/state?where=${encodeURIComponent("page = 'a'")}`);
  expect([rows, hasMore]).toMatchObject([[{ page: 'a', n: 2, window: { end: '1970-01-01T00:00:10.000Z' } }], false]);
  expect(await server.get('/api/queries/views/state?limit=1')).toMatchObject({ rows: [{}], hasMore: true });

  await server.feed([click('a', 25)]);
  await eventually(async () =>
    expect(sorted(await resultsOf(server))).toEqual([
      { page: 'a', start: 0, n: 2 },
      { page: 'b', start: 0, n: 1 },
    ]),
  );
  await server.feed([click('late', 3)]);
  const detail = await server.get('/api/queries/views');
  expect(detail).toMatchObject({
    totals: { inputRows: 4, outputRows: 2, lateRows: 1 },
    lastProgress: { name: 'views' },
    stateRows: 1,
  });
  expect(detail.plan).toContain('StateStoreSave');
  const { text } = await server.call('GET', '/metrics');
  for (const line of [
    'input_rows_total{query="views"} 4',
    'late_rows_total{query="views"} 1',
    'state_rows{query="views"} 1',
    'query_up{query="views"} 1',
    'stream_rows_total{stream="clicks"} 4',
  ])
    expect(text).toContain(`\ntidemark_${line}\n`);
  for (const name of ['watermark_lag_seconds', 'source_lag', 'batch_duration_seconds_bucket', 'http_requests_total'])
    expect(text).toContain(`\ntidemark_${name}{`);
  expect(text.split('\n').filter((line) => !/^(#|tidemark_|$)/.test(line))).toEqual([]);

  const { code, stderr } = await server.end('SIGTERM');
  const messages = stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).message);
  expect([code, messages]).toEqual([
    0,
    ['listening', 'query started', 'script applied', 'stopping', 'query ended', 'stopped'],
  ]);
});

test('every operation that is described exists', async () => {
  const server = await startServer();
  const { paths } = await server.get('/api/openapi.json');
  const operations = Object.entries(paths).flatMap(([route, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), route]),
  );
  expect(operations).toHaveLength(13);
  for (const [method, route] of operations)
    expect((await server.call(method, route.replace('{name}', 'none'))).error?.code, route).not.toBe('ROUTE_NOT_FOUND');
  expect((await server.call('GET', '/api/nothing')).error.code).toBe('ROUTE_NOT_FOUND');
});

test.each(['SIGTERM', 'SIGKILL'])('queries, their settings and their results are back after %s', async (signal) => {
  const first = await startServer();
  await first.sql(`SET TIME ZONE 'Asia/Tokyo'; ${CLICKS} -- a comment\n`);
  await first.sql(
    `${TO_MEMORY} SET TIME ZONE '+01:00'; CREATE SINK total USING noop OPTIONS (outputMode 'complete') AS SELECT max(at) AS at FROM clicks -- the end`,
  );
  await first.feed('{"page":"a","n":9007199254740993,"at":"1970-01-01 09:00:01"}');
  await first.end(signal);
  const second = await first.again();
  expect(await resultsOf(second, 'total')).toEqual([{ at: '1970-01-01T01:00:01.000+01:00' }]);
  await second.feed([click('a', 2), click('a', 20)]);
  await eventually(async () =>
    expect((await second.call('GET', '/api/queries/views/results')).text).toContain('"n":9007199254740994}]'),
  );
});

test('a query can be stopped, drained, resumed, changed and purged', async () => {
  let server = await startServer();
  await server.sql(CLICKS + TO_MEMORY);
  await server.feed([click('a', 1)]);
  expect((await server.call('DELETE', '/api/queries/views')).state).toBe('stopped');
  expect((await server.call('DELETE', '/api/queries/views?drain=true')).status).toBe(409);
  await server.post([click('a', 2)]);
  await server.end('SIGKILL');
  server = await server.again();
  expect([await namesIn(server), await namesIn(server, '?all=true')]).toEqual([[], ['views']]);

  await server.sql(TO_MEMORY);
  const { warnings } = await server.sql(
    `CREATE OR REPLACE SINK views USING memory AS ${VIEWS.replace('sum(n)', 'max(n) AS most, sum(n)')}`,
  );
  expect(warnings).toMatchObject([{ code: 'AGGREGATE_ADDED' }]);
  const otherKey = `CREATE OR REPLACE SINK views USING memory AS ${VIEWS.replace('10 seconds', '1 minute')}`;
  expect((await server.trySql(otherKey)).error.message).toMatch(/other .*purge=true/s);
  expect((await server.call('DELETE', '/api/queries/views?drain=true')).status).toBe(200);
  expect(await resultsOf(server)).toEqual([{ page: 'a', start: 0, most: null, n: 2 }]);

  expect((await server.call('DELETE', '/api/streams/clicks')).status).toBe(409);
  await server.call('DELETE', '/api/queries/views?purge=true');
  expect((await server.call('GET', '/api/queries/views')).status).toBe(404);
  expect((await server.call('DELETE', '/api/streams/clicks')).rows).toBe(2);
  expect((await server.post([click('a', 1)])).status).toBe(404);
  await server.sql(CLICKS + otherKey);
  expect(await server.get('/api/streams')).toMatchObject({ streams: [{ rows: 0, queries: ['views'] }] });
});

test('a script takes effect whole or not at all, and a second time changes nothing', async () => {
  const server = await startServer();
  for (const wrong of [
    'USING memory AS SELECT nope FROM clicks',
    'USING json AS SELECT * FROM clicks',
    'USING memory AS SELECT 1',
  ])
    expect((await server.trySql(`${CLICKS}${TO_MEMORY} CREATE SINK other ${wrong}`)).status).toBe(400);
  expect([await namesIn(server, '?all=true'), (await server.post([])).status]).toEqual([[], 404]);
  expect((await server.trySql('SELECT 1')).error.message).toContain('CREATE SINK');
  expect((await server.call('POST', '/api/sql', CLICKS)).error.code).toBe('INVALID_BODY');

  const [first, again] = [await server.sql(CLICKS + TO_MEMORY), await server.sql(CLICKS + TO_MEMORY)];
  expect(again.queries[0].runId).toBe(first.queries[0].runId);
  for (const clash of [
    'CREATE SINK Views USING noop AS SELECT * FROM clicks',
    'CREATE OR REPLACE STREAM clicks (a int) USING http',
  ])
    expect((await server.trySql(clash)).status).toBe(409);
});

test('a query that fails is restarted until it works, and the others run on', async () => {
  const server = await startServer({ data: tempFolder({ 'in/a.txt': '1\n' }) });
  await server.sql(`${CLICKS}${TO_MEMORY} CREATE STREAM lines USING text OPTIONS (path 'in');
    CREATE SINK numbers USING json OPTIONS (path 'out') AS SELECT int(value) AS n FROM lines`);
  addFile(server.data, 'in/b.txt', 'x\n');
  await eventually(async () => expect((await server.get('/api/queries/numbers')).restarts).toBeGreaterThan(1));
  await eventually(async () => expect(await server.get('/healthz')).toEqual({ status: 'degraded' }));
  expect((await server.get('/api/queries/numbers')).error.message).toMatch(/b\.txt, line 1/);
  await server.feed([click('a', 1)]);
  fs.writeFileSync(path.join(server.data, 'in/b.txt'), '2\n');
  await eventually(async () =>
    expect(await server.get('/api/queries/numbers')).toMatchObject({ state: 'running', error: null }),
  );
  expect(readJsonLines(path.join(server.data, 'out'))).toEqual([{ n: 1 }, { n: 2 }]);
});

test('SIGTERM finishes the batch in hand', async () => {
  const server = await startServer({ data: tempFolder({ 'in/.keep': '' }) });
  await server.sql(`CREATE STREAM lines USING text OPTIONS (path 'in');
    CREATE SINK sums USING noop AS SELECT max(sha2(value, 256)) FROM lines`);
  addFile(server.data, 'in/a.txt', `${'x'.repeat(99)}\n`.repeat(400_000));
  await eventually(async () => expect((await server.get('/api/queries/sums')).status.isTriggerActive).toBe(true));
  expect((await server.end('SIGTERM')).code).toBe(0);
  const { stdout } = await runCommand([
    'checkpoint',
    'show',
    '--format',
    'json',
    path.join(server.data, '_tidemark/checkpoints/sink-sums'),
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ lastBatchId: 0, unfinishedBatchId: null });
});

test("the server's own script may use the environment and any path, and is not stored", async () => {
  const outside = tempFolder({ 'pages.csv': 'page,title\na,Home\n' });
  const job = addFile(outside, 'job.sql', `${CLICKS} CREATE TABLE pages USING csv OPTIONS (path '\${PAGES}');`);
  const server = await startServer({ args: [job], env: { PAGES: path.join(outside, 'pages.csv') } });
  await server.sql('CREATE SINK titles USING memory AS SELECT title FROM clicks JOIN pages USING (page)');
  await server.feed([click('a', 1)]);
  expect(await resultsOf(server, 'titles')).toEqual([{ title: 'Home' }]);
  expect((await server.trySql('CREATE OR REPLACE VIEW pages AS SELECT 1')).status).toBe(409);

  const second = await runCommand(['serve', '--data', server.data, '--port', '0']);
  expect([second.code, second.stderr]).toEqual([1, expect.stringContaining('Another server is using')]);
  await server.end('SIGTERM');
  const without = await startServer({ data: server.data });
  expect(await without.get('/api/queries/titles')).toMatchObject({
    state: 'restarting',
    error: { code: 'TABLE_OR_VIEW_NOT_FOUND' },
  });
  expect((await runCommand(['run', '-e', `${CLICKS} SELECT * FROM clicks`])).stderr).toContain('tidemark serve');
});
