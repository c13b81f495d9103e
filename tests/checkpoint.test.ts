import fs from 'node:fs';
import path from 'node:path';
import { count, sum, window } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { addFile, failureOf, record, sharedSession, sorted, tempFolder } from './support/index.ts';

const session = sharedSession();
const events = (folder) =>
  session.readStream.schema('k string, v int, t timestamp').json(folder).withWatermark('t', '1 hour');
const totals = (folder, length = '1 minute') =>
  events(folder).groupBy('k', window('t', length)).agg(sum('v').alias('n')).select('k', 'n');
const line = (k, v) => `${JSON.stringify({ k, v, t: 1 })}\n`;

/** A stopped query that has taken two batches. */
async function stopped() {
  const root = tempFolder({ 'in/a': line('a', 1) + line('b', 2) });
  const [folder, checkpoint] = [path.join(root, 'in'), path.join(root, 'checkpoint')];
  session.conf.set('spark.sql.shuffle.partitions', 1);
  const { query, sync } = await record(totals(folder), { mode: 'update', checkpoint });
  await sync();
  addFile(folder, 'b', line('a', 10));
  await sync();
  await query.stop();
  return {
    root,
    folder,
    checkpoint,
    resume: (frame = totals(folder)) => record(frame, { mode: 'update', checkpoint }),
  };
}

test('state lies in one LMDB store for each operator and partition, and re-hashing leaves nothing behind', async () => {
  const { folder, checkpoint, resume } = await stopped();
  expect(fs.readdirSync(path.join(checkpoint, 'state/0/0'))).toContain('data.mdb');
  session.conf.set('spark.sql.shuffle.partitions', 4);
  addFile(folder, 'c', line('a', 100) + line('b', 100));
  expect(sorted(await (await resume()).sync())).toEqual([
    { k: 'a', n: 111 },
    { k: 'b', n: 102 },
  ]);
  expect(fs.readdirSync(checkpoint).sort()).toEqual(['lock', 'log', 'metadata', 'state']);
});

test('a checkpoint can move together with its input', async () => {
  const moved = tempFolder();
  fs.cpSync((await stopped()).root, moved, { recursive: true });
  addFile(moved, 'in/c', line('a', 100));
  const { sync } = await record(totals(path.join(moved, 'in')), {
    mode: 'update',
    checkpoint: path.join(moved, 'checkpoint'),
  });
  expect(await sync()).toEqual([{ k: 'a', n: 111 }]);
});

test('a torn last record is dropped, and its batch runs again on the state before it', async () => {
  const { checkpoint, resume } = await stopped();
  const log = path.join(checkpoint, 'log');
  fs.truncateSync(log, fs.statSync(log).size - 5);
  const { batches, sync } = await resume();
  await sync();
  expect(batches).toEqual([{ batchId: 1, rows: [{ k: 'a', n: 11 }] }]);
});

test.each([
  [
    'a flipped bit in the log',
    (at) =>
      fs.writeFileSync(
        at('log'),
        fs.readFileSync(at('log')).map((byte, i) => byte ^ Number(i === 40)),
      ),
    /log is damaged/,
  ],
  ['a missing log', (at) => fs.rmSync(at('log')), /log is damaged/],
  ['missing state', (at) => fs.rmSync(at('state'), { recursive: true }), /state.0.0.data.mdb is damaged/],
  ['emptied state', (at) => fs.truncateSync(at('state/0/0/data.mdb')), /state.0.0.data.mdb is damaged/],
  ['a newer format', (at) => fs.writeFileSync(at('metadata'), '{"id":"x","format":2}'), /format 2.*Upgrade/],
  ["Spark's own", (at) => fs.writeFileSync(at('metadata'), '{"id":"x"}'), /do not carry over/],
])('%s is refused by name', async (_, damage, message) => {
  const { checkpoint, resume } = await stopped();
  damage((name) => path.join(checkpoint, name));
  expect((await failureOf(resume)).message).toMatch(message);
});

test('a query that would misread the state is refused, with the difference, and the checkpoint is untouched', async () => {
  const { folder, checkpoint, resume } = await stopped();
  const before = fs.readFileSync(path.join(checkpoint, 'log'));
  expect((await failureOf(() => resume(totals(folder, '2 minutes')))).message).toMatch(
    /KEY_SCHEMA_NOT_COMPATIBLE.*length 60 s.*length 120 s/s,
  );
  expect((await failureOf(() => resume(totals(tempFolder())))).code).toBe('STREAMING_CHECKPOINT_SOURCES_CHANGED');
  expect(fs.readFileSync(path.join(checkpoint, 'log'))).toEqual(before);
  await (await resume(totals(folder, '60 seconds'))).sync();
});

test('one checkpoint serves one query at a time', async () => {
  const { resume } = await stopped();
  await resume();
  expect((await failureOf(resume)).code).toBe('CONCURRENT_QUERY');
});

test('the log and the state stay small over many batches, and still resume', async () => {
  const checkpoint = tempFolder();
  const stream = session.memoryStream('k int');
  const frame = stream.toDF().agg(count('*').alias('n'));
  const query = await frame.writeStream
    .format('noop')
    .outputMode('update')
    .option('checkpointLocation', checkpoint)
    .start();
  for (let batch = 0; batch < 1500; batch++) {
    stream.addData([{ k: batch }]);
    await query.processAllAvailable();
  }
  await query.stop();
  expect(fs.statSync(path.join(checkpoint, 'log')).size).toBeLessThan(530_000);
  expect(query.lastProgress.stateOperators[0].customMetrics.stateOnCurrentVersionSizeBytes).toBeLessThan(1_100_000);
  stream.addData([{ k: 0 }]);
  expect(await (await record(frame, { mode: 'update', checkpoint })).sync()).toEqual([{ n: 1501 }]);
});
