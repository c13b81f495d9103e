// A small batch's state is synced with the log, and reaches LMDB later. Whatever reads state must see both.
import fs from 'node:fs';
import path from 'node:path';
import { collect_list } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { record, sharedSession, tempFolder } from './support/index.ts';
import { Random, seeds } from './support/random.ts';

const session = sharedSession();

function lists() {
  const [stream, checkpoint] = [session.memoryStream('k int, v int'), tempFolder()];
  const frame = stream.toDF().groupBy('k').agg(collect_list('v').alias('values'));
  const start = (partitions) => {
    session.conf.set('spark.sql.shuffle.partitions', partitions);
    return record(frame, { mode: 'update', checkpoint });
  };
  return { stream, checkpoint, start };
}

test('small batches share one LMDB transaction', async () => {
  const { stream, checkpoint, start } = lists();
  const { sync } = await start(1);
  const written = new Set();
  for (let batch = 0; batch < 100; batch++) {
    stream.addData(Array.from({ length: 1000 }, (_, k) => ({ k, v: batch })));
    await sync();
    written.add(fs.readFileSync(path.join(checkpoint, 'state/0/0/data.mdb'), 'latin1'));
  }
  // The first batch has one, and so has each that finds the tail full.
  expect(written.size).toBeGreaterThan(1);
  expect(written.size).toBeLessThan(6);
});

test.each(seeds(8))('state is whole however it is read, after batches of any size, seed %i', async (seed) => {
  const [random, model] = [new Random(seed), new Map()];
  const { stream, checkpoint, start } = lists();
  const expectModel = async (state) =>
    expect(new Map((await state.collect()).map((row) => Object.values(row)))).toEqual(model);
  let partitions = 2;
  for (let run = 0, v = 0; run < 4; run++) {
    if (random.chance(0.4)) partitions = random.pick([1, 2, 3, 16]);
    const { query, sync } = await start(partitions);
    for (let batch = random.int(0, 50); batch > 0 || model.size === 0; batch--) {
      const size = random.chance(0.05) ? 5000 : random.pick([1, 1, 30, 600]);
      const rows = random.list(size, () => ({ k: random.int(0, 5000), v: v++ }));
      for (const row of rows) model.set(row.k, [...(model.get(row.k) ?? []), row.v]);
      stream.addData(rows);
      await sync();
      if (random.chance(0.03)) await expectModel(query.state());
    }
    await query.stop();
    await expectModel(session.read.format('statestore').load(checkpoint));
  }
});
