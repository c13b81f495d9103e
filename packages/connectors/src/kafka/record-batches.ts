// The headers of Kafka's record batches, in format 2.
import { loadPackage, reasonOf, TidemarkError } from '@tidemark/base';
import { gunzip, unlz4Frame, unsnappy, unzstd } from '../compression.ts';
import type { Fetched } from './fetch-response.ts';
import type { TopicPartition } from './kafka-client.ts';

const AT = {
  baseOffset: 0,
  length: 8,
  magic: 16,
  crc: 17,
  attributes: 21,
  lastDelta: 23,
  baseTime: 27,
  maxTime: 35,
  producerId: 43,
  count: 57,
  records: 61,
};
const [CODEC_BITS, APPEND_TIME, TRANSACTIONAL, CONTROL] = [0x07, 0x08, 0x10, 0x20];
const CODECS = [(data: Uint8Array): Uint8Array => data, gunzip, unsnappy, unlz4Frame, unzstd];

export interface KafkaBatch {
  readonly baseOffset: number;
  readonly count: number;
  readonly baseTimeMs: number;
  readonly isAppendTime: boolean;
  /** Decompresses. */
  records(): Uint8Array;
}

export function corruptBatch({ topic, partition }: TopicPartition, offset: number, problem: string): TidemarkError {
  const remedy =
    'Repair the partition from a replica. To give its records up, delete them, and set the option failOnDataLoss to false.';
  return new TidemarkError(
    'KAFKA_CORRUPT_BATCH',
    `The batch at topic ${topic}, partition ${partition}, offset ${offset} is corrupt: ${problem}. ${remedy}`,
  );
}

const longAt = (bytes: Buffer, at: number): number => bytes.readInt32BE(at) * 2 ** 32 + bytes.readUInt32BE(at + 4);

let crc32c: ((data: Uint8Array) => number) | undefined;

/**
 * The batches of data in a response that start before `to`, each checked, and the offset to fetch next. That goes by each
 * batch's last offset, so that markers, aborted batches and the gaps of compaction are passed.
 */
export function batchesOf(
  { records, aborted }: Fetched,
  place: TopicPartition,
  from: number,
  to: number,
): { batches: KafkaBatch[]; next: number } {
  crc32c ??= loadPackage<typeof import('@node-rs/crc32')>('@node-rs/crc32').crc32c;
  const upcoming = aborted.toSorted((a, b) => b.firstOffset - a.firstOffset);
  const aborting = new Set<bigint>();
  const batches: KafkaBatch[] = [];
  let next = from;
  for (let at = 0; at + AT.crc <= records.length && next < to;) {
    const [baseOffset, end] = [longAt(records, at), at + AT.length + 4 + records.readInt32BE(at + AT.length)];
    if (baseOffset >= to) return { batches, next: to };
    if (records[at + AT.magic] !== 2)
      throw corruptBatch(
        place,
        next,
        `it has format ${records[at + AT.magic]}, and only format 2, from Kafka 0.11 on, is read`,
      );
    // A broker always sends the first batch whole, so only a later one may be cut off.
    if (end < at + AT.records || (end > records.length && at === 0))
      throw corruptBatch(place, next, 'its length is wrong');
    if (end > records.length) break;
    const batch = records.subarray(at, (at = end));
    if (crc32c(batch.subarray(AT.attributes)) !== batch.readUInt32BE(AT.crc))
      throw corruptBatch(place, baseOffset, 'it fails its checksum');
    next = Math.max(next, baseOffset + batch.readInt32BE(AT.lastDelta) + 1);

    const attributes = batch.readInt16BE(AT.attributes);
    if (attributes & TRANSACTIONAL) {
      while ((upcoming.at(-1)?.firstOffset ?? Infinity) < next) aborting.add(upcoming.pop()?.producerId as bigint);
      // A producer has one transaction at a time, so any marker of its own ends the aborted one.
      if (attributes & CONTROL) aborting.delete(batch.readBigInt64BE(AT.producerId));
      else if (aborting.has(batch.readBigInt64BE(AT.producerId))) continue;
    }
    if (!(attributes & CONTROL)) batches.push(describe(batch, attributes, place));
  }
  return { batches, next };
}

function describe(batch: Buffer, attributes: number, place: TopicPartition): KafkaBatch {
  const [baseOffset, count, isAppendTime] = [
    longAt(batch, AT.baseOffset),
    batch.readInt32BE(AT.count),
    (attributes & APPEND_TIME) !== 0,
  ];
  const records = (): Uint8Array => {
    try {
      const decompress = CODECS.at(attributes & CODEC_BITS);
      if (!decompress) throw new Error('its compression is not known');
      const bytes = decompress(batch.subarray(AT.records));
      if (count < 0 || count > bytes.length) throw new Error('its count of records is wrong');
      return bytes;
    } catch (error) {
      throw corruptBatch(place, baseOffset, reasonOf(error));
    }
  };
  return {
    baseOffset,
    count,
    isAppendTime,
    baseTimeMs: longAt(batch, isAppendTime ? AT.maxTime : AT.baseTime),
    records,
  };
}
