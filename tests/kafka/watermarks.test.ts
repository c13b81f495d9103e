import { window } from 'tidemark/functions';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { record, second, sharedSession } from '../support/index.ts';
import { describeWithKafka } from '../support/needs.ts';
import { useCluster } from './cluster.ts';

describeWithKafka('watermarks on Kafka', () => {
  const kafka = useCluster();
  const session = sharedSession();
  beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true }));
  afterEach(() => void vi.useRealTimers());
  const wait = (seconds) => vi.setSystemTime(Date.now() + 1000 * seconds);
  const send = (topic, partition, from, to) =>
    kafka.send(
      topic,
      Array.from({ length: to - from }, (_, i) => ({ partition, value: `{"t":${from + i}}` })),
    );
  const start = (topic, watermark, options = {}) => {
    const source = kafka.options({ subscribe: topic, valueFormat: 'json', startingOffsets: 'earliest', ...options });
    const events = session.readStream.format('kafka').schema('t timestamp').options(source).load();
    return record(events.withWatermark('t', '5 seconds', watermark).groupBy(window('t', '10 seconds')).count());
  };
  const total = (rows) => rows.reduce((sum, { count }) => sum + count, 0);
  const watermarkOf = (query) => Date.parse(query.lastProgress.eventTime.watermark) / 1000;

  test.each([
    [true, 4000],
    [false, 3100],
  ])('with perPartition %s, of two partitions 1,000 s apart, %i rows are kept', async (perPartition, kept) => {
    const topic = await kafka.topic({ partitions: 3 });
    await send(topic, 0, 1000, 3000);
    await send(topic, 1, 0, 2000);
    const { query, batches, sync } = await start(topic, { perPartition }, { maxOffsetsPerTrigger: 100 });
    await sync();
    const mostOpen = Math.max(...query.recentProgress.map(({ stateOperators }) => stateOperators[0].numRowsTotal));
    await query.stop({ drain: true });
    const counted = total(batches.flatMap(({ rows }) => rows));
    if (!perPartition) return expect(counted).toBeLessThan(kept);
    expect(counted).toBe(kept);
    // Once the slow one has run out at 2,000, the other's last hundred windows must wait for it.
    expect(query.recentProgress[12].stateOperators[0].numRowsTotal).toBeLessThan(30);
    expect(mostOpen).toBeLessThan(110);
  });

  test('a partition that lags holds the watermark, until the others have gone on without it for a while', async () => {
    const topic = await kafka.topic({ partitions: 3 });
    await send(topic, 0, 1000, 1001);
    await send(topic, 1, 20, 21);
    const { query, sync } = await start(topic, { perPartition: true });
    await sync();
    expect(watermarkOf(query)).toBe(15);
    // A pause of the whole topic makes no partition idle.
    wait(600);
    await send(topic, 0, 1001, 1002);
    await sync();
    expect(watermarkOf(query)).toBe(15);
    wait(11);
    await send(topic, 0, 1002, 1003);
    expect(await sync()).toEqual([{ window: { start: second(20), end: second(30) }, count: 1 }]);
    expect(watermarkOf(query)).toBe(997);
  });

  test('an outage is not quiet time', async () => {
    const topic = await kafka.topic();
    await send(topic, 0, 100, 101);
    const { query, sync } = await start(topic, { idleTimeout: '10 minutes' });
    await sync();
    await kafka.brokers[0].stop();
    await expect.poll(() => query.status.message, { timeout: 60_000 }).toMatch(/^Retrying/);
    wait(3600);
    await kafka.brokers[0].start();
    expect(await sync()).toEqual([]);
    await send(topic, 0, 101, 102);
    await sync();
    await sync();
    wait(601);
    expect(total(await sync())).toBe(2);
  });
});
