// Visits to stores, where each store has its own idea of how long a pause ends one.
import { createSession } from 'tidemark';
import { count, session_window, sum, udf } from 'tidemark/functions';

async function* purchases() {
  const at = (minute) => new Date(Date.UTC(2026, 0, 1, 12, minute));
  for (const minute of [0, 4, 20]) {
    yield { store: 'kiosk', amount: 3, at: at(minute) };
    yield { store: 'furniture', amount: 200, at: at(minute) };
  }
  // Only a later row can tell that the visits before it are over.
  yield { store: 'kiosk', amount: 1, at: at(59) };
}

const gap = udf((store) => (store === 'furniture' ? '30 minutes' : '5 minutes'), 'string');
const visits = createSession({ timeZone: 'UTC' })
  .readStream.schema('store string, amount int, at timestamp')
  .from(purchases())
  .withWatermark('at', '1 minute')
  .groupBy('store', session_window('at', gap('store')))
  .agg(count('*').alias('purchases'), sum('amount').alias('spent'))
  .selectExpr('store', "date_format(session_window.start, 'HH:mm') AS start", 'purchases', 'spent');

for await (const { rows } of visits.writeStream.batches()) {
  for (const { store, start, purchases, spent } of rows) console.log(`${store} at ${start}: ${purchases} for ${spent}`);
}
