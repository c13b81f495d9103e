import path from 'node:path';
import {
  approx_count_distinct,
  col,
  count,
  explode,
  expr,
  from_json,
  percentile_approx,
  session_window,
  sum,
  transform,
  udaf,
  window,
} from 'tidemark/functions';
import { describe, expect, test } from 'vitest';
import { addFile, failureOf, record, second, sharedSession, sorted, tempFolder, testSession } from './support/index.ts';

const session = sharedSession();
const numbers = (count) => session.sql(`SELECT explode(sequence(1, ${count})) AS n`);
const lines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

function seeded(seed) {
  return (bound) => ((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0), (seed >>> 8) % bound);
}

/** Runs a query to the end of each step's rows, with a restart and another partition count for each. Gives each run's rows. */
async function restarting(steps, build, { drainsAt = -1, mode = 'append' } = {}) {
  const [own, folder, checkpoint, results] = [testSession(), tempFolder(), tempFolder(), []];
  for (const [i, rows] of steps.entries()) {
    addFile(folder, `${i}.json`, lines(rows));
    own.conf.set('spark.sql.shuffle.partitions', [3, 3, 1, 4][i % 4]);
    const frame = build(own.readStream.schema('k string, t timestamp, v int').json(folder));
    const emitted = [];
    for await (const batch of frame.writeStream
      .outputMode(mode)
      .option('checkpointLocation', checkpoint)
      .trigger({ availableNow: true, drain: i === drainsAt })
      .batches())
      for (const row of batch.rows) emitted.push(row);
    results.push(sorted(emitted));
  }
  return results;
}

describe('drain', () => {
  test('stop emits every window, through a chain, with the rows that had just arrived', async () => {
    const events = session.memoryStream('k string, t timestamp');
    const sessions = events.toDF().withWatermark('t', '1 hour').groupBy('k', session_window('t', '5 seconds')).count();
    const hourly = sessions
      .groupBy(window('session_window', '1 hour'))
      .agg(count('*').alias('sessions'), sum('count').alias('rows'));
    const query = await hourly
      .select('sessions', 'rows')
      .writeStream.format('memory')
      .queryName('hourly')
      .trigger({ processingTime: '1 hour' })
      .start();
    events.addData([1, 3, 20, 4000].map((at) => ({ k: 'a', t: second(at) })));
    await query.stop({ drain: true });
    expect(await session.table('hourly').orderBy('rows').collect()).toEqual([
      { sessions: 1, rows: 1 },
      { sessions: 2, rows: 3 },
    ]);
    expect(query.lastProgress.stateOperators.map(({ numRowsTotal }) => numRowsTotal)).toEqual([0, 0]);
  });

  test('after it, a checkpoint goes on with later windows, and emits none twice', async () => {
    const counts = (rows) =>
      rows
        .withWatermark('t', '1 second')
        .groupBy(window('t', '10 seconds'))
        .count()
        .selectExpr('unix_seconds(window.start) AS start', 'count');
    const at = (...seconds) => seconds.map((t) => ({ t }));
    expect(await restarting([at(1, 12), at(13, 25), at(40)], counts, { drainsAt: 0 })).toEqual([
      [
        { start: 0, count: 1 },
        { start: 10, count: 1 },
      ],
      [],
      [{ start: 20, count: 1 }],
    ]);
  });
});

test.each([1, 2])('duplicates within the watermark match a model, seed %i', async (seed) => {
  const under = seeded(seed);
  // Enough keys come and go for snapshots and compaction.
  const steps = Array.from({ length: 6 }, (_, step) =>
    Array.from({ length: 30_000 }, (_, v) => ({ k: `key-${under(60_000)}`, t: 100 + 20 * step - under(40), v })),
  );
  const expiries = new Map();
  let watermark = 0;
  const expected = steps.map((rows) => {
    const firsts = rows.filter(({ k, t }) => t > watermark && !expiries.has(k) && expiries.set(k, t + 10));
    watermark = rows.reduce((latest, { t }) => Math.max(latest, t - 10), watermark);
    for (const [k, expiry] of expiries) if (expiry <= watermark) expiries.delete(k);
    return sorted(firsts.map(({ k, v }) => ({ k, v })));
  });
  expect(
    await restarting(steps, (rows) =>
      rows.withWatermark('t', '10 seconds').dropDuplicatesWithinWatermark('k').select('k', 'v'),
    ),
  ).toEqual(expected);
});

test.each(['inner', 'left', 'left_semi', 'left_anti'])('a %s join matches nested loops, in order', async (how) => {
  const under = seeded(how.length);
  const table = (length, keys) =>
    Array.from({ length }, (_, id) => ({ id, k: under(9) === 0 ? null : `k${under(keys)}`, v: under(100) }));
  const [left, right] = [table(3000, 60), table(2500, 40)];
  const expected = left.flatMap(({ id, k, v }) => {
    const matches = right
      .filter((other) => k !== null && other.k === k && other.v < v - 80)
      .map((other) => [id, other.id]);
    if (how.startsWith('left_')) return matches.length > 0 === (how === 'left_semi') ? [[id]] : [];
    return how === 'left' && matches.length === 0 ? [[id, null]] : matches;
  });
  const [a, b] = [left, right].map((rows, i) =>
    session.createDataFrame(rows, 'id int, k string, v int').alias('ab'[i]),
  );
  const joined = a
    .join(b, expr('a.k = b.k AND b.v < a.v - 80'), how)
    .selectExpr('a.id', ...(how.startsWith('left_') ? [] : ['b.id AS other']));
  expect((await joined.collect()).map(Object.values)).toEqual(expected);
});

test('two streams cannot be joined, and a join to an empty table keeps the left rows', async () => {
  const stream = session.memoryStream('n int').toDF();
  expect(() => stream.join(stream, 'n')).toThrow('Joining two streams is not supported');
  expect(await numbers(1).join(session.createDataFrame([], 'n int, name string'), 'n', 'left').collect()).toEqual([
    { n: 1, name: null },
  ]);
});

describe('approximate aggregates keep their bounds', () => {
  test.each([100, 1000, 400_000])('%i distinct values', async (size) => {
    const [{ loose, tight }] = await numbers(size)
      .agg(
        approx_count_distinct('n').alias('loose'),
        approx_count_distinct(col('n').cast('string'), 0.01).alias('tight'),
      )
      .collect();
    expect(Math.abs(loose / size - 1)).toBeLessThan(3 * 0.05);
    expect(Math.abs(tight / size - 1)).toBeLessThan(3 * 0.01);
  });

  test('percentiles, across batches and restarts', async () => {
    const SIZE = 240_000;
    // Each number below SIZE comes once, so it is its own rank.
    const steps = [0, 1, 2].map((step) =>
      Array.from({ length: SIZE / 3 }, (_, i) => ({ k: 'a', v: ((3 * i + step) * 7919) % SIZE })),
    );
    const fractions = [0, 0.01, 0.5, 0.999, 1];
    const results = await restarting(
      steps,
      (rows) => rows.groupBy('k').agg(percentile_approx('v', fractions, 1000).alias('found')),
      { mode: 'complete' },
    );
    const misses = results[2][0].found.map((value, i) => Math.abs(value + 1 - fractions[i] * SIZE));
    expect(Math.max(...misses)).toBeLessThanOrEqual(SIZE / 1000);
  });
});

describe('udaf', () => {
  const TALLY = {
    zero: () => new Map(),
    add: (seen, k, v) => seen.set(k, (seen.get(k) ?? 0n) + BigInt(v ?? -1)),
    merge(a, b) {
      for (const [k, v] of b) a.set(k, (a.get(k) ?? 0n) + v);
      return a;
    },
    finish: (seen) => seen,
  };

  test('its state survives restarts', async () => {
    const tally = udaf(TALLY, 'map<string,bigint>');
    const results = await restarting(
      [[{ k: 'a', v: 1 }], [{ k: 'a', v: 2 }, { k: 'b' }], [{ k: 'a', v: 4 }]],
      (rows) => rows.agg(tally('k', 'v').alias('sums')),
      { mode: 'complete' },
    );
    expect(results[2]).toEqual([
      {
        sums: new Map([
          ['a', 7],
          ['b', -1],
        ]),
      },
    ]);
  });

  test('it can come from a module, and be called in SQL', async () => {
    const folder = tempFolder({
      'product.mjs': 'export const product = { zero: 1, add: (p, x) => p * x, merge: (a, b) => a * b };',
    });
    session.udf.register('times', udaf({ module: path.join(folder, 'product.mjs'), export: 'product' }, 'int'));
    numbers(5).createOrReplaceTempView('five');
    expect(
      await session.sql('SELECT times(n) AS every, times(n) FILTER (WHERE n > 9) AS none FROM five').collect(),
    ).toEqual([{ every: 120, none: 1 }]);
  });

  test.each([
    [{ zero: [], add: (list, n) => void list.push(n), merge: (a) => a }, /add must return the state/],
    [{ zero: 0, add: (total) => total + TALLY.size, merge: (a) => a }, /without the variables around it/],
  ])('a mistake in it is named', async (definition, message) => {
    expect((await failureOf(() => numbers(3).agg(udaf(definition, 'int')('n')).collect())).message).toMatch(message);
  });
});

test('JavaScript functions are lambdas, and objects are options', async () => {
  const frame = session
    .createDataFrame([{ json: '{"xs":[1,2],"day":"05.03.2024"}' }], 'json string')
    .select(from_json('json', 'xs array<int>, day date', { dateFormat: 'dd.MM.yyyy' }).alias('j'));
  const sums = transform('j.xs', (x, i) => transform('j.xs', (y) => x.multiply(y).plus(i)));
  expect(await frame.select('j.day', explode(sums)).collect()).toEqual([
    { day: '2024-03-05', col: [1, 2] },
    { day: '2024-03-05', col: [3, 5] },
  ]);
});

test('from_json warns of what it cannot read', async () => {
  const own = testSession();
  const events = own.memoryStream('json string');
  const { sync } = await record(events.toDF().select(from_json('json', 'n int')));
  events.addData([{ json: '{"n":"x"}' }]);
  await sync();
  expect(own.warnings).toMatchObject([{ code: 'MALFORMED_VALUE' }]);
});
