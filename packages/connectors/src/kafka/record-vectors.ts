import {
  arrayOf,
  BIGINT,
  BINARY,
  type BytesVector,
  bytesVector,
  copyValues,
  type Field,
  INT,
  int32Vector,
  type Int64Vector,
  int64Vector,
  listVector,
  newBytes,
  newInts,
  runKernel,
  setNumber,
  STRING,
  structOf,
  structVector,
  take,
  TIMESTAMP,
  usedNulls,
  type Vector,
  vectorOf,
} from '@tidemark/columnar';
import type { TopicPartition } from './kafka-client.ts';
import { corruptBatch, type KafkaBatch } from './record-batches.ts';

export const HEADERS_TYPE = arrayOf(
  structOf([
    { name: 'key', type: STRING },
    { name: 'value', type: BINARY },
  ]),
);

/** Spark's columns. The last is there only on request. */
export const KAFKA_FIELDS: readonly Field[] = Object.entries({
  key: BINARY,
  value: BINARY,
  topic: STRING,
  partition: INT,
  offset: BIGINT,
  timestamp: TIMESTAMP,
  timestampType: INT,
  headers: HEADERS_TYPE,
}).map(([name, type]) => ({ name, type }));

export interface OffsetRange extends TopicPartition {
  readonly from: number;
  readonly to: number;
}

/** The records of some batches, in scratch memory. Keys, values and headers are ranges into one copy of their bytes. */
export class RecordVectors {
  readonly length: number;
  readonly values: BytesVector;
  readonly offsets: Int64Vector;
  private readonly keys: BytesVector;
  private readonly rawHeaders: BytesVector;
  private readonly timestamps: Vector;
  private readonly timestampTypes: Vector;

  constructor(
    batches: readonly (readonly [KafkaBatch, Uint8Array])[],
    private readonly range: OffsetRange,
  ) {
    const data = newBytes(batches.reduce((bytes, [, records]) => bytes + records.length, 0));
    const table = newInts(10 * batches.length);
    let [end, capacity] = [0, 0];
    batches.forEach(([{ count, baseOffset, baseTimeMs, isAppendTime }, records], i) => {
      copyValues(records, data, end);
      [(end += records.length), count, baseOffset, baseTimeMs, Number(isAppendTime)].forEach((value, field) =>
        setNumber(table, 5 * i + field, value),
      );
      capacity += count;
    });
    const [starts, ends, nulls] = [newInts(3 * capacity), newInts(3 * capacity), newBytes(3 * capacity)];
    const [offsets, timestamps, types] = [newInts(2 * capacity), newInts(2 * capacity), newInts(capacity)];
    const length = runKernel(
      'scanKafkaRecords',
      [data, table, batches.length, range.from, range.to, capacity],
      [starts, ends, nulls, offsets, timestamps, types],
    );
    if (length < 0)
      throw corruptBatch(range, batches[-1 - length][0].baseOffset, 'its records do not add up to its length');

    this.length = length;
    [this.keys, this.values, this.rawHeaders] = [0, 1, 2].map((third) =>
      rangesAt(data, starts, ends, nulls, third * capacity, length),
    );
    this.offsets = int64Vector(offsets.subarray(0, 2 * length));
    this.timestamps = int64Vector(timestamps.subarray(0, 2 * length));
    this.timestampTypes = int32Vector(types.subarray(0, length));
  }

  /** By its position in `KAFKA_FIELDS`. */
  column(position: number): Vector {
    const { name, type } = KAFKA_FIELDS[position];
    if (name === 'topic' || name === 'partition') return take(vectorOf(type, [this.range[name]]), newInts(this.length));
    if (name === 'headers') return this.headers();
    return (
      { key: this.keys, value: this.values, offset: this.offsets, timestamp: this.timestamps }[name] ??
      this.timestampTypes
    );
  }

  /** As in Spark, a record with no header has null. */
  private headers(): Vector {
    const { data, starts: rowStarts, ends: rowEnds, length } = this.rawHeaders;
    // A header takes at least two bytes.
    const capacity = rowEnds.reduce((bytes, end, row) => bytes + end - rowStarts[row], 0) >> 1;
    const [offsets, starts, ends, nulls] = [
      newInts(length + 1),
      newInts(2 * capacity),
      newInts(2 * capacity),
      newBytes(2 * capacity),
    ];
    const count = runKernel(
      'scanKafkaHeaders',
      [data, rowStarts, rowEnds, length, capacity],
      [offsets, starts, ends, nulls],
    );
    if (count < 0)
      throw corruptBatch(this.range, this.range.from, 'the headers of a record at or after it are malformed');
    const items = structVector(
      count,
      [0, capacity].map((first) => rangesAt(data, starts, ends, nulls, first, count)),
    );
    const isEmpty = newBytes(length).map((_, row) => Number(offsets[row] === offsets[row + 1]));
    return listVector(items, offsets.subarray(0, length), offsets.subarray(1), usedNulls(isEmpty));
  }
}

function rangesAt(
  data: Uint8Array,
  starts: Int32Array,
  ends: Int32Array,
  nulls: Uint8Array,
  first: number,
  length: number,
): BytesVector {
  return bytesVector(
    data,
    starts.subarray(first, first + length),
    ends.subarray(first, first + length),
    usedNulls(nulls.subarray(first, first + length)),
  );
}
