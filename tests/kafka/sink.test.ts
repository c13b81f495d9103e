import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { failureOf, runProgram, sharedSession, sorted, tempFolder } from '../support/index.ts';
import { countingProgram, hoursOfInput, runAndKill } from '../support/kill.ts';
import { describeWithKafka } from '../support/needs.ts';
import { Random } from '../support/random.ts';
import { numbers, useCluster } from './cluster.ts';

describeWithKafka(
  'the Kafka sink',
  () => {
    const kafka = useCluster();
    const session = sharedSession();
    const write = (frame, options) => frame.write.format('kafka').options(kafka.options(options)).save();

    test('writes keys, values, headers and topics from columns, where Java would put them', async () => {
      const [first, second, reference] = [
        await kafka.topic({ partitions: 5 }),
        await kafka.topic(),
        await kafka.topic({ partitions: 5 }),
      ];
      const rows = [
        [first, 'k1', 'a', [{ key: 'h', value: Buffer.from('1') }]],
        [first, 'k2', 'b', null],
        [second, null, null, null],
      ];
      await write(
        session.createDataFrame(
          rows,
          'topic string, key string, value string, headers array<struct<key:string,value:binary>>',
        ),
        {},
      );
      expect(kafka.consume(first, '%k %s %h').sort()).toEqual(['k1 a h=1', 'k2 b ']);
      expect(kafka.consume(second, '%K %S')).toEqual(['-1 -1']);
      kafka.kcat(['-P', '-t', reference, '-K:', '-X', 'partitioner=murmur2'], 'k1:a\nk2:b');
      expect(kafka.consume(first, '%k %p').sort()).toEqual(kafka.consume(reference, '%k %p').sort());
    });

    test('writes whole rows, also more than one request can hold', async () => {
      const topic = await kafka.topic({ partitions: 2 });
      const frame = session.createDataFrame(
        numbers(0, 30_000).map((id) => [id, 'x'.repeat(100)]),
        'id string, note string',
      );
      await write(frame, { topic, valueFormat: 'json', keyColumn: 'id', 'kafka.compression.type': 'gzip' });
      expect(kafka.consume(topic, '%k %s').sort().join()).toBe(
        numbers(0, 30_000)
          .map((id) => `${id} {"id":"${id}","note":"${'x'.repeat(100)}"}`)
          .sort()
          .join(),
      );
    });

    test('refuses what it cannot write', async () => {
      const topic = await kafka.topic();
      const frame = (value) =>
        session.createDataFrame([[value]], `value ${typeof value === 'string' ? 'string' : 'int'}`);
      expect((await failureOf(() => write(frame(1), { topic }))).message).toMatch(/`value` of type int.*valueFormat/);
      expect((await failureOf(() => write(frame('v'), {}))).message).toMatch(/option topic/);
      expect((await failureOf(() => write(frame('v'), { topic: 'absent' }))).code).toBe('KAFKA_TOPIC_NOT_FOUND');
      expect((await failureOf(() => write(frame('v'), { topic, exactlyOnce: true }))).message).toMatch(
        /checkpointLocation/,
      );
      expect((await failureOf(() => write(frame('v'.repeat(2e6)), { topic }))).code).toBe('KAFKA_RECORD_TOO_LARGE');
    });

    test.each([
      [false, ['a', 'a']],
      [true, ['a']],
    ])('a batch whose commit record was lost, with exactlyOnce %s', async (exactlyOnce, expected) => {
      const [topic, folder, checkpointLocation] = [await kafka.topic(), tempFolder({ a: 'a\n' }), tempFolder()];
      const run = async () =>
        (
          await session.readStream
            .text(folder)
            .writeStream.format('kafka')
            .options(kafka.options({ topic, exactlyOnce, checkpointLocation }))
            .trigger({ once: true })
            .start()
        ).awaitTermination();
      await run();
      fs.truncateSync(path.join(checkpointLocation, 'log'), fs.statSync(path.join(checkpointLocation, 'log')).size - 5);
      await run();
      expect(kafka.consume(topic)).toEqual(expected);
    });

    test(
      'Kafka to Kafka, killed twenty times with a broker restart among them, leaves each window once',
      { timeout: 400_000 },
      async () => {
        const [input, output, checkpoint] = [await kafka.topic(), await kafka.topic({ partitions: 3 }), tempFolder()];
        const { lines, expected } = hoursOfInput(300);
        await kafka.send(input, lines.flat());
        const random = new Random(1);
        const program = (maxOffsetsPerTrigger) =>
          countingProgram({
            source: {
              format: 'kafka',
              options: kafka.options({
                subscribe: input,
                startingOffsets: 'earliest',
                valueFormat: 'json',
                maxOffsetsPerTrigger,
              }),
            },
            sink: {
              format: 'kafka',
              options: kafka.options({ topic: output, valueFormat: 'json', keyColumn: 'k', exactlyOnce: true }),
            },
            checkpoint,
            partitions: random.int(1, 4),
          });
        const restartBroker = async (child) => {
          await kafka.brokers[0].stop('SIGKILL');
          await kafka.brokers[0].start();
          await once(child.stdout, 'data');
        };
        for (let kill = 0; kill < 20; kill++)
          await runAndKill(program(11), random, kill === 10 ? restartBroker : undefined);
        expect(kafka.consume(output).length).toBeGreaterThan(0);
        await runProgram(program(500));
        await expect
          .poll(() => sorted(kafka.consume(output).map(JSON.parse)), { timeout: 20_000 })
          .toEqual(sorted(expected));
      },
    );
  },
  ['kcat'],
);
