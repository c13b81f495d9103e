import { count, expr, session_window, udaf, window } from 'tidemark/functions';
import { describe, expect, test } from 'vitest';
import { failureOf, record, second, sorted, tempFolder, testSession } from './support/index.ts';

describe.each(['1g', '1'])('with a stateMemory of %s', (stateMemory) => {
  test('the open groups can be read while the query runs, and from its checkpoint after', async () => {
    const [session, checkpoint] = [testSession({ stateMemory }), tempFolder()];
    const stream = session.memoryStream('k string, v int, t timestamp');
    const product = udaf({ zero: 1, add: (a, v) => a * v, merge: (a, b) => a * b }, 'int');
    const frame = stream
      .toDF()
      .withWatermark('t', '0 seconds')
      .groupBy('k', window('t', '20 seconds', '10 seconds'))
      .agg(product('v').alias('p'), expr('percentile(v, 0.5) FILTER (WHERE v > 2)').alias('m'), count('*').alias('n'));
    const { query, sync } = await record(frame, { checkpoint });
    const state = query.state();
    expect(await state.collect()).toEqual([]);
    stream.addData([
      ['a', 2, second(5)],
      ['a', 3, second(15)],
      ['a', 4, second(16)],
    ]);
    await sync();
    const windowAt = (start) => ({ start: second(start), end: second(start + 20) });
    const open = [
      { k: 'a', window: windowAt(0), m: 3.5, n: 3 },
      { k: 'a', window: windowAt(10), m: 3.5, n: 2 },
    ];
    expect(await state.orderBy('window').collect()).toEqual([
      { ...open[0], p: 24 },
      { ...open[1], p: 12 },
    ]);
    const stored = session.read.format('statestore').load(checkpoint);
    expect((await failureOf(() => stored.count())).message).toMatch(/is running.*query.state\(\)/);
    await query.stop();
    expect(sorted(await stored.collect())).toEqual(open);
    expect(session.warnings.at(-1).message).toMatch(/shown without p:/);
    expect(await state.count()).toBe(2);
  });

  test('each stateful step has its own, and a batch that has not committed does not show', async () => {
    const session = testSession({ stateMemory });
    const stream = session.memoryStream('k int, t timestamp');
    const during = [];
    const sessions = stream
      .toDF()
      .withWatermark('t', '1 hour')
      .dropDuplicates('k', 't')
      .groupBy('k', session_window('t', '5 seconds'))
      .count();
    const query = await sessions.writeStream
      .foreachBatch(async () => during.push(await query.state().select('count').collect()))
      .start();
    for (const t of [1, 4])
      await (stream.addData([
        [7, second(t)],
        [7, second(t)],
      ]),
      query.processAllAvailable());
    expect(during).toEqual([[], [{ count: 1 }]]);
    expect(await query.state().collect()).toEqual([
      { k: 7, session_window: { start: second(1), end: second(9) }, count: 2 },
    ]);
    expect(await query.state(1).count()).toBe(2);
    expect((await failureOf(() => query.state(2))).message).toMatch(/0 \(aggregation\), 1 \(de-duplication/);
  });

  test('a reader sees one batch whole, while batches go on', async () => {
    const session = testSession({ stateMemory, numShufflePartitions: 9 });
    const stream = session.memoryStream('n int');
    const query = await stream
      .toDF()
      .selectExpr('explode(sequence(1, 20000)) AS k')
      .groupBy('k')
      .count()
      .writeStream.format('noop')
      .outputMode('update')
      .start();
    const feeding = (async () => {
      for (let n = 0; n < 30; n++) await (stream.addData([[n]]), query.processAllAvailable());
      await query.stop();
    })();
    const seen = new Set();
    while (query.lastProgress?.batchId !== 29 && query.isActive) {
      const counts = await query
        .state()
        .groupBy('count')
        .agg(count('*').alias('keys'))
        .collect()
        .catch((error) => (query.isActive && query.lastProgress.batchId < 29 ? Promise.reject(error) : []));
      if (counts.length > 0) expect(counts).toEqual([{ count: expect.any(Number), keys: 20_000 }]);
      seen.add(counts[0]?.count);
    }
    await feeding;
    expect(seen.size).toBeGreaterThan(2);
  });
});

test('state that has spilled comes back into memory once it is small, and a huge window still comes out whole', async () => {
  const session = testSession({ stateMemory: '4m' });
  const stream = session.memoryStream('keys int, t timestamp');
  const totals = [];
  const counts = stream
    .toDF()
    .withWatermark('t', '0 seconds')
    .selectExpr('t', 'explode(sequence(1, keys)) AS k')
    .groupBy('k', window('t', '1 second'))
    .count();
  const query = await counts.writeStream
    .foreachBatch(async (batch) =>
      totals.push(
        ...(await batch.selectExpr('sum(k * count) AS total').dropDuplicates().filter('total > 0').collect()),
      ),
    )
    .start();
  const spilledAfter = async (keys, t) => {
    stream.addData([[keys, second(t)]]);
    await query.processAllAvailable();
    return query.lastProgress.stateOperators[0].customMetrics.numRowsSpilled;
  };
  expect([
    await spilledAfter(900_000, 1),
    await spilledAfter(5, 1),
    await spilledAfter(3, 2),
    await spilledAfter(3, 2),
  ]).toEqual([900_000, 900_000, 3, 0]);
  expect(totals).toEqual([{ total: (900_000 * 900_001) / 2 + 15 }]);
  expect(session.warnings.map(({ code }) => code)).toEqual(['STATE_SPILLED']);
  expect(await query.state().select('count').distinct().collect()).toEqual([{ count: 2 }]);
});

test.each(['percentile_approx(v, 0.5)', 'median(v)'])(
  'the values that %s holds count towards the budget',
  async (aggregate) => {
    const session = testSession({ stateMemory: '4m', numShufflePartitions: 1 });
    const stream = session.memoryStream('n int');
    const values = stream.toDF().selectExpr('explode(sequence(0, n)) AS v');
    const { sync } = await record(values.groupBy(expr('v % 20')).agg(expr(aggregate)), { mode: 'update' });
    stream.addData([[600_000]]);
    expect(await sync()).toHaveLength(20);
    expect(session.warnings.map(({ code }) => code)).toEqual(['STATE_SPILLED']);
  },
);
