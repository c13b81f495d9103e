// Feeds one click at a time, and shows what the watermark does with each: windows of 10 seconds, a delay of 5.
import { createSession } from 'tidemark';
import { window } from 'tidemark/functions';

const session = createSession();
const clicks = session.memoryStream('at timestamp');
const query = await clicks
  .toDF()
  .withWatermark('at', '5 seconds')
  .groupBy(window('at', '10 seconds'))
  .count()
  .selectExpr('unix_seconds(window.start) AS start', 'count')
  .writeStream.foreachBatch(async (closed) => {
    for (const { start, count } of await closed.collect())
      console.log(`  the window from ${start} closes with ${count}`);
  })
  .start();

for (const second of [1, 14, 2, 15, 3, 26]) {
  console.log(`a click at ${second}`);
  clicks.addData([{ at: new Date(second * 1000) }]);
  await query.processAllAvailable();
  const {
    eventTime,
    stateOperators: [state],
  } = query.lastProgress;
  if (state.numRowsDroppedByWatermark > 0) console.log('  it is late, and is dropped');
  console.log(`  watermark ${Date.parse(eventTime.watermark) / 1000}, open windows ${state.numRowsTotal}`);
}
await session.stop();
