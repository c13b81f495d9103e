// The life of a query: triggers, progress, listeners, stopping, and several at once.
import fs from 'node:fs';
import path from 'node:path';
import { col, session_window, udf, window } from 'tidemark/functions';
import { describe, expect, test, vi } from 'vitest';
import {
  addFile,
  failureOf,
  record,
  ROOT,
  runProgram,
  second,
  sorted,
  tempFolder,
  testSession,
} from './support/index.ts';

const SCHEMA = 'k string, t timestamp';
const counts = (frame) => frame.withWatermark('t', '5 seconds').groupBy('k', window('t', '10 seconds')).count();

function withStream(options = {}) {
  const session = testSession(options);
  const stream = session.memoryStream(SCHEMA);
  return {
    session,
    events: stream.toDF(),
    add: (...seconds) => stream.addData(seconds.map((at) => ({ k: 'a', t: second(at) }))),
  };
}

describe('triggers', () => {
  const files = (session) =>
    session.readStream
      .schema(SCHEMA)
      .option('maxFilesPerTrigger', 1)
      .json(tempFolder({ a: '{"t":1}\n', b: '{"t":60}\n' }));

  test.each([
    [{ availableNow: true }, [1, 1, 0], 1],
    [{ once: true }, [2], 0],
  ])('%j reads what is there and ends', async (trigger, inputRows, outputRows) => {
    const { query, batches } = await record(counts(files(testSession())), { trigger });
    expect(await query.awaitTermination()).toBe(true);
    expect(query.recentProgress.map((progress) => progress.numInputRows)).toEqual(inputRows);
    expect(batches.flatMap((batch) => batch.rows)).toHaveLength(outputRows);
    expect([query.isActive, query.status.message]).toEqual([false, 'Stopped']);
  });

  test('processingTime starts at most one batch in each interval', async () => {
    const { query, sync } = await record(counts(files(testSession())), {
      trigger: { processingTime: '300 milliseconds' },
    });
    await sync();
    expect(new Set(query.recentProgress.map((progress) => Math.floor(Date.parse(progress.timestamp) / 300))).size).toBe(
      3,
    );
    expect(query.status).toEqual({
      message: 'Waiting for next trigger',
      isDataAvailable: false,
      isTriggerActive: false,
    });
  });

  test('a long interval does not hold up a stop', async () => {
    const { query } = await record(withStream().events, { trigger: { processingTime: '100 days' } });
    expect(await query.awaitTermination(20)).toBe(false);
    await query.stop();
    expect(query.isActive).toBe(false);
  });

  test.each([{}, { once: true, availableNow: true }, { continuous: '1 second' }, { processingTime: 'soon' }])(
    '%j is refused',
    (trigger) => {
      expect(() => withStream().events.writeStream.trigger(trigger)).toThrow(/INVALID_TRIGGER|CANNOT_PARSE_INTERVAL/);
    },
  );
});

test("progress has Spark's shape and true figures", async () => {
  const { events, add } = withStream({ numShufflePartitions: 3 });
  const { query, sync } = await record(counts(events.filter('t <> timestamp_seconds(33)')));
  add(1, 2, 30);
  await sync();
  add(3, 4, 31, 33, 42);
  await sync();
  const progress = query.recentProgress[2];
  expect(progress).toMatchObject({
    id: query.id,
    runId: query.runId,
    name: null,
    batchId: 2,
    numInputRows: 5,
    eventTime: {
      min: second(3).toISOString(),
      avg: second(20).toISOString(),
      max: second(42).toISOString(),
      watermark: second(25).toISOString(),
    },
    stateOperators: [
      {
        operatorName: 'stateStoreSave',
        numRowsTotal: 2,
        numRowsUpdated: 2,
        numRowsRemoved: 0,
        numRowsDroppedByWatermark: 2,
        numShufflePartitions: 3,
      },
    ],
    sources: [{ startOffset: 0, endOffset: 1, numInputRows: 5 }],
  });
  expect(query.recentProgress.map(({ sink }) => sink.numOutputRows)).toEqual([0, 1, 0, 0]);
  const spark = JSON.parse(fs.readFileSync(path.join(ROOT, 'tests/fixtures/spark-output/last-progress.json'), 'utf8'));
  const shapeOf = (report) =>
    [report, report.durationMs, report.stateOperators[0], report.sources[0], report.sink].map(Object.keys);
  expect(shapeOf(JSON.parse(JSON.stringify(progress)))).toEqual(shapeOf({ ...spark, stages: [] }));
});

describe('listeners', () => {
  test('hear of each step in order, and one that throws harms nothing', async () => {
    const { session, events, add } = withStream();
    const printed = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
    const heard = [];
    session.streams.on('progress', () => Promise.reject(new Error('mine')));
    for (const name of ['started', 'progress', 'idle', 'terminated'])
      session.streams.on(name, (event) => heard.push([name, event.runId]));
    add(1);
    const { query } = await record(events);
    await expect.poll(() => heard.length, { timeout: 30_000 }).toBe(3);
    await query.stop();
    expect(heard).toEqual(['started', 'progress', 'idle', 'terminated'].map((name) => [name, query.runId]));
    expect(printed.mock.calls[0][0]).toContain('mine');
    printed.mockRestore();
  });

  test.each([
    ['update', (events) => events.withWatermark('t', '1 second').groupBy('k').count(), 1],
    ['complete', counts, 1],
    ['update', counts, 0],
  ])('a watermark that can never evict gets a warning (%s)', async (mode, build, expected) => {
    const { session, events } = withStream();
    await record(build(events), { mode });
    expect(
      session.warnings.filter(
        ({ code, message }) => code === 'WATERMARK_EVICTS_NOTHING' && /grow for ever/.test(message),
      ),
    ).toHaveLength(expected);
  });
});

describe('sinks', () => {
  test('the memory sink adds in update mode and replaces in complete mode', async () => {
    const { session, events, add } = withStream();
    const start = (mode) =>
      events.groupBy('k').count().writeStream.format('memory').queryName(mode).outputMode(mode).start();
    const queries = [await start('update'), await start('complete')];
    const table = session.table('complete');
    for (const at of [1, 2]) {
      add(at);
      for (const query of queries) await query.processAllAvailable();
    }
    expect(await session.table('update').collect()).toEqual([
      { k: 'a', count: 1 },
      { k: 'a', count: 2 },
    ]);
    expect(await table.collect()).toEqual([{ k: 'a', count: 2 }]);
    expect((await failureOf(() => start('update'))).code).toBe('QUERY_NAME_IN_USE');
  });

  test('a batch whose foreachBatch throws comes again, with the same id and rows', async () => {
    const { events, add } = withStream();
    const checkpoint = tempFolder();
    const thrown = new Error('database is down');
    const failOnRows = async (batch) => (await batch.count()) > 0 && Promise.reject(thrown);
    add(1, 2, 30);
    const failing = await counts(events)
      .writeStream.option('checkpointLocation', checkpoint)
      .foreachBatch(failOnRows)
      .start();
    expect((await failureOf(() => failing.awaitTermination())).cause).toBe(thrown);
    add(3);
    const { query, batches, sync } = await record(counts(events), { checkpoint });
    await sync();
    expect(batches[0]).toEqual({
      batchId: 1,
      rows: [{ k: 'a', window: { start: second(0), end: second(10) }, count: 2 }],
    });
    expect(query.id).toBe(failing.id);
    expect(query.runId).not.toBe(failing.runId);
  });

  test('foreachBatch can stop its own query, and keep its frame', async () => {
    const { events, add } = withStream();
    let kept;
    add(1);
    const query = await events.writeStream.foreachBatch((batch) => ((kept = batch), query.stop())).start();
    await query.awaitTermination();
    expect(query.lastProgress.batchId).toBe(0);
    expect(await kept.collect()).toEqual([{ k: 'a', t: second(1) }]);
  });
});

describe('a session', () => {
  test('runs several queries, and the failure of one leaves the other running', async () => {
    const { session, events, add } = withStream();
    const good = await events.writeStream.format('noop').start();
    const bad = await events.select(col('k').cast('int')).writeStream.format('noop').start();
    expect(session.streams.active).toEqual([good, bad]);
    expect(session.streams.get(bad.id)).toBe(bad);
    add(1);
    expect((await failureOf(() => session.streams.awaitAnyTermination())).message).toContain(
      'row 0 of the rows in memory',
    );
    add(2);
    await good.processAllAvailable();
    expect(good.recentProgress.reduce((rows, progress) => rows + progress.sink.numOutputRows, 0)).toBe(2);
    expect(session.streams.active).toEqual([good]);
    await session.stop();
    expect(good.isActive).toBe(false);
    expect((await failureOf(() => events.writeStream.format('noop').start())).code).toBe('NO_ACTIVE_SESSION');
  });

  test('processAllAvailable returns even though input never pauses', async () => {
    const { events, add } = withStream();
    let at = 0;
    add(at);
    const query = await counts(events)
      .writeStream.foreachBatch(() => add((at += 10)))
      .start();
    await query.processAllAvailable();
    expect(query.isActive).toBe(true);
  });

  test('outlives an executor that dies, and the query resumes', async () => {
    const { events, add } = withStream();
    const checkpoint = tempFolder();
    const exits = udf(() => process.exit(1), 'boolean');
    add(1, 30);
    const error = await failureOf((await record(counts(events.filter(exits('k'))), { checkpoint })).sync);
    expect(error.cause.code).toBe('EXECUTOR_LOST');
    expect(await (await record(counts(events), { checkpoint })).sync()).toMatchObject([{ count: 1 }]);
  });

  test('takes the gap of a session from a function', async () => {
    const session = testSession();
    const folder = tempFolder();
    const gap = udf((shop) => (shop === 'slow' ? '30 seconds' : '5 seconds'), 'string');
    const { sync } = await record(
      session.readStream
        .schema(SCHEMA)
        .csv(folder)
        .groupBy('k', session_window('t', gap('k')))
        .count()
        .select('k', 'count'),
      { mode: 'complete' },
    );
    addFile(
      folder,
      'a',
      ['slow', 'fast'].flatMap((k) => [10, 20].map((at) => `${k},${second(at).toISOString()}\n`)).join(''),
    );
    expect(sorted(await sync())).toEqual([
      { k: 'fast', count: 1 },
      { k: 'fast', count: 1 },
      { k: 'slow', count: 2 },
    ]);
  });

  test.each([
    ['by itself once its query has stopped', 'await query.stop();'],
    [
      'at once on process.exit, while state is being written',
      'setInterval(add, 1); setTimeout(() => process.exit(0), 300);',
    ],
  ])('lets the process end %s, and leaves no temporary checkpoint', async (_, ending) => {
    const folder = tempFolder();
    const { stdout } = await runProgram(
      `import fs from 'node:fs';
      import { createSession } from 'tidemark';
      const stream = createSession().memoryStream('k double');
      const add = () => stream.addData(Array.from({ length: 500 }, () => ({ k: Math.random() })));
      const query = await stream.toDF().groupBy('k').count().writeStream.format('noop').outputMode('update').start();
      add();
      await query.processAllAvailable();
      console.log(fs.readdirSync(process.env.TMPDIR).length);
      ${ending}`,
      { env: { ...process.env, TMPDIR: folder } },
    );
    expect([stdout, fs.readdirSync(folder)]).toEqual(['1\n', []]);
  });
});
