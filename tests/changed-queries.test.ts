import path from 'node:path';
import { expr, session_window, window } from 'tidemark/functions';
import { describe, expect, test } from 'vitest';
import { contentsOf, failureOf, record, second, sorted, tempFolder, testSession } from './support/index.ts';

describe.each(['1g', '1'])('with a stateMemory of %s', (stateMemory) => {
  /** Each call is one run on the same checkpoint, over rows of key, value and second. */
  function runs(keys = () => ['k', window('t', '10 seconds')], mode = 'update') {
    const session = testSession({ stateMemory });
    const stream = session.memoryStream('k string, v int, w int, t timestamp');
    const checkpoint = path.join(tempFolder(), 'checkpoint');
    const run = async (
      aggregates,
      rows,
      { delay = '1 minute', where = 'true', having = 'true', groupBy = keys() } = {},
    ) => {
      session.warnings.length = 0;
      const groups = stream.toDF().where(where).withWatermark('t', delay).groupBy(groupBy).agg(aggregates.map(expr));
      const { query, sync } = await record(groups.where(having).drop('window', 'session_window'), { mode, checkpoint });
      stream.addData(rows.map(([k, v, t]) => ({ k, v, w: 100 * v, t: second(t) })));
      const output = await sync();
      await query.stop();
      return sorted(output.map(Object.values));
    };
    const warnings = () =>
      session.warnings.filter(({ code }) => code.startsWith('AGGREGATE')).map(({ message }) => message);
    return { run, checkpoint, warnings };
  }

  test('an added aggregate is null for the windows that were open, also after further restarts', async () => {
    const { run, warnings } = runs();
    await run(['sum(v)'], [['a', 1, 1]]);
    const both = ['count(*)', 'sum(v)', 'collect_list(w)'];
    expect(
      await run(both, [
        ['a', 2, 2],
        ['a', 3, 12],
      ]),
    ).toEqual([
      ['a', 1, 3, [300]],
      ['a', null, 3, null],
    ]);
    expect(warnings()).toEqual([
      expect.stringMatching(/count\(1\).*collect_list\(w\).*null for the windows that were open/),
    ]);
    expect(
      await run(both, [
        ['a', 4, 3],
        ['a', 5, 13],
      ]),
    ).toEqual([
      ['a', 2, 8, [300, 500]],
      ['a', null, 7, null],
    ]);
    expect(warnings()).toEqual([]);
    expect(
      await run(
        ['max(v)', 'count(*)'],
        [
          ['a', 6, 14],
          ['a', 7, 24],
        ],
      ),
    ).toEqual([
      ['a', 7, 1],
      ['a', null, 3],
    ]);
  });

  test('a session that merges with one that was open has missed rows too', async () => {
    const { run } = runs(() => ['k', session_window('t', '5 seconds')], 'append');
    await run(['sum(v)'], [['a', 1, 1]]);
    const rows = [
      ['a', 2, 10],
      ['a', 4, 6],
      ['a', 8, 30],
      ['end', 0, 500],
    ];
    expect(await run(['sum(v)', 'count(*)'], rows)).toEqual([
      ['a', 7, null],
      ['a', 8, 1],
    ]);
  });

  test('with no window, an added aggregate counts from the change on', async () => {
    const { run, warnings } = runs(() => ['k'], 'complete');
    await run(
      ['sum(v)'],
      [
        ['a', 1, 1],
        ['b', 1, 1],
      ],
    );
    expect(await run(['sum(v)', 'count(*)'], [['a', 2, 2]])).toEqual([
      ['a', 3, 1],
      ['b', 1, 0],
    ]);
    expect(warnings()).toEqual([expect.stringMatching(/count\(1\).*only the rows from now on/)]);
  });

  test('aggregates can be reordered and dropped, when rows were stored without being aggregated too', async () => {
    const { run, warnings } = runs();
    const many = Array.from({ length: 20_000 }, (_, i) => [`k${i}`, i, 1]);
    await run(['sum(v)', 'max(w)', 'min(v + w)'], many);
    expect(await run(['min(v + w)', 'sum(v)'], [['k19999', 20_000, 2]])).toEqual([['k19999', 2_019_899, 39_999]]);
    expect(warnings()).toEqual([expect.stringMatching(/no longer in the query.*max\(w\)/)]);
  });

  test('the filter and the delay can change, and the watermark does not move back', async () => {
    const { run } = runs(undefined, 'append');
    expect(
      await run(
        ['sum(v)'],
        [
          ['a', 1, 1],
          ['a', 2, 25],
        ],
        { delay: '10 seconds' },
      ),
    ).toEqual([['a', 1]]);
    const rows = [
      ['a', 4, 2],
      ['a', 8, 26],
      ['a', -1, 27],
      ['end', 1, 100],
    ];
    expect(await run(['sum(v)'], rows, { where: 'v > 0' })).toEqual([['a', 10]]);
  });

  test.each([
    ['comes', ['true', 'window.start >= timestamp_seconds(10)'], [['a', 2]]],
    [
      'goes',
      ['window.end > timestamp_seconds(10)', 'true'],
      [
        ['a', 2],
        ['a', 3],
      ],
    ],
  ])('a filter on the window itself %s', async (_, [before, after], expected) => {
    const { run } = runs(() => ['k', window('t', '20 seconds', '10 seconds')]);
    await run(['sum(v)'], [['a', 1, 5]], { having: before });
    expect(await run(['sum(v)'], [['a', 2, 15]], { having: after })).toEqual(expected);
  });

  test('a changed key or window is refused with the difference, and nothing is touched', async () => {
    const { run, checkpoint } = runs();
    await run(['sum(v)'], [['a', 1, 1]]);
    const before = contentsOf(checkpoint);
    const refusal = async (groupBy) => (await failureOf(() => run(['max(v)'], [], { groupBy }))).message;
    expect(await refusal(['w', window('t', '10 seconds')])).toMatch(
      /KEY_SCHEMA.*checkpoint: .*k: string\n.*this query: .*w: int/s,
    );
    expect(await refusal(['k', window('t', '20 seconds')])).toMatch(/length 10 s.*length 20 s/s);
    expect(contentsOf(checkpoint)).toEqual(before);
  });
});
