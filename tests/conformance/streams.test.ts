import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sharedSession, tempFolder } from '../support/index.ts';
import { configure, expectErrorClass, rowsAsText, suitesIn } from './cases.ts';
import { addInput, comparableRows, frameOf } from './stream-case.ts';

const session = sharedSession();

async function start(recorded, folder, batches) {
  const query = await frameOf(session, recorded, folder)
    .writeStream.outputMode(recorded.mode)
    .option('checkpointLocation', path.join(folder, 'checkpoint'))
    .foreachBatch(async (batch, batchId) => batches.push({ batchId, rows: await rowsAsText(batch) }))
    .start();
  onTestFinished(() => query.stop());
  return query;
}

/** With more than one partition count, the query is restarted with the next after each step. */
async function replay(recorded, partitionCounts, stateMemory = '1g') {
  session.conf.set('tidemark.state.memory', stateMemory);
  const folder = tempFolder();
  const comparable = ({ rows, ...batch }) => ({ ...batch, rows: comparableRows(recorded, rows) });
  const batches = [];
  let query;
  for (const [i, step] of recorded.steps.entries()) {
    if (i === 0 || partitionCounts.length > 1) {
      await query?.stop();
      session.conf.set('spark.sql.shuffle.partitions', partitionCounts[i % partitionCounts.length]);
      query = await start(recorded, folder, batches);
    }
    addInput(recorded, folder, i);
    if (step.fails) return expectErrorClass(step.fails, () => query.processAllAvailable());
    await query.processAllAvailable();
    const actual = batches.splice(0).map((batch) => {
      const { eventTime, stateOperators } = query.recentProgress.find(({ batchId }) => batchId === batch.batchId);
      return {
        ...batch,
        watermark: eventTime.watermark ?? null,
        stateRows: stateOperators.map((operator) => operator.numRowsTotal),
      };
    });
    expect(actual.map(comparable), `step ${i}`).toEqual(step.batches.map(comparable));
  }
}

describe.each(suitesIn('streams'))('%s', (_, cases) => {
  test.each(cases.map((recorded) => [recorded.name, recorded]))('%s', async (_, recorded) => {
    configure(session, recorded.conf);
    if (recorded.refused) return expectErrorClass(recorded.refused, () => start(recorded, tempFolder(), []));
    // What Spark finds wrong only in its first batch may be refused here before the start.
    const [{ fails, ...first }] = recorded.steps;
    if (fails) return expectErrorClass(fails, () => replay({ ...recorded, steps: [{ ...first, batches: [] }] }, [3]));
    await replay(recorded, [3]);
    await replay(recorded, [2, 2, 5, 1]);
    // With one byte of memory, everything spills.
    await replay(recorded, [2, 2, 2, 1], '1');
  });
});
