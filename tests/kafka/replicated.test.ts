import { expect, test } from 'vitest';
import { sharedSession, tempFolder } from '../support/index.ts';
import { describeWithKafka } from '../support/needs.ts';
import { numbers, useCluster } from './cluster.ts';

describeWithKafka(
  'a Kafka cluster of three brokers',
  () => {
    const kafka = useCluster(() => ({ size: 3 }));
    const session = sharedSession();

    test('a copy from topic to topic is exact while leaders move and die', { timeout: 300_000 }, async () => {
      const [input, topic] = [await kafka.topic({ partitions: 6 }), await kafka.topic({ partitions: 6 })];
      await kafka.send(
        input,
        numbers(0, 3000).map((value, i) => ({ value, key: value, partition: i % 6 })),
      );
      let batchesLeft = 0;
      const query = await session.readStream
        .format('kafka')
        .options(kafka.options({ subscribe: input, startingOffsets: 'earliest', maxOffsetsPerTrigger: 60 }))
        .load()
        .select('key', 'value')
        .writeStream.format('kafka')
        .options(kafka.options({ topic, exactlyOnce: true, checkpointLocation: tempFolder() }))
        .start();
      session.streams.on('progress', () => batchesLeft--);
      const someBatches = () => (
        (batchesLeft = 3),
        expect.poll(() => query.exception ?? batchesLeft <= 0, { timeout: 120_000 }).toBe(true)
      );
      await someBatches();
      await kafka.brokers[1].stop('SIGTERM');
      await someBatches();
      await kafka.brokers[2].stop('SIGKILL');
      expect(query.lastProgress.sources[0].metrics.maxOffsetsBehindLatest).not.toBe('0');
      await query.processAllAvailable();
      await expect.poll(() => kafka.consume(topic).sort(), { timeout: 30_000 }).toEqual(numbers(0, 3000).sort());
    });
  },
  ['kcat'],
);
