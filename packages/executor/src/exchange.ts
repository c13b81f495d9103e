import {
  BatchBuffer,
  dirtyInts,
  hashKeys,
  type Keys,
  newInts,
  runKernel,
  Region,
  withScratch,
  packBatch,
  type RecordBatch,
  takeBatch,
  unpackBatch,
} from '@tidemark/columnar';
import type { Addressed, Parcel } from './protocol.ts';
import { newParcel } from './spare-buffers.ts';

/**
 * A parcel is also what a checkpoint stores, so these numbers are fixed. In each, the first columns identify a group.
 * - `ROWS`: then the arguments of the aggregates, for rows that were not aggregated first.
 * - `GROUPS`: then each aggregate's partial state.
 * - `STATE`: the same, for groups that have been through the exchange before, in a snapshot or a re-hash.
 * - `END`: no columns. It ends a batch in a stored delta.
 * - `PAGES`: the list of pages that stands for state that has spilled.
 * - `CHANGED`: like `STATE`, for groups or panes that this batch has added to. It is never stored.
 */
export const Content = { ROWS: 1, GROUPS: 2, STATE: 3, END: 4, PAGES: 5, CHANGED: 6 } as const;
export type Content = (typeof Content)[keyof typeof Content];

export interface Label {
  readonly content: Content;
  /** How many positions in the order of arrival the parcel takes up. For `STATE`, how many have been given out. */
  readonly positions: number;
  /** For `END`, the batch's watermarks. */
  readonly lateMs?: number;
  readonly evictMs?: number;
}

export interface Opened extends Label {
  readonly batch: RecordBatch;
}

export const NO_ROWS: RecordBatch = { length: 0, columns: [] };

/** Five doubles. The first is left for the state store's checksum. */
const LABEL_BYTES = 40;

/** State that has spilled is not narrowed, since its budget goes by its bytes. */
export function parcelOf({ content, positions, lateMs = 0, evictMs = 0, batch }: Opened, narrows = false): Parcel {
  const parcel = packBatch(batch, { prefixBytes: LABEL_BYTES, narrows, allocate: newParcel });
  new Float64Array(parcel.buffer, 0, 5).set([0, content, positions, lateMs, evictMs]);
  return parcel;
}

export const contentOf = (parcel: Uint8Array): Content =>
  new Float64Array(parcel.buffer, parcel.byteOffset, 2)[1] as Content;

export function openParcel(parcel: Uint8Array): Opened {
  const [, content, positions, lateMs, evictMs] = new Float64Array(parcel.buffer, parcel.byteOffset, 5);
  return { content: content as Content, positions, lateMs, evictMs, batch: unpackBatch(parcel.subarray(LABEL_BYTES)) };
}

/** Sorts rows by the hash of their key, the first column, into a buffer for each partition. */
export class Outbox {
  private readonly region = new Region();
  private readonly buffers = new Map<number, BatchBuffer>();

  /** `skipWords` leaves the start of each key out of its hash. */
  constructor(
    private readonly partitions: number,
    private readonly skipWords: number,
  ) {}

  add(batch: RecordBatch): void {
    const { partitions } = this;
    if (partitions === 1) return this.bufferOf(0).append(batch);
    const [rows, ends] = [dirtyInts(batch.length), newInts(partitions + 1)];
    runKernel(
      'partitionRows',
      [hashKeys(batch.columns[0] as Keys, this.skipWords), batch.length, partitions],
      [rows, ends],
    );
    for (let partition = 0, start = 0; partition < partitions; start = ends[partition++]) {
      if (ends[partition] > start)
        this.bufferOf(partition).append(takeBatch(batch, rows.subarray(start, ends[partition])));
    }
  }

  /** Empties the buffers into parcels. */
  seal(labelOf: (rows: number) => Label): Addressed[] {
    const parcels = Array.from(this.buffers, ([partition, buffer]) => ({
      partition,
      parcel: withScratch(() => parcelOf({ ...labelOf(buffer.length), batch: buffer.view() }, true)),
    }));
    this.release();
    return parcels;
  }

  release(): void {
    this.buffers.clear();
    this.region.release();
  }

  private bufferOf(partition: number): BatchBuffer {
    let buffer = this.buffers.get(partition);
    if (!buffer) this.buffers.set(partition, (buffer = new BatchBuffer(this.region)));
    return buffer;
  }
}
