import { expect, test } from 'vitest';
import { record, sharedSession, sorted, tempFolder } from '../support/index.ts';
import { Random, seeds } from '../support/random.ts';
import { modelOf } from './model.ts';
import { configure, frameOf, randomQuery, randomSteps, SCHEMA } from './scenario.ts';

const sessions = [sharedSession({ executors: 1 }), sharedSession({ executors: 3 })];

/** Gives the batches of each step. Between steps it may restart, on another partition count or the same. */
async function* run(random, query, steps, aggregates = undefined) {
  const session = random.pick(sessions);
  const stream = session.memoryStream(SCHEMA);
  const checkpoint = tempFolder();
  let [running, partitions] = [undefined, random.int(1, 5)];
  for (const rows of steps) {
    if (!running || random.chance(0.3)) {
      await running?.query.stop();
      if (random.chance(0.5)) partitions = random.int(1, 5);
      configure(session, query, partitions, aggregates ? { pick: ([most]) => most } : random);
      running = await record(frameOf(stream.toDF(), query, aggregates), { mode: query.mode, checkpoint });
    }
    stream.addData(rows);
    await running.query.processAllAvailable();
    yield running.batches.splice(0).map(({ batchId, rows }) => {
      const { eventTime, numInputRows, stateOperators } = running.query.recentProgress.find(
        (progress) => progress.batchId === batchId,
      );
      const [
        { numRowsDroppedByWatermark: dropped, numRowsTotal: total, numRowsUpdated: updated, numRowsRemoved: removed },
      ] = stateOperators;
      return {
        batchId,
        watermark: Date.parse(eventTime.watermark),
        inputRows: numInputRows,
        dropped,
        total,
        updated,
        removed,
        rows: sorted(rows),
      };
    });
  }
}

async function expectAgreement(random, query, steps) {
  const model = modelOf(query);
  let step = 0;
  for await (const batches of run(random, query, steps)) {
    const expected = model.add(steps[step++]).map((batch) => ({ ...batch, rows: sorted(batch.rows) }));
    // Comparing text first spares a slow walk over large results that agree.
    if (JSON.stringify(batches) !== JSON.stringify(expected))
      expect(batches, `step ${step} of ${JSON.stringify(query)}`).toEqual(expected);
  }
  expect(step).toBe(steps.length);
}

test.each(seeds(200))('a small stream agrees with the model, seed %i', async (seed) => {
  const random = new Random(seed);
  await expectAgreement(
    random,
    randomQuery(random),
    randomSteps(random, { steps: random.int(2, 8), rows: 30, keys: random.int(1, 4) }),
  );
});

// These are large enough for partial aggregation to step aside, and for snapshots and compaction to happen.
test.each([
  [{ kind: 'window', length: 500, slide: 500, offset: 0 }, 'update', 100_000],
  [{ kind: 'window', length: 700, slide: 500, offset: 100 }, 'append', 20_000],
  [{ kind: 'window', length: 2000, slide: 1000, offset: 0 }, 'append', 10],
  [{ kind: 'session', gap: undefined }, 'append', 30_000],
  [{ kind: 'session', gap: 50 }, 'append', 150],
  [{ kind: 'duplicates' }, 'append', 50_000],
])('a large stream agrees with the model: %j, %s, %i keys', async (grouping, mode, keys) => {
  const random = new Random(keys);
  const query = { grouping, mode, delay: 1000, noDataBatches: true, allowMultiple: true };
  await expectAgreement(random, query, randomSteps(random, { steps: 6, rows: 16_000, keys }));
});

test.each(seeds(12))('sums of doubles are the same to the last bit in any layout, seed %i', async (seed) => {
  const random = new Random(seed);
  const [query, steps] = [randomQuery(random), randomSteps(random, { steps: 4, rows: 3000, keys: 12 })];
  const aggregates = { total: 'sum(v * 1.1e0 + t / 7)', spread: 'var_pop(v / 3)' };
  const results = [];
  for (const layoutSeed of [1, 2, 3]) {
    const all = [];
    for await (const batches of run(new Random(seed * 3 + layoutSeed), query, steps, aggregates)) all.push(batches);
    results.push(JSON.stringify(all));
  }
  expect(new Set(results).size).toBe(1);
});
