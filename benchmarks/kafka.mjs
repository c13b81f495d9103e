// The tumbling workload read from a real broker, beside a plain kafkajs consumer that does the same sums in a Map.
// It needs Java, Maven and kcat: npm run bench:kafka
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Kafka, logLevel } from 'kafkajs';
import { startKafka } from '../tests/support/kafka.mjs';
import { LAST_SECOND } from './inputs.mjs';
import { jobOf, measure } from './measure.mjs';

const TOPIC = 'readings';
const job = jobOf('tumbling');

/** Like Tidemark's, its rate leaves out the first quarter of the input. */
async function plainConsumer(kafka, groupId) {
  const consumer = kafka.consumer({ groupId });
  await consumer.subscribe({ topic: TOPIC, fromBeginning: true });
  const groups = new Map();
  let [rows, warm] = [0, undefined];
  await new Promise((resolve) => {
    const eachBatch = async ({ batch }) => {
      for (const { value } of batch.messages) {
        const [k, v, at] = value.toString().split(',');
        const key = `${k} ${Math.floor(at / 5)}`;
        let group = groups.get(key);
        if (!group) groups.set(key, (group = { n: 0, sum: 0, max: -Infinity, at: Number(at) }));
        group.n++;
        group.sum += Number(v);
        group.max = Math.max(group.max, Number(v));
      }
      rows += batch.messages.length;
      if (rows >= job.rows / 4) warm ??= { rows, ms: performance.now() };
      if (rows === job.rows) resolve();
    };
    consumer.run({ eachBatch });
  });
  const rate = (1000 * (rows - warm.rows)) / (performance.now() - warm.ms);
  await consumer.disconnect();
  const closed = [...groups.values()].filter(({ at }) => at < LAST_SECOND);
  return {
    rate,
    totals: closed.reduce(([count, n, x], group) => [count + 1, n + group.n, x + group.sum + group.max], [0, 0, 0]),
  };
}

const cluster = await startKafka();
try {
  const kafka = new Kafka({ brokers: [cluster.servers], logLevel: logLevel.NOTHING });
  const admin = kafka.admin();
  await admin.createTopics({ topics: [{ topic: TOPIC }], waitForLeaders: false });
  await admin.disconnect();
  const { folder } = job;
  for (const file of fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.txt'))
    .sort()) {
    execFileSync('kcat', [
      '-P',
      '-b',
      cluster.servers,
      '-t',
      TOPIC,
      '-X',
      'enable.idempotence=true',
      '-l',
      path.join(folder, file),
    ]);
  }
  const options = {
    'kafka.bootstrap.servers': cluster.servers,
    subscribe: TOPIC,
    startingOffsets: 'earliest',
    maxOffsetsPerTrigger: job.rows / 8,
    valueFormat: 'csv',
  };
  const runs = [];
  for (let run = 0; run < 3; run++)
    runs.push(measure('tidemark', { ...job, format: 'kafka', folder: undefined, options }));
  const [ours, theirs] = [runs.sort((a, b) => a.rate - b.rate)[1], await plainConsumer(kafka, 'plain')];
  deepStrictEqual(ours.totals, theirs.totals, 'The results differ.');
  console.log('| Workload | Tidemark, M rows/s | kafkajs, M rows/s | Ratio |\n| --- | --- | --- | --- |');
  console.log(
    `| tumbling | ${(ours.rate / 1e6).toFixed(1)} | ${(theirs.rate / 1e6).toFixed(2)} | ${(ours.rate / theirs.rate).toFixed(1)} |`,
  );
} finally {
  await cluster.stop();
}
