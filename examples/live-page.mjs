// Makes up orders as they would come in, and shows their query on the web page until Ctrl-C.
import { setTimeout as sleep } from 'node:timers/promises';
import { createSession } from 'tidemark';
import { count, sum, window } from 'tidemark/functions';
import { serveUi } from 'tidemark/ui';

const SHOPS = ['harbour', 'station', 'market', 'airport', 'old town', 'campus', 'riverside', 'arcade'];

async function* orders() {
  for (;;) {
    await sleep(50);
    const rush = 1 + 0.6 * Math.sin(Date.now() / 7000);
    for (let i = 0; i < 400 * rush; i++) {
      const lagMs = Math.random() < 0.0005 ? 30_000 : 2000 * Math.random();
      const shop = SHOPS[Math.floor(SHOPS.length * Math.random() ** 2)];
      yield { shop, amount: Math.floor(60 * Math.random()), at: new Date(Date.now() - lagMs) };
    }
  }
}

const session = createSession({ numShufflePartitions: 4, timeZone: 'UTC' });
const { url } = await serveUi(session, { port: Number(process.argv[2] ?? 4040) });
await session.readStream
  .schema('shop string, amount int, at timestamp')
  .from(orders())
  .filter('amount > 0')
  .withWatermark('at', '5 seconds')
  .groupBy('shop', window('at', '10 seconds'))
  .agg(count('*').alias('orders'), sum('amount').alias('revenue'))
  .writeStream.queryName('revenue')
  .format('noop')
  .trigger({ processingTime: '200 milliseconds' })
  .start();
console.log(`${url}/#revenue`);
