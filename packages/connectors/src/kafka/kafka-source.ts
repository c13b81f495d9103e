import { formatFloating } from '@tidemark/columnar';
import type { Demand, Offer, Offsets, Source, SourceContext } from '../source.ts';
import { dataLoss } from './data-loss.ts';
import { GroupPublisher } from './group-publisher.ts';
import { EARLIEST, KafkaClient, LATEST, type PartitionOffset, type TopicPartition } from './kafka-client.ts';
import type { KafkaReaderSettings } from './kafka-reader.ts';
import { inOrder, keyOf, limited, offsetSplits, offsetsObject } from './offset-ranges.ts';
import type { OffsetRange } from './record-vectors.ts';
import type { Bound, Subscription } from './subscription.ts';

export interface KafkaSourceSettings extends KafkaReaderSettings {
  readonly subscription: Subscription;
  readonly start: Bound;
  readonly end: Bound;
  readonly maxOffsets: number;
  readonly groupId: string | undefined;
}

interface Position {
  readonly offsets: readonly PartitionOffset[];
  /** False while these are the starting offsets. */
  readonly hasCommitted: boolean;
}

const METADATA_AGE_MS = 5000;
/** After input, the next look comes quickly. The longer a topic is quiet, the less often it is asked. */
const MIN_POLL_MS = 5;
const MAX_POLL_MS = 250;
/** Partitions can be kept level only between batches, so those must not be too large. */
const PACED_OFFSETS = 1 << 20;

const byKey = (offsets: readonly PartitionOffset[]): Map<string, PartitionOffset> =>
  new Map(offsets.map((offset) => [keyOf(offset), offset]));

export class KafkaSource implements Source<readonly OffsetRange[], OffsetRange[]> {
  readonly splits = offsetSplits;
  private readonly client: KafkaClient;
  private readonly publisher: GroupPublisher | undefined;
  /** The next offset to read in each partition. */
  private taken: Map<string, PartitionOffset> | undefined;
  private hasCommitted = false;
  private latest: readonly PartitionOffset[] | undefined;
  private partitions: readonly TopicPartition[] = [];
  private listedAtMs = -Infinity;
  private pollMs = MIN_POLL_MS;
  private pollTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: KafkaSourceSettings,
    private readonly context: SourceContext,
  ) {
    const { connection, groupId } = settings;
    this.client = new KafkaClient(connection);
    this.publisher = groupId === undefined ? undefined : new GroupPublisher(connection, groupId, context.warn);
  }

  /** Fixes what "latest" means before the query counts as started, so that no record sent after that is missed. */
  async start(): Promise<void> {
    await this.listPartitions();
    this.taken ??= byKey(await this.resolve(this.settings.start, this.partitions));
  }

  async next({ unlimited, thorough, pace }: Demand): Promise<Offer<readonly OffsetRange[]> | undefined> {
    if (!this.context.bounded || !this.latest) {
      if (thorough || performance.now() - this.listedAtMs > METADATA_AGE_MS) await this.listPartitions();
      this.latest = await this.resolve(this.settings.end, this.partitions);
    }
    const available = await this.rangesUpTo(this.latest);
    const hasInput = available.some(({ from, to }) => from < to);
    this.pollMs = hasInput ? MIN_POLL_MS : Math.min(MAX_POLL_MS, 1.5 * this.pollMs);
    clearTimeout(this.pollTimer);
    if (!this.context.bounded) this.pollTimer = setTimeout(this.context.wake, this.pollMs).unref();
    // As in Spark, the first batch runs even if it is empty.
    if (!hasInput && this.hasCommitted) return undefined;
    const lanes = available.filter(({ from, to }) => from < to).map(keyOf);
    const paused = new Set(unlimited ? [] : pace?.(lanes));
    const range = limited(
      available.map((each) => (paused.has(keyOf(each)) ? { ...each, to: each.from } : each)),
      unlimited ? Infinity : Math.min(this.settings.maxOffsets, pace ? PACED_OFFSETS : Infinity),
    );
    return { range, lanes, hasMore: range.some(({ to }, i) => to < available[i].to) };
  }

  advance(ranges: readonly OffsetRange[]): void {
    this.taken = byKey([
      ...(this.taken?.values() ?? []),
      ...ranges.map(({ topic, partition, to }) => ({ topic, partition, offset: to })),
    ]);
    this.hasCommitted = true;
  }

  committed(): void {
    if (this.taken?.size) this.publisher?.publish([...this.taken.values()]);
  }

  position(): Position | null {
    return this.taken ? { offsets: [...this.taken.values()], hasCommitted: this.hasCommitted } : null;
  }

  restore(position: unknown): void {
    const { offsets, hasCommitted } = position as Position;
    [this.taken, this.hasCommitted] = [byKey(offsets), hasCommitted];
  }

  offsets(): Offsets {
    const committed = this.hasCommitted ? offsetsObject(this.taken?.values() ?? []) : null;
    if (!this.latest?.length) return { committed, latest: null };
    const behind = this.latest.map((end) =>
      Math.max(0, end.offset - (this.taken?.get(keyOf(end))?.offset ?? end.offset)),
    );
    const metrics = {
      avgOffsetsBehindLatest: formatFloating(behind.reduce((a, b) => a + b) / behind.length, 'double'),
      maxOffsetsBehindLatest: String(behind.reduce((a, b) => Math.max(a, b))),
      minOffsetsBehindLatest: String(behind.reduce((a, b) => Math.min(a, b))),
    };
    return { committed, latest: offsetsObject(this.latest), metrics };
  }

  async close(): Promise<void> {
    clearTimeout(this.pollTimer);
    await Promise.all([this.client.close(), this.publisher?.close()]);
  }

  private async listPartitions(): Promise<void> {
    const { subscription } = this.settings;
    const metadata = await this.client.metadata(subscription.topics);
    this.partitions = subscription.select(
      [...metadata].flatMap(([topic, all]) => all.map(({ partitionId }) => ({ topic, partition: partitionId }))),
    );
    this.listedAtMs = performance.now();
    if (this.partitions.length === 0)
      this.context.warn({
        code: 'KAFKA_TOPIC_NOT_FOUND',
        message: `No topic matches ${subscription.description}. Any that is made later will be read.`,
      });
    const existing = new Set(this.partitions.map(({ topic }) => topic));
    for (const topic of new Set(
      Array.from(this.taken?.values() ?? [], (offset) => offset.topic).filter((known) => !existing.has(known)),
    )) {
      this.context.warn({
        code: 'KAFKA_DATA_LOSS',
        message: `The topic ${topic} has been deleted, with any records that had not been read.`,
      });
    }
  }

  /** A time after a partition's last record stands for its end. */
  private async resolve(bound: Bound, partitions: readonly TopicPartition[]): Promise<PartitionOffset[]> {
    const wanted = partitions.map(({ topic, partition }) => ({ topic, partition, ...bound({ topic, partition }) }));
    const found = await this.client.offsetsAt(
      wanted.filter((one) => 'timestamp' in one),
      this.settings.readCommitted,
    );
    const ends = await this.client.offsetsAt(
      found.filter(({ offset }) => offset < 0).map((one) => ({ ...one, timestamp: LATEST })),
      this.settings.readCommitted,
    );
    return inOrder([...wanted.filter((one) => 'offset' in one), ...found.filter(({ offset }) => offset >= 0), ...ends]);
  }

  /** A partition that is new, or whose offsets have started again, is read from its earliest record. */
  private async rangesUpTo(ends: readonly PartitionOffset[]): Promise<OffsetRange[]> {
    const takenOf = (partition: TopicPartition): number | undefined => this.taken?.get(keyOf(partition))?.offset;
    const at = (timestamp: number, some: readonly TopicPartition[]): Promise<PartitionOffset[]> =>
      this.client.offsetsAt(
        some.map((one) => ({ ...one, timestamp })),
        false,
      );
    // An end that a transaction or an option holds back is no loss, so the log's own end decides.
    const shrunk = (
      await at(
        LATEST,
        ends.filter((end) => end.offset < (takenOf(end) ?? 0)),
      )
    ).filter((end) => end.offset < (takenOf(end) ?? 0));
    for (const end of shrunk)
      this.context.warn(
        dataLoss(
          end,
          `the next offset should be ${takenOf(end)}, but the partition ends at ${end.offset}`,
          this.settings.failOnDataLoss,
        ),
      );
    const fresh = byKey(await at(EARLIEST, [...shrunk, ...ends.filter((end) => takenOf(end) === undefined)]));
    // An empty partition gives no batch to log this in, and must not fall behind its old offset again.
    for (const [key, earliest] of fresh) this.taken?.set(key, earliest);
    return ends.map(({ topic, partition, offset }) => {
      const from = takenOf({ topic, partition }) as number;
      return { topic, partition, from, to: Math.max(from, offset) };
    });
  }
}
