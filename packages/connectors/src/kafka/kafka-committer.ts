import { loadPackage, TidemarkError } from '@tidemark/base';
import { bufferOf, type Value } from '@tidemark/columnar';
import type { Message, PartitionMetadata, Producer } from 'kafkajs';
import { encoderFor } from '../formats/record-encoder.ts';
import { rowsOf } from '../memory/blocks.ts';
import { checkpointBehindOutput, type Committer } from '../sink.ts';
import { KafkaClient } from './kafka-client.ts';
import { explained } from './kafka-errors.ts';
import type { KafkaSinkSettings, ProduceRequest } from './kafka-sink.ts';
import { newKafka } from './kafkajs-internals.ts';

/** Half of a broker's default limit on a batch. */
const MAX_SEND_BYTES = 500_000;
const RECORD_OVERHEAD_BYTES = 64;
/** kafkajs must wait out the end of the transaction before, and coordinators that are loading. */
const PRODUCER_RETRY = { retries: 7, initialRetryTime: 20, maxRetryTime: 1000 };
const TRANSACTION_TIMEOUT_MS = 15 * 60_000;

interface Outgoing {
  readonly topic: string;
  readonly messages: Message[];
  bytes: number;
}

const bytesOf = (value: Value | undefined): string | Buffer | null =>
  value instanceof Uint8Array ? bufferOf(value) : ((value as string | undefined) ?? null);

/**
 * Writes batches to Kafka. For exactly once, a batch's rows and its id go in one transaction, the id as the offset of a
 * consumer group that never runs. A batch whose id is there already writes nothing.
 */
export class KafkaCommitter implements Committer<ProduceRequest> {
  private readonly client: KafkaClient;
  private producer: Producer | undefined;
  private writtenBatchId = -1;

  constructor(private readonly settings: KafkaSinkSettings) {
    this.client = new KafkaClient(settings.connection);
  }

  async run(request: ProduceRequest): Promise<void> {
    const { topic, connection, exactlyOnce, transactionalId } = this.settings;
    const { queryId, batchId, blocks } = request;
    const id = transactionalId ?? `tidemark-${queryId}`;
    try {
      if (topic !== undefined && !this.producer) await this.client.metadata([topic]);
      const producer = this.producer ?? (await this.connect(id, queryId));
      if (this.writtenBatchId > batchId) throw checkpointBehindOutput('Kafka', this.writtenBatchId, batchId);
      if (blocks.length === 0 || this.writtenBatchId === batchId) return;
      const transaction = exactlyOnce ? await producer.transaction() : undefined;
      const usedTopic = await this.send(transaction ?? producer, request);
      if (!transaction) return;
      const marker = { partition: 0, offset: String(batchId + 1), metadata: queryId };
      await transaction.sendOffsets({ consumerGroupId: id, topics: [{ topic: usedTopic, partitions: [marker] }] });
      await transaction.commit();
      this.writtenBatchId = batchId;
    } catch (error) {
      // After a failure, kafkajs can neither abort nor retry. A new producer aborts what this one left open.
      await this.close();
      throw explained(error, connection.brokers, topic === undefined ? 'a topic of the sink' : `the topic ${topic}`);
    }
  }

  async close(): Promise<void> {
    const { producer } = this;
    this.producer = undefined;
    await Promise.all([producer?.disconnect().catch(() => undefined), this.client.close()]);
  }

  private async connect(id: string, queryId: string): Promise<Producer> {
    const { connection, exactlyOnce } = this.settings;
    const transactional = { transactionalId: id, idempotent: true, transactionTimeout: TRANSACTION_TIMEOUT_MS };
    const producer = newKafka(connection).producer({
      allowAutoTopicCreation: false,
      retry: PRODUCER_RETRY,
      ...(exactlyOnce && transactional),
    });
    await (this.producer = producer).connect();
    if (!exactlyOnce) return producer;
    // Only a first transaction fences an earlier producer and settles what it left, so the marker is read after one.
    await (await producer.transaction()).abort();
    const markers = (await this.client.committedOffsets(id)).filter(({ metadata }) => metadata === queryId);
    this.writtenBatchId = Math.max(this.writtenBatchId, ...markers.map(({ offset }) => offset - 1));
    return producer;
  }

  /**
   * Each request goes to one partition that is chosen here. When kafkajs retries a request to several brokers, it can
   * choose partitions anew and send again what one of them has taken. Returns a topic that was written to.
   */
  private async send(sender: Pick<Producer, 'send'>, { blocks, batchId }: ProduceRequest): Promise<string> {
    const { fields, columns, format, gzip } = this.settings;
    const { Partitioners, CompressionTypes } = loadPackage<typeof import('kafkajs')>('kafkajs');
    const byKey = Partitioners.DefaultPartitioner();
    const encoder = format && encoderFor(format);
    const metadata = new Map<string, PartitionMetadata[]>();
    const waiting = new Map<string, Outgoing>();
    let keylessTurn = batchId;
    const flush = async ({ topic, messages }: Outgoing): Promise<void> => {
      await sender.send({
        topic,
        messages,
        acks: -1,
        compression: gzip ? CompressionTypes.GZIP : CompressionTypes.None,
      });
      keylessTurn++;
    };

    for (const row of rowsOf(blocks, fields)) {
      const topic = this.settings.topic ?? (row[columns.topic] as string | null);
      if (topic === null)
        throw new TidemarkError(
          'KAFKA_NULL_TOPIC_IN_DATA',
          'A row for the kafka sink has a null `topic`. Filter such rows out, or set the option topic.',
        );
      if (!metadata.has(topic)) metadata.set(topic, (await this.client.metadata([topic])).get(topic) ?? []);
      const partitionMetadata = metadata.get(topic) as PartitionMetadata[];
      const message: Message = {
        key: bytesOf(row[columns.key]),
        value: encoder ? encoder.record(row) : bytesOf(row[columns.value]),
        headers: headersOf(row[columns.headers]),
      };
      const partition =
        (row[columns.partition] as number | null | undefined) ??
        (message.key === null ? keylessTurn % partitionMetadata.length : byKey({ topic, partitionMetadata, message }));
      if (partition < 0 || partition >= partitionMetadata.length) {
        throw new TidemarkError(
          'KAFKA_TOPIC_NOT_FOUND',
          `A row is for partition ${partition} of the topic ${topic}, which has ${partitionMetadata.length}. Correct the column \`partition\`.`,
        );
      }

      const [place, bytes] = [`${topic}/${partition}`, sizeOf(message)];
      let outgoing = waiting.get(place);
      if (outgoing && outgoing.bytes + bytes > MAX_SEND_BYTES) outgoing = void (await flush(outgoing));
      if (!outgoing) waiting.set(place, (outgoing = { topic, messages: [], bytes: 0 }));
      outgoing.messages.push({ ...message, partition });
      outgoing.bytes += bytes;
    }
    for (const outgoing of waiting.values()) await flush(outgoing);
    return [...metadata.keys()][0];
  }
}

function headersOf(list: Value | undefined): Message['headers'] {
  if (!list) return undefined;
  const headers = Object.create(null) as Record<string, (string | Buffer)[]>;
  for (const [key, value] of (list as (Value[] | null)[]).filter((header) => header !== null))
    (headers[String(key)] ??= []).push(bytesOf(value) as string | Buffer);
  return headers;
}

function sizeOf({ key, value, headers = {} }: Message): number {
  const parts = [key, value, ...Object.entries(headers).flat(2)];
  return parts.reduce<number>((bytes, part) => bytes + (part ? Buffer.byteLength(part) : 0), RECORD_OVERHEAD_BYTES);
}
