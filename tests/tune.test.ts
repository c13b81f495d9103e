import fs from 'node:fs';
import { expect, test } from 'vitest';
import { runCommand } from './support/command.ts';
import { record, tempFolder, testSession } from './support/index.ts';

test('tune tries settings on the input, and touches neither the sink nor the checkpoint', async () => {
  const rows = Array.from({ length: 1_000_000 }, (_, i) => `key-${i % 1000},${i % 7},${1_700_000_000 + (i >> 12)}\n`);
  const job = `CREATE SINK sums USING json OPTIONS (path 'out', checkpointLocation 'kept') AS
    SELECT k, sum(v) FROM 'in.csv' WATERMARK timestamp_seconds(s) AS at DELAY OF INTERVAL 1 SECOND GROUP BY k, window(at, '1 minute')`;
  const cwd = tempFolder({ 'in.csv': `k,v,s\n${rows.join('')}`, 'job.sql': job });
  const { code, stdout } = await runCommand(['tune', 'job.sql', '--executors', '2'], { cwd });
  const [title, header, ...lines] = stdout.trimEnd().split('\n');
  expect([code, title]).toEqual([0, expect.stringContaining('sums, on a sample of 1,000,000 rows')]);
  expect(header.trim().split(/ {2,}/)).toEqual([
    'executors',
    'partitions',
    'rows/batch',
    'rows/s',
    'spread',
    'ms/batch',
    'state MB',
    'skew',
  ]);
  const settings = lines.slice(0, -1).map((line) => line.trim().split(/ +/).slice(0, 3).join(' '));
  expect(settings).toEqual(expect.arrayContaining(['2 2 333,333', '1 1 333,333', '2 16 333,333', '2 2 1,000,000']));
  expect(lines.at(-1)).toMatch(/^Recommended: |noise/);
  expect(fs.readdirSync(cwd).sort()).toEqual(['in.csv', 'job.sql']);
});

test('tune says when there is nothing to time', async () => {
  const cwd = tempFolder();
  const { code, stderr } = await runCommand(
    ['tune', '-e', "CREATE STREAM s (k int) USING csv OPTIONS (path '.'); SELECT count(*) FROM s"],
    { cwd },
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining('holds no rows yet')]);
});

test("progress has each stage's rows, and each partition's share of them", async () => {
  const events = testSession({ numShufflePartitions: 3 }).memoryStream('k int');
  const { query, sync } = await record(events.toDF().filter('k >= 0').groupBy('k').count(), { mode: 'update' });
  events.addData([-1, 5, 5, 5].map((k) => ({ k })));
  await sync();
  const [grouping, output] = query.lastProgress.stages;
  expect([grouping, output]).toMatchObject([
    { operator: 'aggregate', numRows: 3 },
    { operator: 'output', numRows: 1, partitions: [] },
  ]);
  expect(
    grouping.partitions.map(({ numRowsTotal, exchangeBytes }) => [numRowsTotal, exchangeBytes > 0]).sort(),
  ).toEqual([
    [0, false],
    [0, false],
    [1, true],
  ]);
});
