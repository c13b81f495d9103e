// All that reaches past kafkajs's public API. Its version is pinned for this file's sake.
import { loadPackage } from '@tidemark/base';
import type { Broker, Cluster, Kafka, PartitionMetadata } from 'kafkajs';
import type { ConnectionSettings } from './connection-settings.ts';

const FETCH_API_KEY = 1;
const FETCH_VERSION = 11;

interface Exchange {
  readonly request: { readonly apiVersion: number };
  readonly response: { decode(body: Buffer): object; parse(decoded: object): object };
}

interface InnerBroker {
  lookupRequest(apiKey: number, definitions: unknown): (parameters: object) => Exchange;
  readonly connectionPool: { send(exchange: Exchange): Promise<{ body: Buffer }> };
}

interface InnerCluster {
  readonly brokerPool: {
    refreshMetadata(topics: readonly string[]): Promise<void>;
    readonly metadata: { readonly topicMetadata: readonly { topic: string; partitionMetadata: PartitionMetadata[] }[] };
  };
}

interface RequestQueue {
  readonly pending: readonly unknown[];
  scheduleCheckPendingRequests(this: RequestQueue): void;
}

let isPatched = false;

/** With nothing pending, kafkajs re-arms a timer with a negative delay for ever, which costs a twentieth of a core. */
function stopBusyLoop(): void {
  if (isPatched) return;
  isPatched = true;
  const { prototype } = loadPackage<{ prototype: RequestQueue }>('kafkajs/src/network/requestQueue');
  const schedule = prototype.scheduleCheckPendingRequests;
  prototype.scheduleCheckPendingRequests = function (): void {
    if (this.pending.length > 0) schedule.call(this);
  };
}

export function newKafka(settings: ConnectionSettings): Kafka {
  stopBusyLoop();
  const { Kafka, logLevel } = loadPackage<typeof import('kafkajs')>('kafkajs');
  // Its own retries only try each broker once. Longer waits are the driver's, which can show them and be stopped.
  const retry = { retries: settings.brokers.length - 1, initialRetryTime: 10, maxRetryTime: 50 };
  // It gets a copy, since it adds functions to what it is given, and the settings must still travel to executors.
  return new Kafka({ logLevel: logLevel.NOTHING, retry, ...settings, sasl: structuredClone(settings.sasl) });
}

/** A consumer hands its cluster to its assigners as it is made. The consumer itself is never run. */
export function clusterOf(kafka: Kafka): Cluster {
  let found: Cluster | undefined;
  const capture = ({ cluster }: { cluster: Cluster }): never =>
    ((found = cluster), { name: 'none', version: 0 }) as never;
  kafka.consumer({ groupId: 'unused', allowAutoTopicCreation: false, partitionAssigners: [capture] });
  return found as Cluster;
}

/** Asks for the partitions of these topics, or with none named, of all. The cluster then knows their leaders. */
export async function loadMetadata(
  cluster: Cluster,
  topics: readonly string[],
): Promise<Map<string, PartitionMetadata[]>> {
  const { brokerPool } = cluster as unknown as InnerCluster;
  await brokerPool.refreshMetadata(topics);
  return new Map(brokerPool.metadata.topicMetadata.map(({ topic, partitionMetadata }) => [topic, partitionMetadata]));
}

/** Sends a Fetch, and gives its response undecoded. kafkajs's own decoder makes an object of every record, and checks no CRC. */
export async function rawFetch(broker: Broker, parameters: object): Promise<Buffer> {
  const inner = broker as unknown as InnerBroker;
  const { requests } = loadPackage<{ requests: { Fetch: unknown } }>('kafkajs/src/protocol/requests');
  const exchange = inner.lookupRequest(FETCH_API_KEY, requests.Fetch)(parameters);
  if (exchange.request.apiVersion !== FETCH_VERSION) throw new RangeError('the broker is older than Kafka 2.3');
  // The first field is the time for which a quota holds this client back.
  const response = {
    decode: (body: Buffer): object => ({ body, clientSideThrottleTime: body.readInt32BE(0) }),
    parse: (decoded: object): object => decoded,
  };
  return (await inner.connectionPool.send({ ...exchange, response })).body;
}

/** The error that kafkajs would have made of a protocol's error code. */
export function protocolError(code: number): Error {
  return loadPackage<{ createErrorFromCode(code: number): Error }>('kafkajs/src/protocol/error').createErrorFromCode(
    code,
  );
}
