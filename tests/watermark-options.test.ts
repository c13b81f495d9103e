// The clock is injected: the driver reads only `Date`, and looks at it whenever `processAllAvailable` is called.
import path from 'node:path';
import { calendar_window, count, count_distinct, session_window, window } from 'tidemark/functions';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { runCommand, startCommand } from './support/command.ts';
import { addFile, failureOf, jsonLines, record, second, sorted, tempFolder, testSession } from './support/index.ts';

const NOW = 1_800_000_000;
const setClock = (seconds) => vi.setSystemTime(second(NOW + seconds));

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date'], now: second(NOW) });
  return () => vi.useRealTimers();
});

function counting(options, key = window('t', '10 seconds')) {
  const session = testSession();
  const stream = session.memoryStream('t timestamp');
  const frame = stream
    .toDF()
    .withWatermark('t', '5 seconds', options)
    .selectExpr('1 AS k', 't')
    .groupBy('k', key.alias('w'))
    .count()
    .selectExpr('unix_seconds(w.start) AS start', 'count');
  const checkpoint = tempFolder();
  return {
    session,
    start: () => record(frame, { checkpoint }),
    add: (...times) => stream.addData(times.map((t) => [second(t)])),
  };
}

describe('idleTimeout', () => {
  test('moves event time on from the last row by the time that has been quiet, and never jumps to now', async () => {
    const { start, add } = counting({ idleTimeout: '10 seconds' });
    const { sync, query } = await start();
    add(101, 112);
    await sync();
    await sync();
    setClock(9);
    expect(await sync()).toEqual([]);
    setClock(10);
    expect(await sync()).toEqual([{ start: 100, count: 1 }]);
    expect(query.lastProgress.eventTime.watermark).toBe(second(117).toISOString());
    setClock(13);
    expect(await sync()).toEqual([{ start: 110, count: 1 }]);
    // With no window open there is nothing to close, so the next row is not made late.
    setClock(5000);
    await sync();
    add(125, 140);
    expect(await sync()).toEqual([{ start: 120, count: 1 }]);
  });

  test('input, however slowly it is worked off, keeps a session whole', async () => {
    const { start, add } = counting({ idleTimeout: '10 seconds' }, session_window('t', '3 seconds'));
    const { sync } = await start();
    for (let i = 0; i < 5; i++) {
      add(100 + i);
      setClock(60 * i);
      expect(await sync()).toEqual([]);
    }
    await sync();
    setClock(300);
    expect(await sync()).toEqual([{ start: 100, count: 5 }]);
  });

  test('the time for which a query was stopped is not quiet, and what was quiet before still counts', async () => {
    const { start, add } = counting({ idleTimeout: '10 seconds' }, window('t', '25 seconds'));
    const first = await start();
    add(100);
    await first.sync();
    await first.sync();
    setClock(15);
    await first.sync();
    await first.query.stop();
    setClock(9000);
    const { sync } = await start();
    expect(await sync()).toEqual([]);
    setClock(9014);
    expect(await sync()).toEqual([]);
    setClock(9015);
    expect(await sync()).toEqual([{ start: 100, count: 1 }]);
  });

  test('works on the real clock, from the command', async () => {
    vi.useRealTimers();
    const sql = `SELECT count(*) AS n FROM '${tempFolder({ 'a.json': '{"t":"2020-01-01T00:00:00.900Z"}\n' })}'
      WATERMARK t DELAY OF INTERVAL 0 SECONDS GROUP BY window(t, '1 second')`;
    const { until, child, ended } = startCommand([
      'run',
      '--follow',
      '--idle-timeout',
      '200 milliseconds',
      '--format',
      'json',
      '-e',
      sql,
    ]);
    await until(/"n":1/);
    child.kill('SIGTERM');
    expect((await ended).code).toBe(0);
  });
});

test('a row past maxFutureSkew is aggregated, and does not make the others late', async () => {
  const { start, add, session } = counting({ maxFutureSkew: '1 minute' });
  const { sync, query } = await start();
  add(NOW, NOW + 61);
  await sync();
  expect(query.recentProgress[0].stages[0].numFutureRows).toBe(1);
  expect(session.warnings.map(({ code }) => code)).toEqual(['EVENT_TIME_IN_FUTURE']);
  add(NOW + 1, NOW + 60);
  expect(await sync()).toEqual([{ start: NOW, count: 2 }]);
  setClock(100);
  add(NOW + 80);
  expect(await sync()).toEqual([{ start: NOW + 60, count: 2 }]);
});

test('a drained checkpoint says so when it starts, and when that makes rows late', async () => {
  const { start, add, session } = counting({});
  const first = await start();
  add(101);
  await first.query.stop({ drain: true });
  const { sync } = await start();
  add(109, 110, 130);
  expect(await sync()).toEqual([{ start: 110, count: 1 }]);
  expect(session.warnings).toMatchObject([
    { code: 'CHECKPOINT_DRAINED', message: expect.stringContaining(second(110).toISOString()) },
    { code: 'LATE_AFTER_DRAIN', message: expect.stringMatching(/^1 rows are late/) },
  ]);
});

test('wrong options are refused at once, in the API and in SQL', async () => {
  expect((await failureOf(() => counting({ idleTimout: '1 second' }))).message).toMatch(/Did you mean `idleTimeout`/);
  expect((await failureOf(() => counting({ maxFutureSkew: 5 }))).message).toMatch(/must be a duration/);
  const session = testSession();
  session.memoryStream('t timestamp').toDF().createOrReplaceTempView('s');
  const sql = (options) => session.sql(`SELECT * FROM s WATERMARK t DELAY OF INTERVAL 1 SECOND WITH (${options}) AS e`);
  expect(sql("idleTimeout '1 minute', perPartition true").columns).toEqual(['t']);
  expect((await failureOf(() => sql("perPartition 'often'"))).code).toBe('INVALID_OPTION_VALUE');
});

describe('calendar_window', () => {
  const session = () => testSession({ timeZone: 'Europe/Berlin' });

  test.each([
    ['2026-03-29T12:00Z', '1 day', undefined, '2026-03-28T23:00Z', '2026-03-29T22:00Z'],
    ['2026-10-24T22:00Z', '1 day', undefined, '2026-10-24T22:00Z', '2026-10-25T23:00Z'],
    ['2026-03-29T21:59:59.999Z', '1 week', undefined, '2026-03-22T23:00Z', '2026-03-29T22:00Z'],
    ['2024-02-29T23:30Z', '1 month', undefined, '2024-02-29T23:00Z', '2024-03-31T22:00Z'],
    ['1969-11-05T00:00Z', '3 months', 'UTC', '1969-10-01T00:00Z', '1970-01-01T00:00Z'],
    ['2026-12-31T19:00Z', '1 year', 'Asia/Kolkata', '2026-12-31T18:30Z', '2027-12-31T18:30Z'],
    // That day had no midnight, and on the next the clocks went back across it.
    ['2018-11-04T12:00Z', '1 day', 'America/Sao_Paulo', '2018-11-04T03:00Z', '2018-11-05T02:00Z'],
    ['2006-10-29T02:45Z', '1 day', 'America/St_Johns', '2006-10-29T02:30Z', '2006-10-30T03:30Z'],
  ])('%s is in the %s (%s) from %s to %s', async (time, length, zone, start, end) => {
    const frame = session().createDataFrame([[new Date(time)], [null]], 't timestamp');
    expect(await frame.select(calendar_window('t', length, zone)).collect()).toEqual([
      { calendar_window: { start: new Date(start), end: new Date(end) } },
    ]);
  });

  test('closes by the watermark, with exact distinct counts, and its zone cannot change', async () => {
    const [berlin, folder, checkpoint] = [session(), tempFolder(), tempFolder()];
    const days = () =>
      berlin.readStream
        .schema('user int, t timestamp')
        .json(folder)
        .withWatermark('t', '1 hour')
        .groupBy(calendar_window('t', '1 day'))
        .agg(count('*').alias('hours'), count_distinct('user').alias('users'))
        .drop('calendar_window');
    const { sync, query } = await record(days(), { checkpoint });
    const hours = (from, to) =>
      Array.from({ length: to - from }, (_, i) => ({
        user: i % 7,
        t: Date.parse('2026-10-23T22:00Z') / 1000 + 3600 * (from + i),
      }));
    addFile(folder, 'a', jsonLines(hours(0, 50)));
    expect(await sync()).toEqual([{ hours: 24, users: 7 }]);
    addFile(folder, 'b', jsonLines([...hours(50, 51), ...hours(3, 4)]));
    expect(await sync()).toEqual([{ hours: 25, users: 7 }]);
    await query.stop();
    berlin.conf.set('spark.sql.session.timeZone', 'UTC');
    expect((await failureOf(() => record(days(), { checkpoint }))).message).toMatch(/Europe\/Berlin.*UTC/s);
  });

  test('works in SQL, and refuses a length that is no calendar unit', async () => {
    const file = path.join(tempFolder({ 'a.csv': 't\n2026-01-31 23:00:00\n2026-02-01 00:00:00\n' }), 'a.csv');
    const run = (length) =>
      runCommand([
        'run',
        '--format',
        'json',
        '-e',
        `SELECT month(calendar_window.start) AS m FROM '${file}' GROUP BY calendar_window(t, '${length}')`,
      ]);
    expect(sorted((await run('1 month')).stdout.trim().split('\n'))).toEqual(['{"m":1}', '{"m":2}']);
    expect((await run('24 hours')).stderr).toMatch(/INVALID_WINDOW_DURATION/);
  });
});
