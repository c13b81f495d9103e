// The same program, here and there, must give the same result.
import path from 'node:path';
import { col, lit } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { contentsOf, failureOf, printed, sorted, tempFolder, testSession } from '../support/index.ts';

const linesIn = (folder) =>
  Object.entries(contentsOf(folder))
    .filter(([name]) => !/(^|\/)[._]/.test(name))
    .flatMap(([name, bytes]) =>
      bytes
        .toString()
        .split('\n')
        .filter(Boolean)
        .map((line) => `${path.dirname(name)}: ${line}`),
    )
    .sort();

export function frameTests(sessionOf) {
  const onBoth = async (program) => {
    const here = await program(testSession());
    expect(await program(sessionOf())).toEqual(here);
    return here;
  };

  test('collect gives the same JavaScript values, of every type', async () => {
    const ddl = `b boolean, y tinyint, s smallint, i int, l long, f float, d double, m decimal(38,10), small decimal(5,2), t string, x binary,
      day date, at timestamp, list array<struct<\`1\`: long, __proto__: string>>, pairs map<string, array<double>>`;
    const rows = [
      [
        true,
        -128,
        -32768,
        -(2 ** 31),
        -(2n ** 63n),
        0.1,
        -0,
        '-1234567890123456789012345678.0123456789',
        '1.50',
        '\ufeff😀',
        Uint8Array.of(0, 255),
        '0001-01-01',
        '1969-12-31 23:59:59.999999',
        [{ 1: 2n ** 53n + 1n, ['__proto__']: 'p' }, null],
        new Map([['__proto__', [NaN, null]]]),
      ],
      [
        false,
        1,
        2,
        3,
        4,
        Infinity,
        5e-324,
        '0',
        '-0.01',
        '',
        Uint8Array.of(),
        '9999-12-31',
        '9999-12-31 23:59:59.000001',
        [],
        new Map(),
      ],
      Array(15).fill(null),
    ];
    const more = ['unix_micros(at)', 'NULL', "INTERVAL '1-2' YEAR TO MONTH", "at - TIMESTAMP '1970-01-01 00:00:00'"];
    expect(
      await onBoth((session) =>
        session
          .createDataFrame(rows, ddl)
          .selectExpr('*', ...more)
          .collect(),
      ),
    ).toHaveLength(3);
    expect(await onBoth((session) => session.createDataFrame([], ddl).count())).toBe(0);
    expect(
      await onBoth(
        async (session) =>
          (await session.sql("SELECT repeat('x', id) AS s FROM VALUES (6000000) t(id)").collect())[0].s.length,
      ),
    ).toBe(6e6);
  });

  test('names and literals stay text', async () => {
    const names = ['a`b', "'); DROP TABLE x; --", '${env:HOME}', 'a.b', 'A b', 'window', '1', 'é\\n\n%_\\'];
    const rows = await onBoth((session) => {
      const frame = session.createDataFrame([names], names.map((_, i) => `c${i} string`).join()).toDF(...names);
      const columns = names.map((name) => col(`\`${name.replaceAll('`', '``')}\``));
      const nested = frame.selectExpr('struct(*) AS s').groupBy('s').count().select('s.*');
      return nested
        .filter(columns.map((column, i) => column.equalTo(lit(names[i]))).reduce((a, b) => a.and(b)))
        .collect();
    });
    expect(rows).toEqual([Object.fromEntries(names.map((name) => [name, name]))]);
  });

  test.each([
    'SELECT k, sum(n) AS n, 1 AS one FROM t GROUP BY 1, 3 HAVING count(DISTINCT n) > 0 ORDER BY max(n) DESC NULLS LAST LIMIT 5',
    'SELECT a.k, b.n FROM t a LEFT JOIN t b ON a.n = b.n + 1 UNION SELECT k, n FROM t ORDER BY 1, 2',
    'SELECT * FROM t WHERE n > (SELECT min(n) FROM t) AND k NOT IN (SELECT k FROM t WHERE n = 3) AND EXISTS (SELECT 1 FROM t u WHERE u.n < t.n)',
    'SELECT k, p, v, m.* FROM t LATERAL VIEW OUTER posexplode(sequence(1, n)) e AS p, v LATERAL VIEW explode(map(k, n)) m ORDER BY 1, 2, 3, 4, 5',
    'SELECT transform(array(1, n), k -> aggregate(array(k, n), 0, (n, x) -> n + x + k)) AS r FROM t ORDER BY n',
  ])('%s', async (sql) => {
    const rows = await onBoth((session) => {
      session
        .createDataFrame(
          [
            ['a', 1],
            ['a', 2],
            ['b', 3],
          ],
          'k string, n int',
        )
        .createOrReplaceTempView('t');
      return session.sql(sql).collect();
    });
    expect(rows).not.toEqual([]);
  });

  test('a plan of many steps is sent whole', async () => {
    const steps = (session) =>
      Array.from({ length: 80 }).reduce(
        (frame) => frame.limit(5).selectExpr('n + 1 AS n'),
        session.sql('SELECT 0 AS n'),
      );
    expect(await onBoth((session) => steps(session).collect())).toEqual([{ n: 80 }]);
  });

  test('CSV is read with the same quoting, given a schema or not', async () => {
    const folder = tempFolder({ 'day=1/a[1].csv': 'k,n\n"say ""hi"", \\",1\n"two\nlines",2\n' });
    const expected = [
      { k: 'say "hi", \\', n: 1 },
      { k: 'two\nlines', n: 2 },
    ];
    expect(
      await onBoth((session) => session.read.schema('k string, n int').csv(folder, { header: true }).collect()),
    ).toMatchObject(expected);
    expect(await onBoth((session) => session.read.load(path.join(folder, 'day=1/a[1].csv')).collect())).toEqual(
      expected,
    );
  });

  test.each(['csv', 'json'])('%s is written as the same text', async (format) => {
    const lines = await onBoth(async (session) => {
      const rows = [
        ['a', 'say "hi", \\', '2026-01-01 00:00:00'],
        ['b', '', '2026-01-01 00:00:00.000001'],
        ['b', null, null],
      ];
      const frame = session.createDataFrame(rows, 'k string, `the text` string, at timestamp');
      const folder = path.join(tempFolder(), 'out');
      await frame
        .selectExpr('*', format === 'json' ? "map('x', array(struct(at))) AS nested" : '1')
        .write.format(format)
        .partitionBy('k')
        .save(folder);
      return linesIn(folder);
    });
    expect(lines).toHaveLength(3);
  });

  test('Parquet that the cluster writes is read here', async () => {
    const [folder, sql] = [
      path.join(tempFolder(), 'out'),
      "SELECT 1.25 AS m, TIMESTAMP '2026-01-01 00:00:00.5' AS at, array('a') AS list",
    ];
    await sessionOf().sql(sql).write.parquet(folder);
    expect(sorted(await onBoth((session) => session.read.parquet(folder).collect()))).toEqual(
      await testSession().sql(sql).collect(),
    );
  });

  test("Spark's errors keep their class, and explain shows Spark's plan", async () => {
    const frameOf = (session) => session.read.text(tempFolder({ a: 'x\n' })).selectExpr('int(value)');
    expect(await onBoth(async (session) => (await failureOf(() => frameOf(session).collect())).code)).toBe(
      'CAST_INVALID_INPUT',
    );
    expect((await failureOf(() => sessionOf().read.schema('a int').json('/no/such/folder').count())).code).toBe(
      'PATH_NOT_FOUND',
    );
    expect(await printed(() => frameOf(sessionOf()).explain())).toMatch(/Physical Plan.*FileScan text/s);
  });
}
