import { execFileSync } from 'node:child_process';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { afterAll, beforeAll, expect } from 'vitest';
import { startKafka } from '../support/kafka.mjs';

let lastTopic = 0;

/** A cluster for the suite, and ways to use it that do not go through Tidemark. */
export function useCluster(options = () => ({})) {
  const cluster = {
    /** Each use connects anew, since brokers come and go. */
    async with(kind, use, settings = {}) {
      const kafka = new Kafka({
        brokers: cluster.servers.split(','),
        logLevel: logLevel.NOTHING,
        retry: { retries: 12, initialRetryTime: 50, maxRetryTime: 2000 },
      });
      const client = kafka[kind]({ createPartitioner: Partitioners.DefaultPartitioner, ...settings });
      await client.connect();
      try {
        return await use(client);
      } finally {
        await client.disconnect();
      }
    },

    async topic({ name = `topic-${++lastTopic}`, partitions = 1, config = {} } = {}) {
      const configEntries = Object.entries(config).map(([name, value]) => ({ name, value: String(value) }));
      const topics = [
        { topic: name, numPartitions: partitions, replicationFactor: cluster.brokers.length, configEntries },
      ];
      await cluster.with('admin', (admin) => admin.createTopics({ topics, waitForLeaders: false }));
      await cluster.awaitPartitions(name, partitions);
      return name;
    },

    awaitPartitions(topic, count) {
      return expect
        .poll(() => cluster.with('admin', (admin) => admin.fetchTopicOffsets(topic)), { timeout: 60_000 })
        .toHaveLength(count);
    },

    send(topic, messages) {
      return cluster.with('producer', (producer) =>
        producer.send({
          topic,
          messages: messages.map((message) => (typeof message === 'string' ? { value: message } : message)),
        }),
      );
    },

    kcat(args, input = undefined) {
      return execFileSync('kcat', ['-b', cluster.servers, '-q', ...args], {
        input,
        encoding: 'utf8',
        maxBuffer: 1 << 28,
      });
    },

    /** What a read-committed consumer sees. */
    consume(topic, format = '%s') {
      return cluster
        .kcat(['-C', '-t', topic, '-e', '-X', 'isolation.level=read_committed', '-f', `${format}\\n`])
        .split('\n')
        .slice(0, -1);
    },

    options(more) {
      return { 'kafka.bootstrap.servers': cluster.servers, ...more };
    },
  };
  beforeAll(async () => void Object.assign(cluster, await startKafka(await options())));
  afterAll(() => cluster.stop?.());
  return cluster;
}

export const numbers = (from, to) => Array.from({ length: to - from }, (_, i) => String(from + i));
