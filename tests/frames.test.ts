// Frames that are no stream, columns, values and the errors of analysis.
import { createSession } from 'tidemark';
import * as F from 'tidemark/functions';
import { describe, expect, test } from 'vitest';
import { addFile, failureOf, second, sharedSession, sorted, tempFolder, testSession } from './support/index.ts';
import { Random } from './support/random.ts';

const { col, expr, lit, udf } = F;
const session = sharedSession();
const orders = session.createDataFrame(
  [
    ['a', 3, second(1)],
    ['b', null, second(20)],
    ['a', 5, second(4)],
  ],
  'shop string, amount int, at timestamp',
);
const valuesOf = async (frame) => (await frame.collect()).map(Object.values);

describe('values', () => {
  test('of every type come back as they went in', async () => {
    const schema =
      'b boolean, y tinyint, l long, big long, d double, m decimal(30,2), s string, x binary, day date, t timestamp, a array<int>, o struct<p:string>, map map<int,string>, __proto__ int';
    const values = [
      true,
      -128,
      2 ** 53 - 1,
      2n ** 63n - 1n,
      -0,
      '1234567890123456789012.50',
      'é😀',
      Uint8Array.of(0, 255),
      '2024-02-29',
      new Date(-1),
      [1, null],
      { p: null },
      new Map([[1, 'one']]),
      7,
    ];
    expect(await valuesOf(session.createDataFrame([values, values.map(() => null)], schema))).toEqual([
      values,
      values.map(() => null),
    ]);
  });

  test('keep microseconds inside, and read text in the zone of the session', async () => {
    const frame = testSession({ timeZone: 'Asia/Kolkata' }).createDataFrame(
      [{ T: '1970-01-01 05:30:00.000123' }],
      't timestamp',
    );
    expect(await valuesOf(frame.select(F.unix_micros('t'), col('t').cast('string')))).toEqual([
      [123, '1970-01-01 05:30:00.000123'],
    ]);
  });

  test.each([
    ['int', 1.5],
    ['int', 2 ** 31],
    ['int', '1'],
    ['long', 2 ** 53],
    ['string', 1],
    ['timestamp', 'soon'],
    ['timestamp', new Date(NaN)],
    ['decimal(3,1)', '100'],
    ['array<int>', ['x']],
  ])('that do not fit %s are refused with their row and column', (type, value) =>
    expect(() => session.createDataFrame([{}, { v: value }], `v ${type}`)).toThrow(/row 1, column `v`/),
  );
});

describe('operations', () => {
  test('select, rename, drop and alias', async () => {
    const frame = orders
      .withColumn('AMOUNT', col('amount').plus(1))
      .withColumnRenamed('shop', 'a.b')
      .drop('at', 'absent')
      .alias('o')
      .select('o.*', col('`a.b`').alias('again'));
    expect(frame.dtypes).toEqual([
      ['a.b', 'string'],
      ['AMOUNT', 'int'],
      ['again', 'string'],
    ]);
    expect(
      await valuesOf(
        frame.where(
          col('amount')
            .between(5, 6)
            .or(col('again').isin(['b'])),
        ),
      ),
    ).toEqual([
      ['b', null, 'b'],
      ['a', 6, 'a'],
    ]);
  });

  test('each method of a Column is its operator in SQL', async () => {
    const frame = session.sql('SELECT a, struct(a) AS s FROM VALUES (1), (2), (3), (NULL) t(a)');
    const operators = {
      equalTo: '=',
      notEqual: '<>',
      eqNullSafe: '<=>',
      gt: '>',
      geq: '>=',
      lt: '<',
      leq: '<=',
      plus: '+',
      minus: '-',
      multiply: '*',
      divide: '/',
      mod: '%',
    };
    const columns = [
      ...Object.keys(operators).map((name) => col('a')[name](2)),
      col('a').isNotNull(),
      col('s').getField('a'),
    ];
    const texts = [...Object.values(operators).map((symbol) => `a ${symbol} 2`), 'a IS NOT NULL', 's.a'];
    const valuesOf = async (selected) => (await selected.collect()).map(Object.values);
    expect(await valuesOf(frame.select(columns))).toEqual(await valuesOf(frame.selectExpr(texts)));
    expect(await frame.crossJoin(frame).count()).toBe(16);
  });

  test('columns are named as Spark names them', () => {
    const v = col('amount');
    const columns = [
      v.plus(1),
      v.cast('long'),
      v.plus(1).cast('string'),
      v.notEqual(1),
      v.isin(1, 2),
      F.when(v.gt(1), 'a').otherwise('b'),
      F.split('shop', ',').getItem(0),
      expr('at + interval 1 second'),
      F.round('amount'),
      lit(null),
    ];
    expect(orders.select(columns).columns).toEqual([
      '(amount + 1)',
      'amount',
      'CAST((amount + 1) AS STRING)',
      '(NOT (amount = 1))',
      '(amount IN (1, 2))',
      'CASE WHEN (amount > 1) THEN a ELSE b END',
      'split(shop, ,, -1)[0]',
      "at + INTERVAL '01' SECOND",
      'round(amount, 0)',
      'NULL',
    ]);
    expect(orders.agg(F.count('*'), F.last('amount', true), F.mean('amount'), expr('SUM(Amount)')).columns).toEqual([
      'count(1)',
      'last(amount)',
      'avg(amount)',
      'sum(Amount)',
    ]);
  });

  test('unions match by position or by name', async () => {
    const other = session.createDataFrame([[2 ** 40, 'c']], 'amount long, shop string');
    expect((await valuesOf(orders.select('amount', 'shop').union(other))).map(([amount]) => amount)).toEqual([
      3,
      null,
      5,
      2 ** 40,
    ]);
    expect((await valuesOf(orders.unionByName(other, true))).at(-1)).toEqual(['c', 2 ** 40, null]);
  });

  test('windows, sessions and empty input', async () => {
    expect(
      sorted(
        await valuesOf(
          orders
            .groupBy(F.session_window('at', '3 seconds'))
            .sum('amount')
            .selectExpr('unix_seconds(session_window.end)', '`sum(amount)`'),
        ),
      ),
    ).toEqual([
      [23, null],
      [7, 8],
    ]);
    expect(
      await orders
        .groupBy(F.window('at', '10 seconds', '5 seconds'))
        .count()
        .count(),
    ).toBe(4);
    expect(await valuesOf(orders.filter('false').agg(F.count('*'), F.sum('amount'), F.collect_list('shop')))).toEqual([
      [0, null, []],
    ]);
  });

  test('a sort of many rows is stable, with and without a limit', async () => {
    const random = new Random(1);
    const rows = random.list(150_000, (id) => [random.chance(0.0001) ? null : random.int(0, 999), id]);
    const frame = session.createDataFrame(rows, 'v int, id int');
    const expected = rows.toSorted(([a], [b]) => (b ?? 1000) - (a ?? 1000));
    expect(JSON.stringify(await valuesOf(frame.orderBy(col('v').desc_nulls_first())))).toBe(JSON.stringify(expected));
    expect(await valuesOf(frame.sort(F.desc_nulls_first('v')).limit(50))).toEqual(expected.slice(0, 50));
    expect(await valuesOf(frame.limit(2))).toEqual(rows.slice(0, 2));
  });

  test('one key can have very many sessions, in any order', async () => {
    const random = new Random(2);
    const times = random.list(200_000, () => [random.int(0, 2e6)]);
    const ordered = times.flat().sort((a, b) => a - b);
    const sessions = session
      .createDataFrame(times, 's long')
      .groupBy(F.session_window(F.timestamp_seconds('s'), '5 seconds'))
      .count();
    expect(await valuesOf(sessions.agg(F.count('*'), F.sum('count')))).toEqual([
      [ordered.filter((at, i) => i === 0 || at - ordered[i - 1] > 5).length, times.length],
    ]);
  });

  test('sums of longs are exact, and overflow only as ANSI says', async () => {
    const total = (on, values) =>
      valuesOf(
        on
          .createDataFrame(
            values.map((v) => [v]),
            'v long',
          )
          .agg(F.sum('v')),
      );
    expect(await total(session, [2n ** 62n, 1, -5])).toEqual([[2n ** 62n - 4n]]);
    expect((await failureOf(() => total(session, [2n ** 62n, 2n ** 62n]))).code).toBe('ARITHMETIC_OVERFLOW');
    expect(await total(testSession({ ansi: false }), [2n ** 62n, 2n ** 62n])).toEqual([[-(2n ** 63n)]]);
  });

  test('arithmetic on longs is exact on both sides of 2^53', async () => {
    const random = new Random(3);
    const long = () =>
      random.pick([1n, -1n]) * (2n ** BigInt(random.pick([0, 20, 26, 31, 32, 52, 53, 61])) + BigInt(random.int(0, 2)));
    const pairs = random.list(2000, () => [long(), long()]);
    const frame = testSession({ ansi: false })
      .createDataFrame(pairs, 'a long, b long')
      .selectExpr('a + b', 'a - b', 'a * b', 'a div b', 'a % b', 'cast(a < b AS long)');
    expect((await valuesOf(frame)).map((row) => row.map(BigInt))).toEqual(
      pairs.map(([a, b]) => [a + b, a - b, BigInt.asIntN(64, a * b), a / b, a % b, BigInt(a < b)]),
    );
  });
});

describe('functions of the user', () => {
  test('are sent as text, imported from a module, or called by name', async () => {
    const module = addFile(
      tempFolder(),
      'tax.mjs',
      'const RATE = 2; export const taxed = (amount) => amount && amount * RATE;',
    );
    session.udf.register(
      'Shout',
      {
        shout(text) {
          return `${text}!`;
        },
      }.shout,
      'string',
    );
    const frame = orders.select(
      udf({ module, export: 'taxed' }, 'long')('amount'),
      expr('shout(shop)'),
      udf((at) => [at.getTime()], 'array<int>')('at'),
    );
    expect(await valuesOf(frame)).toEqual([
      [6, 'a!', [1000]],
      [null, 'b!', [20_000]],
      [10, 'a!', [4000]],
    ]);
  });

  const outer = 1;
  test.each([
    [(amount) => amount + outer, /outer is not defined.*udf\(\{ module, export \}/],
    [(amount) => String(amount), /does not fit the type int.*row 0/],
    [async () => 1, /returned a promise/],
  ])('that fail say why: %#', async (fn, message) => {
    expect((await failureOf(() => orders.select(udf(fn, 'int')('amount')).collect())).message).toMatch(message);
  });
});

describe('a wrong query is refused by the call that made the mistake', () => {
  test.each([
    [() => orders.groupBy('shpo'), 'UNRESOLVED_COLUMN.WITH_SUGGESTION', 'Did you mean `shop`?'],
    [() => orders.agg(expr('summ(amount)')), 'UNRESOLVED_ROUTINE', 'Did you mean `sum`?'],
    [() => expr('amount >\n > 1'), 'PARSE_SYNTAX_ERROR', 'line 2, column 2:\n > 1\n ^'],
    [() => expr('('.repeat(100_000)), 'FAILED_TO_PARSE_TOO_COMPLEX', 'nested too deeply'],
    [() => col('a').cast('integr'), 'UNSUPPORTED_DATATYPE', 'Did you mean `integer`?'],
    [() => orders.select(F.upper('shop', 'shop')), 'WRONG_NUM_ARGS.WITHOUT_SUGGESTION', 'upper(col)'],
    [() => orders.filter('amount'), 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN', 'Compare it'],
    [() => orders.select('shop', F.sum('amount')), 'MISSING_GROUP_BY', 'first(shop)'],
    [() => orders.toDF('a', 'a', 'b').select('a'), 'AMBIGUOUS_REFERENCE', 'toDF'],
    [() => orders.select(F.date_format('at', 'YYYY')), 'INVALID_DATETIME_PATTERN', "'YYYY'"],
    [() => orders.writeStream, 'WRITE_STREAM_NOT_ALLOWED', 'readStream'],
    [() => col('amount') > 1, 'CANNOT_CONVERT_COLUMN', 'gt()'],
    [() => session.read.format('cvs').load('.'), 'DATA_SOURCE_NOT_FOUND', 'Did you mean `csv`?'],
    [() => session.table('nope'), 'TABLE_OR_VIEW_NOT_FOUND', 'createOrReplaceTempView'],
    [() => session.conf.set('spark.sql.shuffle.partitions', 0), 'INVALID_CONF_VALUE', 'from 1'],
    [() => createSession({ timeZone: 'Mars/Olympus' }), 'INVALID_CONF_VALUE', 'Europe/Berlin'],
  ])('%#', (action, code, remedy) => {
    expect(action).toThrow(expect.objectContaining({ code, message: expect.stringContaining(remedy) }));
  });

  test('an unknown option or setting gets a warning with the nearest', async () => {
    const misspelt = testSession({ executor: 1 });
    misspelt.conf.set('spark.sql.shuffle.partition', 2);
    await Promise.resolve();
    expect(misspelt.warnings.map(({ message }) => message.match(/`(.*)`/)[1])).toEqual([
      'executors',
      'spark.sql.shuffle.partitions',
    ]);
  });
});
