// What is printed, against Spark's own text.
import fs from 'node:fs';
import path from 'node:path';
import { col, collect_list, session_window, split, window } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { printed, ROOT, tempFolder, testSession } from './support/index.ts';

const sparkText = (name) => fs.readFileSync(path.join(ROOT, 'tests/fixtures/spark-output', name), 'utf8');
const operatorsOf = (plan) =>
  [...plan.matchAll(/^[ :+-]*(?:\*\(\d+\) )?(\w+)(?:.*functions=\[(partial_|merge_)?)?/gm)].map(
    ([, name, phase = '']) => phase + name,
  );

function demo() {
  const session = testSession({ timeZone: 'Europe/Berlin', numShufflePartitions: 1 });
  const stream = session.memoryStream('key string, value string');
  const frame = stream
    .toDF()
    .withColumn('tokens', split('value', ','))
    .selectExpr('tokens[0] AS id', 'cast(tokens[1] AS int) AS v', 'cast(tokens[2] AS long) AS second')
    .withColumn('event_time', col('second').cast('timestamp'))
    .withWatermark('event_time', '10 seconds')
    .groupBy('id', window('event_time', '5 seconds'))
    .agg(collect_list('v').alias('vs'), collect_list('second').alias('seconds'));
  return { stream, frame };
}

test("printSchema gives Spark's text", async () => {
  expect(await printed(() => demo().frame.printSchema())).toBe(sparkText('schema.txt'));
});

test("the console sink gives Spark's text, and explain then shows the run's values", async () => {
  const { stream, frame } = demo();
  let query;
  const text = await printed(async () => {
    query = await frame.writeStream.format('console').option('truncate', false).start();
    for (const value of ['1,1,1', '1,1,6', '1,2,6', '1,3,16']) {
      stream.addData([{ value }]);
      await query.processAllAvailable();
    }
  });
  expect(text).toBe(sparkText('console.txt'));
  const plan = await printed(() => query.explain());
  expect(plan).toContain(
    'WriteToDataSourceV2 MicroBatchWrite[epoch: 4, writer: ConsoleWriter[numRows=20, truncate=false]]',
  );
  expect(plan).toContain(`runId = ${query.runId}, opId = 0, ver = 4, numPartitions = 1], Append, 0, 6000`);
  expect(operatorsOf(plan)).toEqual(operatorsOf(sparkText('explain-after.txt')));
});

test("explain has Spark's operator tree", async () => {
  const plan = await printed(() => demo().frame.explain());
  // Spark writes the split out three times. Here it is computed once, in a projection of its own.
  expect(operatorsOf(plan)).toEqual(operatorsOf(sparkText('explain-before-start.txt')).toSpliced(-1, 0, 'Project'));
  expect(plan).toContain('Exchange hashpartitioning(id, window-T10000ms, 1), REQUIRED_BY_STATEFUL_OPERATOR');
});

test('explain shows pruned columns, pushed filters, unions and sessions', async () => {
  const events = testSession().readStream.schema('k string, unused int, v int, t timestamp').csv(tempFolder());
  const frame = events
    .union(events)
    .withWatermark('t', '1 second')
    .filter('v > 1')
    .groupBy('k', session_window('t', '5 seconds'))
    .count();
  const plan = await printed(() => frame.explain());
  expect(plan).not.toContain('unused');
  expect(operatorsOf(plan).join(' ')).toBe(
    'HashAggregate SessionWindowStateStoreSave MergingSessions SessionWindowStateStoreRestore Exchange partial_HashAggregate Project Filter EventTimeWatermark Union Filter StreamingRelation Filter StreamingRelation',
  );
});

test("show gives Spark's tables", async () => {
  const rows = [
    ['a\tb\nc', null, Buffer.from('ab'), [1, null], '日本語'],
    ['x'.repeat(30), 1.5, null, [], '😀'],
  ];
  const frame = testSession().createDataFrame(rows, 's string, d double, b binary, l array<int>, u string');
  expect(await printed(() => frame.show())).toBe(`\
+--------------------+----+-------+---------+------+
|                   s|   d|      b|        l|     u|
+--------------------+----+-------+---------+------+
|             a\\tb\\nc|NULL|[61 62]|[1, NULL]|日本語|
|xxxxxxxxxxxxxxxxx...| 1.5|   NULL|       []|    😀|
+--------------------+----+-------+---------+------+

`);
  expect(await printed(() => frame.show(1, false))).toBe(`\
+-------+----+-------+---------+------+
|s      |d   |b      |l        |u     |
+-------+----+-------+---------+------+
|a\\tb\\nc|NULL|[61 62]|[1, NULL]|日本語|
+-------+----+-------+---------+------+
only showing top 1 row
`);
});

test('control characters in data do not reach the terminal', async () => {
  expect(
    await printed(() =>
      testSession()
        .createDataFrame([['\x1b[2J']], 's string')
        .show(),
    ),
  ).toContain('|\\u001b[2J|');
});
