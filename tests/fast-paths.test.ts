// Each shortcut for integers gives what plain BigInt arithmetic does.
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
