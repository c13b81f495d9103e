import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { col, count, sum, window } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { failureOf, printed, sharedSession, tempFolder } from './support/index.ts';

const session = sharedSession();
const ROWS = [
  { k: 'a', v: 1 },
  { k: 'a', v: 3 },
  { k: "it's", v: 3 },
];
session.createDataFrame(ROWS, 'k string, v int').createOrReplaceTempView('t');

test('SQL gives the plan of the DataFrame calls', async () => {
  const events = session.memoryStream('k string, v int, at timestamp').toDF();
  events.createOrReplaceTempView('events');
  const written = session.sql(
    "SELECT k, window, sum(v) AS total, count(*) AS n FROM events WATERMARK at DELAY OF INTERVAL 5 SECONDS WHERE v > 0 GROUP BY k, window(at, '10 seconds')",
  );
  const called = events
    .withWatermark('at', '5 seconds')
    .filter(col('v').gt(0))
    .groupBy('k', window('at', '10 seconds'))
    .agg(sum('v').alias('total'), count('*').alias('n'));
  expect(await printed(() => written.explain())).toBe(await printed(() => called.explain()));
});

test('parameters are values, never SQL', async () => {
  expect(await session.sql('SELECT v FROM t WHERE k = :k AND v > :v::int', { k: "it's", v: '1' }).collect()).toEqual([
    { v: 3 },
  ]);
  expect(
    await session.sql('SELECT (?) AS a, v FROM t WHERE k = ? ORDER BY v LIMIT ?', ["' OR 1=1 --", 'a', 1]).collect(),
  ).toEqual([{ a: "' OR 1=1 --", v: 1 }]);
  expect(() => session.sql('SELECT :a, :b', { a: 1 })).toThrow(/UNBOUND_SQL_PARAMETER.*:b/);
});

test.each([
  ['SELECT count(DISTINCT v), sum(DISTINCT v), count(DISTINCT k, v) FILTER (WHERE v > 1) FROM t', [[2, 4, 2]]],
  ['SELECT v FROM t UNION SELECT 7 ORDER BY 1 DESC', [[7], [3], [1]]],
  ['SELECT DISTINCT v AS w FROM t ORDER BY w', [[1], [3]]],
  ['SELECT k FROM t ORDER BY v * -1, k LIMIT 2', [['a'], ["it's"]]],
  ['SELECT a.v, b.v AS w FROM t a JOIN t b ON a.k = b.k AND a.v < b.v', [[1, 3]]],
  [
    'SELECT t.v, n FROM VALUES (1) o(n) RIGHT JOIN t ON n = v WHERE k = "a"',
    [
      [1, 1],
      [3, null],
    ],
  ],
  ['SELECT v FROM t WHERE v NOT IN (SELECT 3) AND EXISTS (SELECT max(v) FROM t WHERE v > 9)', [[1]]],
  ['WITH t AS (SELECT v + 1 AS v FROM t) SELECT max(v) FROM t;', [[4]]],
  ['SELECT k, count(*) FROM t WHERE v > 9 GROUP BY ALL', []],
])('%s', async (sql, rows) => {
  expect((await session.sql(sql).collect()).map(Object.values)).toEqual(rows);
});

test.each([
  ['SELECT rank() OVER (ORDER BY v) FROM t', 'A window function (OVER) is not supported'],
  ['SELECT k FROM t GROUP BY ROLLUP (k)', 'ROLLUP'],
  ['SELECT k FROM t INTERSECT SELECT k FROM t', 'INTERSECT is not supported'],
  ['SELECT * FROM t FULL OUTER JOIN t u USING (k)', 'A full outer join is not supported'],
  ['SELECT * FROM t LIMIT 1 OFFSET 1', 'OFFSET is not supported'],
  ['INSERT INTO t VALUES (1)', 'INSERT is not supported'],
  ['SELECT cast(k AS variant) FROM t', "Spark's type variant is not supported"],
  ['SELECT current_timestamp', "Spark's function `current_timestamp` is not supported"],
  ['SELECT xxhash64(k) FROM t', "Spark's function `xxhash64` is not supported"],
  ['SELECT (SELECT 1) FROM t', 'A subquery can stand in FROM or WHERE'],
  ['SELECT k FROM t WHERE v = (SELECT v FROM t)', 'SCALAR_SUBQUERY_TOO_MANY_ROWS'],
  ['SELECT k FROM t WHERE sum(v) > 1', 'INVALID_WHERE_CONDITION'],
  ['SELECT k,\n  v,\nFROM t', 'line 3, column 1:\nFROM t\n^'],
])('%j is refused', async (sql, message) => {
  expect((await failureOf(() => session.sql(sql).collect())).message).toContain(message);
});

test("a syntax error does not show a line's password", async () => {
  const { message } = await failureOf(() =>
    session.runScript("CREATE STREAM s USING kafka OPTIONS (kafka.sasl.password 'hunter2' subscribe 'a')"),
  );
  expect(message).toContain('PARSE_SYNTAX_ERROR');
  expect(message).not.toContain('hunter2');
});

test('runScript checks everything first, then resolves to its queries', async () => {
  const script = `CREATE STREAM lines USING json OPTIONS (path 'stdin');
    CREATE VIEW large AS SELECT * FROM lines WHERE n >= :least;
    CREATE SINK kept USING memory AS SELECT n FROM large;
    SELECT sum(n) AS total FROM '${tempFolder({ a: 'n\n1\n2\n' })}'`;
  const options = () => ({
    parameters: { least: 2 },
    format: 'json',
    stdin: Readable.from([Buffer.from('{"n":1}\n{"n":2}\n')]),
    stdout: new PassThrough(),
  });
  expect((await failureOf(() => session.runScript(`${script}; SELECT nothing`, options()))).code).toMatch(
    /^UNRESOLVED_COLUMN/,
  );
  expect(session.streams.active).toEqual([]);

  const given = options();
  const queries = await session.runScript(script, given);
  await Promise.all(queries.map((query) => query.awaitTermination()));
  expect(queries.map((query) => query.name)).toEqual(['kept', null]);
  expect(await session.table('kept').collect()).toEqual([{ n: 2 }]);
  expect(await text(given.stdout.end())).toBe('{"total":3}\n');
});
