import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { failureOf, record, sharedSession, tempFolder } from '../support/index.ts';
import { freePorts } from '../support/java.mjs';
import { describeWithKafka } from '../support/needs.ts';
import { numbers, useCluster } from './cluster.ts';

describeWithKafka(
  'the Kafka source',
  () => {
    const kafka = useCluster();
    const session = sharedSession();
    beforeEach(() => void session.warnings.splice(0));
    const text = (frame) => frame.selectExpr('cast(value AS string)');
    const stream = (options) => session.readStream.format('kafka').options(kafka.options(options)).load();
    const table = (options) => session.read.format('kafka').options(kafka.options(options)).load();
    const valuesOf = async (rows) => (await rows).map((row) => row.value);
    const readAll = (options) => valuesOf(text(table(options)).collect());

    test("gives Spark's columns, with nulls and headers", async () => {
      const topic = await kafka.topic();
      await kafka.send(topic, [
        { key: 'k', value: 'v', timestamp: '1700000000001', headers: { a: ['1', '2'] } },
        { key: null, value: null, timestamp: '1700000000002' },
      ]);
      const bytes = (text) => new Uint8Array(Buffer.from(text));
      const place = { topic, partition: 0, timestampType: 0 };
      expect(await table({ subscribe: topic, includeHeaders: true }).collect()).toEqual([
        {
          ...place,
          key: bytes('k'),
          value: bytes('v'),
          offset: 0,
          timestamp: new Date(1700000000001),
          headers: ['1', '2'].map((value) => ({ key: 'a', value: bytes(value) })),
        },
        { ...place, key: null, value: null, offset: 1, timestamp: new Date(1700000000002), headers: null },
      ]);
    });

    test.each(['none', 'gzip', 'snappy', 'lz4', 'zstd'])('reads %s batches, across several splits', async (codec) => {
      const topic = await kafka.topic();
      const values = numbers(0, 300_000);
      kafka.kcat(['-P', '-t', topic, '-X', `compression.codec=${codec}`], values.join('\n'));
      expect((await readAll({ subscribe: topic })).join()).toBe(values.join());
    });

    test('reads batches that the broker has compressed again, with its own time', async () => {
      const topic = await kafka.topic({
        config: { 'compression.type': 'snappy', 'message.timestamp.type': 'LogAppendTime' },
      });
      await kafka.send(
        topic,
        numbers(0, 20_000).map((value) => ({ value, timestamp: '1' })),
      );
      expect(
        await table({ subscribe: topic })
          .filter("timestampType = 1 AND timestamp > '2020-01-01' AND cast(cast(value AS string) AS int) = offset")
          .count(),
      ).toBe(20_000);
    });

    test('starts where it is told to', async () => {
      const topic = await kafka.topic({ partitions: 2 });
      await kafka.send(
        topic,
        numbers(0, 6).map((value, i) => ({ value, partition: i % 2, timestamp: String(1000 + i) })),
      );
      expect(await readAll({ subscribe: topic, startingOffsets: { [topic]: { 0: 2, 1: -2 } } })).toEqual([
        '4',
        '1',
        '3',
        '5',
      ]);
      expect(await readAll({ subscribe: topic, startingTimestamp: 1005 })).toEqual(['5']);
      expect(
        await readAll({ assign: JSON.stringify({ [topic]: [1] }), endingOffsets: `{"${topic}":{"1":2}}` }),
      ).toEqual(['1', '3']);
      expect(
        (await failureOf(() => readAll({ subscribe: topic, startingOffsets: { [topic]: { 0: 2 } } }))).message,
      ).toContain('partition 1');
    });

    test('"latest" is fixed at the start, even if the query stops at once', async () => {
      const [topic, checkpoint] = [await kafka.topic(), tempFolder()];
      await kafka.send(topic, ['before']);
      await (await record(text(stream({ subscribe: topic })), { checkpoint })).query.stop();
      await kafka.send(topic, ['after']);
      expect(await valuesOf((await record(text(stream({ subscribe: topic })), { checkpoint })).sync())).toEqual([
        'after',
      ]);
    });

    test('keeps to maxOffsetsPerTrigger, reports its lag and publishes its offsets', async () => {
      const topic = await kafka.topic({ partitions: 2 });
      await kafka.send(
        topic,
        numbers(0, 40).map((value, i) => ({ value, partition: Number(i >= 30) })),
      );
      const options = {
        subscribe: topic,
        startingOffsets: 'earliest',
        maxOffsetsPerTrigger: 20,
        'kafka.group.id': 'watched',
      };
      const { query, sync } = await record(stream(options));
      expect(await sync()).toHaveLength(40);
      expect(query.recentProgress[0].sources[0]).toMatchObject({
        description: `KafkaV2[Subscribe[${topic}]]`,
        startOffset: null,
        endOffset: { [topic]: { 0: 15, 1: 5 } },
        latestOffset: { [topic]: { 0: 30, 1: 10 } },
        metrics: { avgOffsetsBehindLatest: '10.0', maxOffsetsBehindLatest: '15', minOffsetsBehindLatest: '5' },
      });
      const published = () =>
        kafka.with('admin', async (admin) =>
          (await admin.fetchOffsets({ groupId: 'watched', topics: [topic] }))[0].partitions
            .map(({ offset }) => offset)
            .sort(),
        );
      await expect.poll(published, { timeout: 60_000 }).toEqual(['10', '30']);
    });

    test('finds new partitions and topics, and reads them from their start', async () => {
      const first = await kafka.topic({ name: 'logs-a' });
      const { sync } = await record(text(stream({ subscribePattern: 'logs-.*' })));
      await kafka.with('admin', (admin) => admin.createPartitions({ topicPartitions: [{ topic: first, count: 2 }] }));
      await kafka.awaitPartitions(first, 2);
      await kafka.send(first, [{ value: 'new partition', partition: 1 }]);
      await kafka.send(await kafka.topic({ name: 'logs-b' }), ['new topic']);
      await kafka.send(await kafka.topic({ name: 'other-logs-c' }), ['no match']);
      expect(await valuesOf(sync())).toEqual(['new partition', 'new topic']);
    });

    test('leaves out aborted and open transactions when it reads committed', async () => {
      const topic = await kafka.topic();
      const withProducer = (transactionalId, use) => kafka.with('producer', use, { transactionalId, idempotent: true });
      // A key of four zero bytes looks like a marker to a careless reader.
      const send = (transaction, value) => transaction.send({ topic, messages: [{ key: Buffer.alloc(4), value }] });
      await withProducer('a', (a) =>
        withProducer('b', async (b) => {
          const [first, second] = [await a.transaction(), await b.transaction()];
          for (const transaction of [first, second, first, second]) await send(transaction, 'aborted');
          await second.abort();
          await first.abort();
          const [kept, open] = [await a.transaction(), await b.transaction()];
          await send(kept, 'kept');
          await kept.commit();
          await send(open, 'open');
          const committed = { subscribe: topic, 'kafka.isolation.level': 'read_committed' };
          await expect.poll(() => readAll(committed), { timeout: 30_000 }).toEqual(['kept']);
          expect(await readAll({ ...committed, startingOffsets: { [topic]: { 0: 2 } } })).toEqual(['kept']);
          expect(await readAll({ subscribe: topic })).toEqual([...Array(4).fill('aborted'), 'kept', 'open']);
        }),
      );
    });

    test('passes the gaps of a compacted topic', async () => {
      const topic = await kafka.topic({
        config: { 'cleanup.policy': 'compact', 'segment.ms': 1, 'min.cleanable.dirty.ratio': 0 },
      });
      for (let round = 0; round < 4; round++)
        await kafka.send(
          topic,
          numbers(0, 50).map((value) => ({ key: String(value % 5), value: `${round}.${value}` })),
        );
      await kafka.send(topic, [{ key: 'last', value: 'last' }]);
      await expect.poll(() => kafka.consume(topic).length, { timeout: 90_000 }).toBe(6);
      const { sync } = await record(
        text(stream({ subscribe: topic, startingOffsets: 'earliest', maxOffsetsPerTrigger: 33 })),
      );
      expect(await valuesOf(sync())).toEqual(kafka.consume(topic));
    });

    test.each([
      ['json', ['{"a":"x","n":1}', '{"a":"y","n":"?"}', null, '{"n":2} {}']],
      ['csv', ['x,1', '"y",?', null, ',\n,']],
    ])('gives typed columns from %s, and names the offset of a malformed value', async (valueFormat, values) => {
      const topic = await kafka.topic();
      await kafka.send(
        topic,
        values.map((value) => ({ value })),
      );
      const frame = session.readStream
        .format('kafka')
        .schema('a string, n int')
        .options(kafka.options({ subscribe: topic, startingOffsets: 'earliest', valueFormat }))
        .load();
      const { query, sync } = await record(frame);
      expect((await sync()).map(Object.values)).toEqual([
        ['x', 1],
        ['y', null],
        [null, null],
        [null, null],
      ]);
      expect(query.lastProgress.sources[0].metrics.numMalformedRecords).toBe('2');
      expect(session.warnings[0].message).toContain(`topic ${topic}, partition 0, offset 1`);
    });

    test('expired offsets stop the query, or with failOnDataLoss off give a warning', async () => {
      const [topic, checkpoint] = [await kafka.topic(), tempFolder()];
      await (await record(stream({ subscribe: topic }), { checkpoint })).query.stop();
      await kafka.send(topic, numbers(0, 10));
      await kafka.with('admin', async (admin) => {
        await admin.fetchTopicOffsets(topic);
        await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: '7' }] });
      });
      expect((await failureOf((await record(stream({ subscribe: topic }), { checkpoint })).sync)).message).toMatch(
        /KAFKA_DATA_LOSS.*offsets 0 to 6.*failOnDataLoss/,
      );
      expect(
        await valuesOf(
          (await record(text(stream({ subscribe: topic, failOnDataLoss: false })), { checkpoint })).sync(),
        ),
      ).toEqual(['7', '8', '9']);
      expect(session.warnings.map(({ code }) => code)).toEqual(['KAFKA_DATA_LOSS']);
    });

    test('a topic that was made again is not taken for the old one', async () => {
      const [topic, checkpoint] = [await kafka.topic(), tempFolder()];
      await kafka.send(topic, numbers(0, 10));
      await (await record(stream({ subscribe: topic }), { checkpoint })).query.stop();
      await kafka.with('admin', (admin) => admin.deleteTopics({ topics: [topic] }));
      await kafka.send(await kafka.topic({ name: topic }), ['again']);
      expect((await failureOf((await record(stream({ subscribe: topic }), { checkpoint })).sync)).cause.code).toBe(
        'KAFKA_DATA_LOSS',
      );
      expect(
        await valuesOf(
          (await record(text(stream({ subscribe: topic, failOnDataLoss: false })), { checkpoint })).sync(),
        ),
      ).toEqual(['again']);
    });

    test('a corrupt batch is an error, whatever failOnDataLoss says', async () => {
      const topic = await kafka.topic();
      for (const value of ['sound', 'to be flipped']) await kafka.send(topic, [value]);
      const segment = path.join(kafka.brokers[0].logs, `${topic}-0`, `${'0'.repeat(20)}.log`);
      const descriptor = fs.openSync(segment, 'r+');
      fs.writeSync(descriptor, 'F', fs.readFileSync(segment).indexOf('flipped'));
      fs.closeSync(descriptor);
      expect((await failureOf(() => readAll({ subscribe: topic, failOnDataLoss: false }))).message).toMatch(
        /KAFKA_CORRUPT_BATCH.*offset 1.*checksum/,
      );
    });

    test('a missing topic and an unreachable broker are refused at the start', async () => {
      expect((await failureOf(() => record(stream({ subscribe: 'absent' })))).message).toMatch(
        /KAFKA_TOPIC_NOT_FOUND.*absent/,
      );
      const [port] = await freePorts(1);
      expect(
        (await failureOf(() => record(stream({ subscribe: 'any', 'kafka.bootstrap.servers': `:${port}` })))).message,
      ).toMatch(`[KAFKA_UNAVAILABLE] Kafka at localhost:${port}`);
    });

    test('waits out a restart of the broker, shows that in its status, and can be stopped meanwhile', async () => {
      const topic = await kafka.topic();
      const [waiting, stopped] = [
        await record(text(stream({ subscribe: topic }))),
        await record(stream({ subscribe: topic })),
      ];
      await kafka.send(topic, ['before']);
      await waiting.sync();
      await kafka.brokers[0].stop();
      for (const { query } of [waiting, stopped])
        await expect.poll(() => query.status.message, { timeout: 30_000 }).toMatch(/^Retrying: .*KAFKA_UNAVAILABLE/);
      await stopped.query.stop();
      expect(stopped.query.exception).toBeNull();
      await kafka.brokers[0].start();
      await kafka.send(topic, ['after']);
      expect(await valuesOf(waiting.sync())).toEqual(['after']);
    });
  },
  ['kcat'],
);
