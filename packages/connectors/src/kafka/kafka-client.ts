import { TransientError } from '@tidemark/base';
import type { Broker, Cluster, PartitionMetadata } from 'kafkajs';
import type { ConnectionSettings } from './connection-settings.ts';
import { type Fetched, parseFetch } from './fetch-response.ts';
import { explained } from './kafka-errors.ts';
import { clusterOf, loadMetadata, newKafka, rawFetch } from './kafkajs-internals.ts';

export interface TopicPartition {
  readonly topic: string;
  readonly partition: number;
}

export interface PartitionOffset extends TopicPartition {
  readonly offset: number;
}

/** In place of a time, when asking for offsets. */
export const LATEST = -1;
export const EARLIEST = -2;

const describe = (topics: readonly string[]): string =>
  topics.length === 0 ? 'its topics' : `the topic ${[...new Set(topics)].join(' or ')}`;

/** The few requests that are made of a cluster. After any failure it starts afresh, since leaders may have moved. */
export class KafkaClient {
  private connected: Promise<Cluster> | undefined;
  private known = new Map<string, PartitionMetadata[]>();

  constructor(private readonly settings: ConnectionSettings) {}

  /** Asks anew. With no topics named, it gives all. */
  metadata(topics: readonly string[]): Promise<ReadonlyMap<string, PartitionMetadata[]>> {
    return this.attempt(topics, async (cluster) => (this.known = await loadMetadata(cluster, topics)));
  }

  /** For each partition, the first offset at or after its time, or -1 if there is none. */
  offsetsAt(
    wanted: readonly (TopicPartition & { readonly timestamp: number })[],
    readCommitted: boolean,
  ): Promise<PartitionOffset[]> {
    const topics = wanted.map(({ topic }) => topic);
    return this.attempt(topics, async (cluster) => {
      const byLeader = new Map<Broker, typeof wanted>();
      for (const one of wanted) {
        const leader = await this.leaderOf(cluster, one, topics);
        byLeader.set(leader, [...(byLeader.get(leader) ?? []), one]);
      }
      const answers = await Promise.all(
        Array.from(byLeader, ([leader, some]) => listOffsets(leader, some, readCommitted)),
      );
      return answers.flat();
    });
  }

  fetch({ topic, partition, offset }: PartitionOffset, maxBytes: number, readCommitted: boolean): Promise<Fetched> {
    return this.attempt([topic], async (cluster) => {
      const leader = await this.leaderOf(cluster, { topic, partition }, [topic]);
      const topics = [{ topic, partitions: [{ partition, fetchOffset: String(offset), maxBytes }] }];
      return parseFetch(
        await rawFetch(leader, {
          isolationLevel: Number(readCommitted),
          maxWaitTime: 500,
          minBytes: 1,
          maxBytes,
          topics,
        }),
      );
    });
  }

  /** Commits without joining the group, which would take seconds. */
  commitOffsets(groupId: string, offsets: readonly PartitionOffset[]): Promise<void> {
    return this.attempt(
      offsets.map(({ topic }) => topic),
      async (cluster) => {
        const topics = byTopic(offsets, ({ partition, offset }) => ({ partition, offset: String(offset) }));
        await (
          await this.coordinatorOf(cluster, groupId)
        ).offsetCommit({ groupId, groupGenerationId: -1, memberId: '', topics });
      },
    );
  }

  committedOffsets(groupId: string): Promise<{ offset: number; metadata: string | null }[]> {
    return this.attempt([], async (cluster) => {
      const { responses } = await (await this.coordinatorOf(cluster, groupId)).offsetFetch({ groupId, topics: [] });
      const partitions = (
        responses as unknown as { partitions: { offset: string; metadata: string | null }[] }[]
      ).flatMap((response) => response.partitions);
      return partitions.map(({ offset, metadata }) => ({ offset: Number(offset), metadata }));
    });
  }

  async close(): Promise<void> {
    const { connected } = this;
    this.connected = undefined;
    this.known = new Map();
    await connected?.then((cluster) => cluster.disconnect()).catch(() => undefined);
  }

  private async attempt<T>(topics: readonly string[], request: (cluster: Cluster) => Promise<T>): Promise<T> {
    try {
      return await request(await (this.connected ??= this.connect()));
    } catch (error) {
      await this.close();
      throw explained(error, this.settings.brokers, describe(topics));
    }
  }

  private async connect(): Promise<Cluster> {
    const cluster = clusterOf(newKafka(this.settings));
    try {
      await cluster.connect();
      return cluster;
    } catch (error) {
      await cluster.disconnect().catch(() => undefined);
      throw error;
    }
  }

  private async leaderOf(
    cluster: Cluster,
    { topic, partition }: TopicPartition,
    topics: readonly string[],
  ): Promise<Broker> {
    const find = (): PartitionMetadata | undefined =>
      this.known.get(topic)?.find(({ partitionId }) => partitionId === partition);
    if (!find()) this.known = await loadMetadata(cluster, [...new Set([...this.known.keys(), ...topics])]);
    const found = find();
    if (found) return cluster.findBroker({ nodeId: String(found.leader) });
    throw new TransientError(
      'KAFKA_TOPIC_NOT_FOUND',
      `The topic ${topic} has no partition ${partition}. Partitions count from 0.`,
    );
  }

  private async coordinatorOf(cluster: Cluster, groupId: string): Promise<Broker> {
    if (this.known.size === 0) this.known = await loadMetadata(cluster, []);
    return cluster.findGroupCoordinator({ groupId });
  }
}

function byTopic<T extends TopicPartition, P>(
  all: readonly T[],
  partitionOf: (one: T) => P,
): { topic: string; partitions: P[] }[] {
  return Array.from(new Set(all.map(({ topic }) => topic)), (topic) => ({
    topic,
    partitions: all.filter((one) => one.topic === topic).map(partitionOf),
  }));
}

async function listOffsets(
  leader: Broker,
  wanted: readonly (TopicPartition & { timestamp: number })[],
  readCommitted: boolean,
): Promise<PartitionOffset[]> {
  type Answer = { responses: { topic: string; partitions: { partition: number; offset: string }[] }[] };
  const topics = byTopic(wanted, ({ partition, timestamp }) => ({ partition, timestamp }));
  const { responses } = await (leader as unknown as { listOffsets(request: object): Promise<Answer> }).listOffsets({
    isolationLevel: Number(readCommitted),
    topics,
  });
  return responses.flatMap(({ topic, partitions }) =>
    partitions.map(({ partition, offset }) => ({ topic, partition, offset: Number(offset) })),
  );
}
