import {
  type Int64Vector,
  int64Vector,
  type Keys,
  KeyTable,
  newInts,
  NO_BYTES,
  NO_INTS,
  type RecordBatch,
  Region,
  slicesOf,
  take,
  takeInts,
  takePairs,
  VECTOR_ROWS,
  withScratch,
} from '@tidemark/columnar';
import { forEachVector } from '../aggregation/group-table.ts';
import { Lifetimes } from '../aggregation/lifetimes.ts';
import { Content, openParcel, parcelOf } from '../exchange.ts';
import type { Replayable } from '../journal.ts';
import type { Parcel } from '../protocol.ts';

const PARCEL_KEYS = 1 << 16;
const MIN_COMPACTED_BYTES = 1 << 20;

class Table {
  readonly region = new Region();
  readonly keys = new KeyTable(this.region);
  /** A key that is forgotten and comes again starts a new lifetime. */
  readonly lifetimes = new Lifetimes(this.region);
  keyOfLifetime = NO_INTS;
  isRemembered = NO_BYTES;
}

/** The keys of one partition that have had a row. Its batches have two columns: the key, and when it is forgotten. */
export class SeenKeys implements Replayable {
  private table = new Table();

  get count(): number {
    return this.table.lifetimes.alive;
  }

  get bytes(): number {
    return this.table.region.bytes;
  }

  get livingBytes(): number {
    return (this.bytes * this.count) / Math.max(this.table.lifetimes.size, 1);
  }

  /** Returns the rows whose key is new. */
  admit({ length, columns: [keys, ends] }: RecordBatch): Int32Array {
    const { table } = this;
    const { region, lifetimes } = table;
    const numbers = table.keys.intern(keys as Keys);
    table.isRemembered = region.grown(table.isRemembered, table.keys.size);
    table.keyOfLifetime = region.grown(table.keyOfLifetime, lifetimes.size + length);
    const rows = newInts(length);
    let count = 0;
    for (let row = 0; row < length; row++) {
      if (table.isRemembered[numbers[row]]) continue;
      table.isRemembered[numbers[row]] = 1;
      table.keyOfLifetime[lifetimes.size + count] = numbers[row];
      rows[count++] = row;
    }
    lifetimes.add(count, take(ends as Int64Vector, rows.subarray(0, count)));
    return rows.subarray(0, count);
  }

  /** Returns how many keys went. */
  forgetUpTo(watermarkMs: number): number {
    const old = this.table;
    const closed = old.lifetimes.closeUpTo(watermarkMs);
    for (const lifetime of closed) old.isRemembered[old.keyOfLifetime[lifetime]] = 0;
    if (old.lifetimes.size > 2 * old.lifetimes.alive && old.region.bytes >= MIN_COMPACTED_BYTES) {
      this.table = new Table();
      forEachVector(old.lifetimes.living(), (lifetimes) => void this.admit(batchOf(old, lifetimes)));
      old.region.release();
    }
    return closed.length;
  }

  apply(parcel: Uint8Array): void {
    const { content, batch, evictMs } = openParcel(parcel);
    if (content === Content.END) this.forgetUpTo(evictMs);
    else for (const part of slicesOf(batch, VECTOR_ROWS)) withScratch(() => this.admit(part));
  }

  *snapshot(): Generator<Parcel> {
    const living = this.table.lifetimes.living();
    for (let from = 0; from < living.length; from += PARCEL_KEYS)
      yield withScratch(() =>
        parcelOf(
          { content: Content.STATE, positions: 0 },
          batchOf(this.table, living.subarray(from, from + PARCEL_KEYS)),
        ),
      );
  }

  release(): void {
    this.table.region.release();
  }
}

function batchOf({ keys, keyOfLifetime, lifetimes }: Table, living: Int32Array): RecordBatch {
  return {
    length: living.length,
    columns: [keys.keysOf(takeInts(keyOfLifetime, living)), int64Vector(takePairs(lifetimes.ends, living))],
  };
}
