import type { RecordBatch } from '@tidemark/columnar';
import type { Opened } from '../exchange.ts';
import type { BatchInfo } from '../protocol.ts';

/** What the end of a batch did to a table. */
export interface Ended {
  /** The watermarks that it went by. */
  readonly lateMs: number;
  readonly evictMs: number;
  readonly updatedRows: number;
  readonly removedRows: number;
  /** How many rows it emits. */
  readonly rows: number;
}

/**
 * The keyed state of an aggregation or a de-duplication, in memory: all of a partition's, or that for some hashes. The
 * same parcels in the same order always build the same table, which is how it is restored.
 */
export interface KeyedTable {
  readonly bytes: number;
  /** The groups that are alive, and all that take up memory. */
  readonly count: number;
  readonly size: number;
  /** The parcel must be in the kernels' heap. A table that needs only a part of it to be replayed passes that to `keep`. */
  apply(parcel: Opened, keep?: (part: Opened) => void): void;
  end(batch: BatchInfo): Ended;
  /** Pushes rows `from` up to `to` of those that `end` counted. */
  emit(from: number, to: number, push: (batch: RecordBatch) => void): void;
  /** Wins back the memory of closed groups. Nothing may be waiting to be emitted. */
  compact(): void;
  living(): Int32Array;
  identityOf(groups: Int32Array): RecordBatch['columns'];
  /** A parcel of `STATE`. */
  export(groups: Int32Array): Opened;
  /** The groups' keys, and their values so far. */
  rowsOf(groups: Int32Array): RecordBatch;
  earliestEndMs(groups: Int32Array): number;
  /** Gives up in the middle of a batch: passes on parcels that build the same table, and any rows that are due already. */
  evacuate(send: (parcel: Opened) => void, push: (batch: RecordBatch) => void): void;
  release(): void;
}

/** What one operator's tables have in common. */
export interface TableKind {
  /** The start of each key that is left out of its hash. */
  readonly wordsOutsideHash: number;
  /** Whether all of a parcel is needed to replay it. */
  readonly replaysInput: boolean;
  /** Whether each batch emits every group. */
  readonly emitsAll: boolean;
  newState(): KeyedTable;
  /** The watermark up to which a batch closes groups. */
  closingMs(batch: BatchInfo): number;
}

const PARCEL_BYTES = 4 << 20;

/** How many groups to take out at a time. Fewer where each holds much, such as a long list. */
export function groupsPerParcel(
  { size, bytes }: Pick<KeyedTable, 'size' | 'bytes'>,
  parcelBytes = PARCEL_BYTES,
): number {
  return Math.ceil((parcelBytes * (size + 1)) / (bytes + 1));
}

/** A guess at what the living groups take. */
export function livingBytes({ bytes, count, size }: KeyedTable): number {
  return (bytes * count) / Math.max(size, 1);
}

export function* partsOf(groups: Int32Array, rows: number): Generator<Int32Array> {
  for (let from = 0; from < groups.length; from += rows) yield groups.subarray(from, from + rows);
}
