// Decisions about offsets, as pure functions.
import type { PartitionOffset, TopicPartition } from './kafka-client.ts';
import type { OffsetRange } from './record-vectors.ts';

/** Changing this changes the order of floating-point sums, so a batch that is replayed across the change could differ. */
const SPLIT_OFFSETS = 1 << 17;

export const keyOf = ({ topic, partition }: TopicPartition): string => `${topic}/${partition}`;

export function inOrder<T extends TopicPartition>(partitions: readonly T[]): T[] {
  return partitions.toSorted((a, b) => (a.topic < b.topic ? -1 : a.topic > b.topic ? 1 : a.partition - b.partition));
}

/** As in Spark, each partition gets a share of the limit by how far behind it is, and at least one offset. */
export function limited(ranges: readonly OffsetRange[], maxOffsets: number): OffsetRange[] {
  const total = ranges.reduce((sum, { from, to }) => sum + to - from, 0);
  if (total <= maxOffsets) return [...ranges];
  return ranges.map((range) => ({
    ...range,
    to: Math.min(range.to, range.from + Math.max(1, Math.floor((maxOffsets * (range.to - range.from)) / total))),
  }));
}

/** Cuts long ranges, and joins short ones. */
export function* offsetSplits(ranges: readonly OffsetRange[]): Generator<OffsetRange[]> {
  let split: OffsetRange[] = [];
  let room = SPLIT_OFFSETS;
  for (const range of ranges) {
    for (let from = range.from; from < range.to;) {
      const to = Math.min(range.to, from + room);
      split.push({ ...range, from, to });
      [room, from] = [room - (to - from), to];
      if (room > 0) continue;
      yield split;
      [split, room] = [[], SPLIT_OFFSETS];
    }
  }
  if (split.length > 0) yield split;
}

/** Spark's form: `{ topic: { partition: offset } }`. */
export function offsetsObject(offsets: Iterable<PartitionOffset>): Record<string, Record<number, number>> {
  const byTopic = new Map<string, Record<number, number>>();
  for (const { topic, partition, offset } of offsets)
    byTopic.set(topic, Object.assign(byTopic.get(topic) ?? {}, { [partition]: offset }));
  return Object.fromEntries(byTopic);
}
