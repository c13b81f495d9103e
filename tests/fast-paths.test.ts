// Each shortcut gives what the plain way does.
import { expr, udf } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { failureOf, record, sharedSession, tempFolder } from './support/index.ts';
import { Random, seeds } from './support/random.ts';

const session = sharedSession();
const LONG = 2n ** 63n;

/** Integers of some bits, in a range on either side of what one, two and four bytes can hold. */
function integers(random, bits) {
  const least = -(2n ** BigInt(bits - 1));
  const range = random.pick([
    0n,
    255n,
    256n,
    65_535n,
    65_536n,
    2n ** 31n - 1n,
    2n ** 31n,
    2n ** 32n - 1n,
    -2n * least - 1n,
  ]);
  const base = random.pick([least, -least - 1n - range, -range / 2n - (range % 2n)]);
  return () => base + random.pick([0n, range, (range * BigInt(random.int(0, 1000))) / 1000n]);
}

const asBigInts = (value) =>
  Array.isArray(value) ? value.map(asBigInts) : typeof value === 'number' ? BigInt(value) : value;
const valuesOf = (rows) => rows.map((row) => asBigInts(Object.values(row)));

test.each(seeds(25))(
  'narrowed integers come back the same from blocks, parcels and a checkpoint, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const [int, long, size] = [integers(random, 32), integers(random, 64), random.pick([0, 3, 300])];
    const rows = random.list(random.int(250, 1300), (id) => [
      BigInt(id),
      random.chance(0.1) ? null : int(),
      long(),
      'x'.repeat(random.int(0, size)),
      random.list(random.int(0, 3), long),
    ]);
    const [stream, checkpoint] = [
      session.memoryStream('id long, i int, l long, s string, list array<long>'),
      tempFolder(),
    ];
    stream.addData(rows.map(([id, i, ...rest]) => [id, i === null ? i : Number(i), ...rest]));
    const grouped = stream.toDF().groupBy('id').agg({ i: 'max', l: 'min', s: 'first', list: 'last' });
    const { query, sync } = await record(grouped.orderBy('id'), { mode: 'complete', checkpoint });
    expect(valuesOf(await sync())).toEqual(rows);
    await query.stop();
    expect(valuesOf(await query.state().orderBy('id').collect())).toEqual(rows);
  },
);

test.each(seeds(12))(
  'a group whose values come to zero, or to a limit, is told from one with none, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const [type, values] = [
      ['int', [0, 1, -1, -(2 ** 31), 2 ** 31 - 1]],
      ['long', [0n, 1n, -1n, -LONG, LONG - 1n]],
      ['double', [0, 0.5, -0.5]],
    ][seed % 3];
    const groups = random.list(400, () => random.list(random.int(1, 3), () => random.pick([null, ...values])));
    const rows = random.shuffled(groups.flatMap((group, id) => group.map((value) => [id, value])));
    const frame = session.createDataFrame(rows, `id int, v ${type}`);
    const found = frame.groupBy('id').agg(expr('min(v)'), expr('max(v)'), expr('sum(v % 2)'), expr('avg(v % 2)'));
    const expected = groups.map((group, id) => {
      const present = group.filter((value) => value !== null).sort((a, b) => Number(a - b));
      const sum = present.reduce((total, value) => total + Number(type === 'long' ? value % 2n : value % 2), 0);
      return [
        id,
        ...(present.length > 0 ? [present[0], present.at(-1), sum, sum / present.length] : Array(4).fill(null)),
      ];
    });
    expect((await found.orderBy('id').collect()).map((row) => Object.values(row).map(String))).toEqual(
      expected.map((row) => row.map(String)),
    );
  },
);

test.each(seeds(25))('sums of longs, and the extremes of their lists, seed %i', async (seed) => {
  const random = new Random(seed);
  const [left, right] = [integers(random, 64), integers(random, random.pick([54, 64]))];
  const rows = random.list(40, () => [
    left(),
    right(),
    random.chance(0.1) ? null : random.list(random.int(0, 4), left),
  ]);
  const frame = session.createDataFrame(rows, 'a long, b long, list array<long>');
  const extreme = (list, sign) =>
    list?.reduce((best, value) => (best === null || sign * value > sign * best ? value : best), null) ?? null;
  const expected = rows.map(([a, b, list]) => [
    BigInt.asIntN(64, a + b),
    BigInt.asIntN(64, a - b),
    extreme(list, 1n),
    extreme(list, -1n),
  ]);
  const strict = frame.selectExpr('a + b', 'a - b');
  if (rows.some(([a, b]) => [a + b, a - b].some((exact) => exact < -LONG || exact >= LONG)))
    expect((await failureOf(() => strict.collect())).code).toBe('ARITHMETIC_OVERFLOW');
  session.conf.set('spark.sql.ansi.enabled', false);
  const lenient = frame.selectExpr('a + b', 'a - b', 'array_max(list)', 'array_min(list)');
  session.conf.set('spark.sql.ansi.enabled', true);
  expect(valuesOf(await lenient.collect())).toEqual(expected);
});

test.each(seeds(10))(
  'a function of repeating values gives what it does for a few rows at a time, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const words = random.list(random.pick([1, 5, 200]), (i) =>
      random.pick([null, '', `é${i}`, ` O${i}o `, 'o'.repeat(400)]),
    );
    const rows = random.list(300, () => [random.pick(words), random.pick([null, -2, 0, 3]), random.pick([0, -0])]);
    const resultsOf = (part) =>
      session
        .createDataFrame(part, 's string, n int, d double')
        .selectExpr(
          'upper(s)',
          'left(s, n)',
          "s LIKE '%o'",
          "concat_ws('-', s, n)",
          "regexp_extract_all(s, '(.)')",
          'string(d)',
        )
        .collect();
    const expected = [];
    for (let from = 0; from < rows.length; from += 50) expected.push(...(await resultsOf(rows.slice(from, from + 50))));
    expect(await resultsOf(rows)).toEqual(expected);
  },
);

test("a user's function is called for every row, also where they repeat", async () => {
  const counter = udf(() => (globalThis.calls = (globalThis.calls ?? 0) + 1), 'int');
  const rows = await session
    .createDataFrame(Array(300).fill(['same']), 's string')
    .select(counter('s').alias('n'))
    .collect();
  expect(new Set(rows.map(({ n }) => n)).size).toBe(300);
});

test.each(seeds(20))('doubles round as their decimal digits do, seed %i', async (seed) => {
  const random = new Random(seed);
  const places = random.int(0, 6);
  const rows = random.list(200, () => {
    const digits =
      random.int(0, 10 ** random.int(0, 9)) + random.pick(['5', '49999', '50001', '0', '3', '7', '4999999999']);
    return [
      Number(`${random.pick(['', '-'])}0.${digits}e${String(parseInt(digits)).length - places - random.int(0, 5)}`),
    ];
  });
  const frame = session.createDataFrame(rows, 'd double').filter('abs(d) < 1e12');
  const resultsOf = async (...columns) => (await frame.selectExpr(...columns).collect()).map(Object.values);
  const exact = 'CAST(string(d) AS decimal(38,24))';
  expect(await resultsOf(`round(d, ${places})`, `bround(d, ${places})`, `CAST(d AS decimal(18,${places}))`)).toEqual(
    await resultsOf(
      `double(round(${exact}, ${places}))`,
      `double(bround(${exact}, ${places}))`,
      `CAST(${exact} AS decimal(18,${places}))`,
    ),
  );
});

test.each(seeds(10))(
  'the mode and exact percentiles are those of the sorted values, across restarts, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const [stream, checkpoint, all] = [session.memoryStream('k int, v int'), tempFolder(), []];
    const aggregates = [
      'mode(v)',
      'mode(string(v + 1000))',
      'median(v)',
      'percentile(v, 1)',
      'percentile_approx(v, 0)',
    ];
    const grouped = stream
      .toDF()
      .groupBy('k')
      .agg(...aggregates.map((text) => expr(text)));
    const expectedOf = (k) => {
      const values = all.flatMap(([key, v]) => (key === k && v !== null ? [v] : [])).sort((a, b) => a - b);
      if (values.length === 0) return [k, ...aggregates.map(() => null)];
      const times = (value) => values.lastIndexOf(value) - values.indexOf(value);
      const mode = values.reduce((best, value) => (times(value) > times(best) ? value : best));
      const median = (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
      return [k, mode, String(mode + 1000), median, values.at(-1), values[0]];
    };
    for (let run = 0; run < 3; run++) {
      const rows = random.list(random.int(4, 400), (i) => [
        i % 4,
        i % 4 === 0 || random.chance(0.1) ? null : random.int(0, 30),
      ]);
      all.push(...rows);
      stream.addData(rows);
      const { query, sync } = await record(grouped.orderBy('k'), { mode: 'complete', checkpoint });
      expect((await sync()).map(Object.values)).toEqual([0, 1, 2, 3].map(expectedOf));
      await query.stop();
    }
  },
);

test.each(seeds(20))('get_json_object finds the same by a constant path as by a column, seed %i', async (seed) => {
  const random = new Random(seed);
  const flat = ['null', 'true', '1', '-0', '1.50', '1e3', '12345678901234567890', '""', '"é\\n\\u00e9"', '"1"'];
  const object = (depth) =>
    `{${random.list(random.int(0, 3), () => `${random.pick(['"a"', '"b"', '"A"', '"\\u0061"'])}: ${value(depth + 1)}`).join()}}`;
  const value = (depth) =>
    depth > 2 || random.chance(0.4) ? random.pick(flat) : random.chance(0.8) ? object(depth) : `[ ${value(depth + 1)}]`;
  const mangled = (text, at = random.int(0, text.length)) =>
    text.slice(0, at) + random.pick(['', '', ',', '}', '"', 'x', ' ', '0']) + text.slice(at + random.int(0, 1));
  const path = random.pick(['$.a', "$['b']", '$.a.b', '$.a.a.a']);
  const texts = random.list(300, () => (random.chance(0.2) ? mangled(object(0)) : value(0)));
  const rows = await session
    .createDataFrame(
      [...texts, null, ''].map((text) => [text, path]),
      'text string, path string',
    )
    .selectExpr('text', `get_json_object(text, "${path}") AS found`, 'get_json_object(text, path) AS expected')
    .collect();
  expect(rows.filter(({ found, expected }) => found !== expected)).toEqual([]);
  expect(rows.some(({ found }) => found !== null)).toBe(true);
});

test('keys that share a hash stay apart in a large table', async () => {
  // So many keys hold dozens of pairs with the same 32 bits of hash.
  const [keys, visits] = [600_000, 3];
  const rows = session.sql(`
    SELECT concat(repeat('x', n % 23), n) AS key, n
    FROM (SELECT (a * 1000 + b) % ${keys} AS n
          FROM (SELECT explode(sequence(0, ${(keys * visits) / 1000 - 1})) AS a) LATERAL VIEW explode(sequence(0, 999)) AS b)`);
  const groups = rows.groupBy('key').agg(expr('count(*) AS visits'), expr('max(n) - min(n) AS spread'));
  expect(await groups.groupBy('visits', 'spread').count().collect()).toEqual([{ visits, spread: 0, count: keys }]);
});

test.each(['update', 'complete'])(
  'a partition that is asked for its rows early gives each once, in %s mode',
  async (mode) => {
    const stream = session.memoryStream('n int');
    const counts = stream.toDF().selectExpr('explode(sequence(1, n)) AS k').groupBy('k').count();
    const totals = [];
    const query = await counts.writeStream
      .outputMode(mode)
      .foreachBatch(async (batch) => totals.push(...valuesOf(await batch.selectExpr('count(*)', 'sum(k)').collect())))
      .start();
    // The first is more than one task takes from a partition.
    for (const n of [300_000, 1, 5]) await (stream.addData([[n]]), query.processAllAvailable());
    await query.stop();
    const sizes = mode === 'update' ? [300_000n, 1n, 5n] : Array(3).fill(300_000n);
    expect(totals).toEqual(sizes.map((n) => [n, (n * (n + 1n)) / 2n]));
  },
);

test.each(seeds(6))('lists are the same whether few groups are read or all, seed %i', async (seed) => {
  const [random, model] = [new Random(seed), new Map()];
  const stream = session.memoryStream('k int, v int');
  const { sync } = await record(stream.toDF().groupBy('k').agg(expr('collect_list(v) AS list')), { mode: 'update' });
  for (let batch = 0; batch < 12; batch++) {
    const lastKey = random.pick([0, 3, 200]);
    const rows = random.list(random.pick([1, 40, 2000]), () => ({
      k: random.int(0, lastKey),
      v: random.chance(0.3) ? null : random.int(0, 999),
    }));
    for (const { k, v } of rows) model.set(k, (model.get(k) ?? []).concat(v ?? []));
    stream.addData(rows);
    const emitted = new Map((await sync()).map(({ k, list }) => [k, list]));
    expect(emitted).toEqual(new Map(rows.map(({ k }) => [k, model.get(k)])));
  }
});
