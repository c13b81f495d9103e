import path from 'node:path';
import { expr, session_window, udf, window } from 'tidemark/functions';
import { describe, expect, test } from 'vitest';
import { runCommand } from './support/command.ts';
import { addFile, failureOf, readJsonLines, second, sharedSession, sorted, tempFolder } from './support/index.ts';

const session = sharedSession();

/** Starts a query that records its rows, its late rows and its bad records. */
async function start(frame, { mode = 'append', ...options } = {}) {
  const seen = { rows: [], late: [], bad: [] };
  const into = (rows) => async (batch) => rows.push(...(await batch.collect()));
  const query = await frame.writeStream
    .outputMode(mode)
    .options(options)
    .foreachBatch(into(seen.rows))
    .onLateRows(into(seen.late))
    .onBadRecords(into(seen.bad))
    .start();
  return { ...seen, query };
}

describe('late rows', () => {
  test.each([
    ['tumbling', (frame) => frame.groupBy(window('t', '10 seconds')).count(), [1, 19]],
    ['sliding', (frame) => frame.groupBy(window('t', '20 seconds', '10 seconds')).count(), [1]],
    ['session', (frame) => frame.groupBy('k', session_window('t', '10 seconds')).count(), [1]],
    [
      'de-duplication, then windows',
      (frame) => frame.dropDuplicates('k', 't').groupBy(window('t', '10 seconds')).count(),
      [1, 19, 24],
    ],
  ])('are handed over whole, with their watermark: %s', async (_, aggregate, times) => {
    const stream = session.memoryStream('k string, unused array<int>, t timestamp');
    const { query, late } = await start(aggregate(stream.toDF().withWatermark('t', '5 seconds')));
    for (const batch of [[30], [1, 19, 24, null, 26]]) {
      stream.addData(batch.map((t) => ['a', [t], t && second(t)]));
      await query.processAllAvailable();
    }
    await query.stop();
    expect(late).toEqual(times.map((t) => ({ k: 'a', unused: [t], t: second(t), watermark: second(25) })));
    const counted = query.recentProgress.flatMap(({ stateOperators }) =>
      stateOperators.map((operator) => operator.numRowsDroppedByWatermark),
    );
    expect(counted.reduce((a, b) => a + b)).toBe(times.length);
  });
});

describe('bad records', () => {
  test('what fails to parse, cast or evaluate is set aside, and does not move the watermark', async () => {
    const lines = ['a,1,10', 'b,x,9000', 'c,2', 'd,0,9000', 'boom,5,9000', 'a,5,31'];
    const file = path.join(tempFolder({ in: `${lines.join('\r\n')}\r\n` }), 'in');
    const checked = udf((k) => {
      if (k === 'boom') throw new Error('no good');
      return k;
    });
    const totals = session.readStream
      .schema('k string, v string, t long')
      .csv(file)
      .withColumn('t', expr('timestamp(t)'))
      .withWatermark('t', '0 seconds')
      .groupBy(checked('k').alias('k'), window('t', '10 seconds'))
      .agg(expr('sum(10 div int(v)) AS n'))
      .select('k', 'n');
    const { query, rows, bad } = await start(totals);
    await query.processAllAvailable();
    await query.stop();
    expect(rows).toEqual([{ k: 'a', n: 10 }]);
    expect(sorted(bad).map(({ record, place, code }) => [record, place, code])).toEqual([
      [lines[1], `${file}, line 2`, 'CAST_INVALID_INPUT'],
      [lines[4], `${file}, line 5`, 'FAILED_EXECUTE_UDF'],
      [lines[2], `${file}, line 3`, 'MALFORMED_RECORD_IN_PARSING'],
      [lines[3], `${file}, line 4`, 'DIVIDE_BY_ZERO'],
    ]);
    expect(sorted(bad)[1].reason).toMatch(/no good/);
    expect(query.recentProgress[0]).toMatchObject({ numInputRows: 6, sources: [{ metrics: { numBadRecords: '4' } }] });
  });

  test('after a join, in from_json and after an aggregation, each row still counts once', async () => {
    const stream = session.memoryStream('text string');
    const table = session.createDataFrame(
      [
        [1, 1],
        [1, 2],
        [2, 1],
        [2, 0],
        [3, 5],
      ],
      'k int, d int',
    );
    const frame = stream
      .toDF()
      .selectExpr("from_json(text, 'k int').k AS k")
      .join(table, 'k')
      .groupBy('k')
      .agg(expr('sum(10 div d) AS n'))
      .selectExpr('k', '30 div (n - 2) AS x');
    const { query, rows, bad } = await start(frame, { mode: 'update' });
    stream.addData([...Array(9000).fill(['{"k":9}']), ['{"k":1}'], ['{"k":2}'], ['{"k":'], ['{"k":3}']]);
    await query.processAllAvailable();
    await query.stop();
    expect(rows).toEqual([{ k: 1, x: 2 }]);
    expect(bad.map(({ record, place }) => [JSON.parse(record), place])).toEqual([
      [{ text: '{"k":2}' }, 'row 9001 of the rows in memory'],
      [{ text: '{"k":' }, 'row 9002 of the rows in memory'],
      [{ k: 3, n: 2 }, 'a result of batch 0'],
    ]);
  });

  test('a query that is stuck says how to go on, and then does', async () => {
    const [input, root] = [tempFolder({ a: '1\nx\n3\n' }), tempFolder()];
    const run = async (options) => {
      const writer = session.readStream
        .text(input)
        .selectExpr('int(value) AS n')
        .writeStream.format('json')
        .trigger({ availableNow: true });
      await (
        await writer
          .options({ checkpointLocation: path.join(root, 'checkpoint'), ...options })
          .start(path.join(root, 'out'))
      ).awaitTermination();
    };
    expect((await failureOf(() => run({}))).message).toMatch(/line 2: 'x'\n.*badRecordsPath/);
    expect((await failureOf(() => run({ badRecordsPath: path.join(root, 'out') }))).message).toMatch(
      /folder of their own/,
    );
    await run({ badRecordsPath: path.join(root, 'bad') });
    expect(readJsonLines(path.join(root, 'out'))).toEqual([{ n: 1 }, { n: 3 }]);
    expect(readJsonLines(path.join(root, 'bad'))).toMatchObject([{ record: 'x', code: 'CAST_INVALID_INPUT' }]);
  });
});

test('a script and the command take both', async () => {
  const root = tempFolder({ 'in/a': '100\nx\n' });
  addFile(root, 'in/b', '200\n');
  addFile(root, 'in/c', '3\n');
  const script = `CREATE STREAM s (t timestamp) USING csv OPTIONS (path 'in', epochUnit 'seconds', maxFilesPerTrigger 1);
    CREATE VIEW counts AS SELECT count(*) AS n FROM s WATERMARK t DELAY OF INTERVAL 1 SECOND GROUP BY window(t, '1 minute');
    CREATE SINK kept USING noop OPTIONS (lateRowsPath 'own') AS SELECT * FROM counts;
    SELECT * FROM counts`;
  const { stderr } = await runCommand(['run', '--late-rows', 'late', '--bad-records', 'bad', '-e', script], {
    cwd: root,
  });
  expect(stderr).toMatch(/2 late, 2 malformed, 2 set aside as bad/);
  for (const folder of ['own', 'late'])
    expect(readJsonLines(path.join(root, folder))).toEqual([
      { t: second(3).toISOString(), watermark: second(99).toISOString() },
    ]);
  expect(readJsonLines(path.join(root, 'bad/sink-kept'))).toMatchObject([{ record: 'x' }]);
});
