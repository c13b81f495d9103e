// rate, socket, iterables and the batches() loop.
import { once } from 'node:events';
import net from 'node:net';
import { Readable } from 'node:stream';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failureOf, record, sharedSession, tempFolder } from './support/index.ts';
import { freePorts } from './support/java.mjs';

const session = sharedSession();
const from = (rows, options = {}) => session.readStream.schema('n int').options(options).from(rows);

test('rate counts on without a gap across a restart, and spaces its times evenly', async () => {
  const checkpoint = tempFolder();
  const rows = [];
  for (const rowsPerSecond of [4, 10]) {
    const { query, batches } = await record(
      session.readStream.format('rate').option('rowsPerSecond', rowsPerSecond).load(),
      { checkpoint },
    );
    await expect
      .poll(() => query.recentProgress.some((progress) => progress.numInputRows > 0), { timeout: 30_000 })
      .toBe(true);
    await query.stop();
    rows.push(...batches.flatMap((batch) => batch.rows));
  }
  expect(rows.map((row) => row.value)).toEqual(rows.map((_, i) => i));
  expect([rows[1].timestamp - rows[0].timestamp, rows.at(-1).timestamp - rows.at(-2).timestamp]).toEqual([250, 100]);
});

describe('socket', () => {
  const lines = (port, options = {}) =>
    session.readStream
      .format('socket')
      .options({ host: '127.0.0.1', port, ...options })
      .load();

  async function serve() {
    const server = net.createServer().listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    return {
      port: server.address().port,
      peer: once(server, 'connection').then(([socket]) => socket.on('error', () => undefined)),
    };
  }

  test('gives whole lines however the bytes are cut, and ends with the connection', async () => {
    const { port, peer } = await serve();
    const { query, batches } = await record(lines(port, { includeTimestamp: true }));
    const bytes = Buffer.from('one\r\ntwo é\n\nlast');
    (await peer).write(bytes.subarray(0, 10));
    await expect.poll(() => batches.length, { timeout: 30_000 }).toBe(1);
    (await peer).end(bytes.subarray(10));
    await query.awaitTermination();
    expect(batches.flatMap((batch) => batch.rows)).toEqual(
      ['one', 'two é', '', 'last'].map((value) => ({ value, timestamp: expect.any(Date) })),
    );
  });

  test('holds a fast sender back, and loses nothing', async () => {
    const { port, peer } = await serve();
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const query = await lines(port)
      .groupBy()
      .count()
      .writeStream.outputMode('complete')
      .foreachBatch(() => gate)
      .start();
    (await peer).end(`${'x'.repeat(99)}\n`.repeat(600_000));
    expect(await query.awaitTermination(500)).toBe(false);
    expect((await peer).writableFinished).toBe(false);
    release();
    await query.awaitTermination();
    expect(query.recentProgress.reduce((rows, progress) => rows + progress.numInputRows, 0)).toBe(600_000);
  });

  test('a server that is not there is refused at the start', async () => {
    const [port] = await freePorts(1);
    expect((await failureOf(() => record(lines(port)))).code).toBe('SOCKET_UNAVAILABLE');
  });
});

describe('an iterable', () => {
  test.each([
    ['array', (rows) => rows],
    ['Node stream', (rows) => Readable.from(rows)],
    [
      'generator',
      async function* (rows) {
        yield* rows;
      },
    ],
  ])('as %s is read to its end, which ends the loop', async (_, wrap) => {
    const rows = Array.from({ length: 25_000 }, (_, n) => ({ n }));
    const seen = [];
    for await (const batch of from(wrap(rows)).writeStream.batches()) seen.push(...batch.rows);
    expect(seen).toEqual(rows);
  });

  test('is pulled no faster than the loop runs, and is closed when the loop is left', async () => {
    let [pulled, isClosed] = [0, false];
    function* endless() {
      try {
        for (;;) yield { n: pulled++ };
      } finally {
        isClosed = true;
      }
    }
    for await (const { batchId } of from(endless(), { maxRowsPerTrigger: 100 }).writeStream.batches())
      if (batchId === 2) break;
    expect([pulled, isClosed, session.streams.active]).toEqual([400, true, []]);
  });

  test('gives the rows before a bad one, and then fails', async () => {
    const { query, batches } = await record(from([{ n: 1 }, { n: 'x' }]));
    expect((await failureOf(() => query.awaitTermination())).message).toMatch(/row 1, column `n`/);
    expect(batches).toEqual([{ batchId: 0, rows: [{ n: 1 }] }]);
  });

  test('is not shared between queries in silence', async () => {
    const frame = from(Readable.from([]));
    await record(frame);
    expect((await failureOf(() => record(frame))).code).toBe('SOURCE_ALREADY_READ');
  });
});

describe('the batches() loop', () => {
  test('gets the batch that it left again, and throws when the query fails', async () => {
    const [stream, checkpoint] = [session.memoryStream('s string'), tempFolder()];
    const loop = (expression) =>
      stream.toDF().selectExpr(expression).writeStream.option('checkpointLocation', checkpoint).batches();
    stream.addData([['1']]);
    for await (const { rows } of loop('s')) if (rows.length > 0) break;
    const seen = [];
    const error = await failureOf(async () => {
      for await (const batch of loop('cast(s AS int)')) stream.addData([[`${seen.push(batch)}?`]]);
    });
    expect([seen, error.cause.code]).toEqual([[{ batchId: 0, rows: [{ s: 1 }] }], 'CAST_INVALID_INPUT']);
  });

  test('ends when its query is stopped from inside', async () => {
    const stream = session.memoryStream('s string');
    stream.addData([['1']]);
    let turns = 0;
    for await (const { rows } of stream.toDF().writeStream.batches()) {
      turns += rows.length;
      await session.streams.active[0].stop();
    }
    expect(turns).toBe(1);
  });
});
