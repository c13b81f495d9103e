// Spark's recorded answers, asked of Spark again through `remote`. `REMOTE_CASES=all` runs every one.
import { describe, expect, onTestFinished, test } from 'vitest';
import { asText, configure, expectErrorClass, suitesIn } from '../conformance/cases.ts';
import { checkExpression } from '../conformance/expression-case.ts';
import { addInput, comparableRows, frameOf } from '../conformance/stream-case.ts';
import { tempFolder } from '../support/index.ts';

function sampleOf(kind, oneIn) {
  const cases = suitesIn(kind)
    .flatMap(([, suite]) => suite)
    .filter(({ refused, query = '' }) => !refused && !/\buda?f\(/.test(query));
  return cases.filter((_, i) => process.env.REMOTE_CASES === 'all' || i % oneIn === 0);
}

async function replay(session, recorded) {
  const folder = tempFolder();
  const query = await asText(frameOf(session, recorded, folder))
    .writeStream.outputMode(recorded.mode)
    .format('memory')
    .queryName('output')
    .start();
  onTestFinished(() => query.stop());
  let [seenRows, seenBatches] = [0, 0];
  for (const [i, { fails, batches }] of recorded.steps.entries()) {
    addInput(recorded, folder, i);
    if (fails) return expectErrorClass(fails, () => query.processAllAvailable());
    await query.processAllAvailable();
    const table = (await session.table('output').collect()).map(Object.values);
    const [actual, expected] =
      recorded.mode === 'complete'
        ? [table, batches.at(-1).rows]
        : [table.slice(seenRows), batches.flatMap(({ rows }) => rows)];
    expect(comparableRows(recorded, actual), `step ${i}`).toEqual(comparableRows(recorded, expected));
    const progress = query.recentProgress.slice(seenBatches);
    expect(progress.map(({ batchId, eventTime }) => [batchId, eventTime.watermark ?? null])).toEqual(
      batches.map(({ batchId, watermark }) => [batchId, watermark]),
    );
    [seenRows, seenBatches] = [table.length, seenBatches + progress.length];
  }
}

export function conformanceSuites(sessionOf) {
  describe('recorded streams', () => {
    test.each(sampleOf('streams', 31).map((recorded) => [recorded.name, recorded]))('%s', (_, recorded) => {
      const session = sessionOf();
      configure(session, recorded.conf);
      const [{ fails, ...first }] = recorded.steps;
      return fails
        ? expectErrorClass(fails, () => replay(session, { ...recorded, steps: [first] }))
        : replay(session, recorded);
    });
  });

  describe('recorded expressions', () => {
    test.each(sampleOf('expressions', 20).map((recorded) => [recorded.expr, recorded.schema, recorded]))(
      '%s on %s',
      (_, __, recorded) => checkExpression(sessionOf(), recorded),
    );
  });
}
