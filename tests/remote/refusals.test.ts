// What is refused is refused here, so these need no Spark.
import { createSession } from 'tidemark';
import { calendar_window, expr, udaf, udf } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { failureOf, runProgram, tempFolder, testSession } from '../support/index.ts';
import { freePorts } from '../support/java.mjs';

const [port] = await freePorts(1);
const remote = `sc://127.0.0.1:${port}`;
const toNoop = (frame) => frame.writeStream.format('noop').outputMode('update');

test.each([
  [
    '`twice`',
    (rate) =>
      toNoop(
        rate.select(
          udf(function twice(n) {
            return 2 * n;
          }, 'long')('value'),
        ),
      ),
  ],
  [
    'JavaScript aggregate',
    (rate) => toNoop(rate.agg(udaf({ zero: 0, add: (a) => a + 1, merge: (a, b) => a + b }, 'int')('value'))),
  ],
  ['foreachBatch', (rate) => rate.writeStream.foreachBatch(() => 0)],
  ['onLateRows', (rate) => toNoop(rate).onLateRows(() => 0)],
  ['badRecordsPath', (rate) => toNoop(rate).option('badRecordsPath', 'bad')],
  ['exactlyOnce', (rate) => rate.writeStream.format('kafka').option('exactlyOnce', true)],
  ['drain', (rate) => toNoop(rate).trigger({ availableNow: true, drain: true })],
  ...Object.entries({ idleTimeout: '1 second', maxFutureSkew: '1 second', perPartition: true }).map(([name, value]) => [
    name,
    (rate) => toNoop(rate.withWatermark('timestamp', '1 second', { [name]: value })),
  ]),
  ['calendar_window', (rate) => toNoop(rate.groupBy(calendar_window('timestamp', '1 day')).count())],
  ['count(DISTINCT', (rate) => toNoop(rate.agg(expr('count(DISTINCT value)')))],
  ['MemoryStream', (_, session) => toNoop(session.memoryStream('a int').toDF())],
  ['dateOrder', (_, session) => toNoop(session.readStream.option('dateOrder', 'DMY').csv('any'))],
  ['`day`', (_, session) => toNoop(session.readStream.load(tempFolder({ 'a.csv': 'day,n\n31/01/2026,1\n' })))],
  [
    'spark.sql.ansi.enabled',
    (rate, session) => {
      const before = rate.selectExpr('value + 1 AS n');
      session.conf.set('spark.sql.ansi.enabled', false);
      return toNoop(before.selectExpr('n + 1'));
    },
  ],
])('%s is refused before the start, by name', async (name, writerOf) => {
  const session = testSession({ remote });
  const error = await failureOf(() => writerOf(session.readStream.format('rate').load(), session).start());
  expect([error.code, error.message]).toEqual(['UNSUPPORTED_FEATURE.REMOTE', expect.stringContaining(name)]);
});

test.each(['host:15002', 'sc://', 'sc://host:99999', 'sc://host/;token', 'sc://host/;session_id=1', 'sc://host/path'])(
  'the URL %s is refused, and not quoted',
  (url) => {
    expect(() => createSession({ remote: `${url};token=hunter2` })).toThrow(/^\[INVALID_CONNECT_URL\](?!.*hunter2)/);
  },
);

test('a checkpoint that was written here is not handed to Spark', async () => {
  const checkpoint = tempFolder();
  const start = (session) =>
    toNoop(session.readStream.format('rate').load()).option('checkpointLocation', checkpoint).start();
  await (await start(testSession())).stop();
  expect((await failureOf(() => start(testSession({ remote })))).message).toContain('checkpoints do not carry over');
});

test('a server that is not there is named', async () => {
  const error = await failureOf(() => testSession({ remote }).sql('SELECT 1').collect());
  expect([error.code, error.message]).toEqual([
    'REMOTE_UNAVAILABLE',
    expect.stringContaining(`ECONNREFUSED 127.0.0.1:${port}. Check`),
  ]);
});

test('a local session loads no gRPC', async () => {
  const { stdout } = await runProgram(`
    import { createRequire } from 'node:module';
    import { createSession } from 'tidemark';
    const isLoaded = () => Object.keys(createRequire(process.cwd()).cache).some((file) => file.includes('grpc-js'));
    for (const remote of [undefined, '${remote}']) {
      await createSession({ remote }).sql('SELECT 1').collect().catch(() => undefined);
      console.log(isLoaded());
    }`);
  expect(stdout).toBe('false\ntrue\n');
});
