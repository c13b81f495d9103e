// Departure delays by airport and week, from 20,000 real US flights of early 2001 (US Bureau of Transportation
// Statistics, by way of the npm package vega-datasets). Each week is printed when the watermark closes it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createSession } from 'tidemark';
import { avg, col, count, desc, max, round, window } from 'tidemark/functions';

// The flights arrive as a folder of files, each some days' worth, as from an export job.
const flights = JSON.parse(
  fs.readFileSync(new URL('../data/flights-20k.json', import.meta.resolve('vega-datasets')), 'utf8'),
);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'flights-'));
for (let from = 0; from < flights.length; from += 1000) {
  fs.writeFileSync(
    path.join(folder, `${String(from).padStart(5, '0')}.json`),
    JSON.stringify(flights.slice(from, from + 1000)),
  );
}

const session = createSession({ timeZone: 'UTC' });
const query = await session.readStream
  .schema('date timestamp, origin string, delay int')
  .options({ timestampFormat: 'yyyy/MM/dd HH:mm', maxFilesPerTrigger: 1 })
  .json(folder)
  .withWatermark('date', '6 hours')
  // Windows count from 1970, which began on a Thursday. Four days on is Monday.
  .groupBy('origin', window('date', '7 days', '7 days', '4 days'))
  .agg(count('*').alias('flights'), round(avg('delay'), 1).alias('mean_delay'), max('delay').alias('worst_delay'))
  .select(col('window.start').cast('date').alias('week'), 'origin', 'flights', 'mean_delay', 'worst_delay')
  .writeStream.trigger({ availableNow: true })
  .foreachBatch(async (closed, batchId) => {
    const airports = await closed.count();
    if (airports === 0) return;
    console.log(`Batch ${batchId}: the watermark has closed a week, for ${airports} airports. The busiest:`);
    await closed.orderBy(desc('flights'), 'origin').limit(5).show();
  })
  .start();

try {
  await query.awaitTermination();
  const { eventTime, stateOperators } = query.lastProgress;
  console.log(
    `The watermark stands at ${eventTime.watermark}, with ${stateOperators[0].numRowsTotal} groups still open.`,
  );
} finally {
  await session.stop();
  fs.rmSync(folder, { recursive: true });
}
