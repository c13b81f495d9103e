import {
  BatchBuffer,
  decodeKeys,
  type Int64Vector,
  int64Vector,
  type Keys,
  KeyTable,
  newInts,
  NO_BYTES,
  NO_INTS,
  type RecordBatch,
  Region,
  sliceBatch,
  slicesOf,
  take,
  takeBatch,
  takeInts,
  takePairs,
  type Vector,
  VECTOR_ROWS,
  withScratch,
} from '@tidemark/columnar';
import type { DeduplicateOperator } from '@tidemark/planner';
import { forEachVector } from '../aggregation/group-table.ts';
import { Lifetimes } from '../aggregation/lifetimes.ts';
import { Content, type Opened } from '../exchange.ts';
import type { BatchInfo } from '../protocol.ts';
import { type Ended, groupsPerParcel, type KeyedTable, type TableKind } from '../state/keyed-table.ts';

/** The key, and when it is forgotten. A row's own columns follow. */
const STATE_COLUMNS = 2;
const MIN_COMPACTED_BYTES = 1 << 20;

export function deduplication(operator: DeduplicateOperator): TableKind {
  return {
    wordsOutsideHash: 0,
    replaysInput: false,
    emitsAll: false,
    newState: () => new SeenKeys(operator),
    closingMs: ({ evictMs }) => evictMs,
  };
}

class Table {
  readonly region = new Region();
  readonly keys = new KeyTable(this.region);
  /** A key that is forgotten and comes again starts a new lifetime. */
  readonly lifetimes = new Lifetimes(this.region);
  private keyOfLifetime = NO_INTS;
  private isRemembered = NO_BYTES;

  /** Returns the rows whose key is new. */
  admit({ length, columns: [keys, ends] }: RecordBatch): Int32Array {
    const { region, lifetimes } = this;
    const numbers = this.keys.intern(keys as Keys);
    const isRemembered = (this.isRemembered = region.grown(this.isRemembered, this.keys.size));
    const keyOfLifetime = (this.keyOfLifetime = region.grown(this.keyOfLifetime, lifetimes.size + length));
    const rows = newInts(length);
    let count = 0;
    for (let row = 0; row < length; row++) {
      if (isRemembered[numbers[row]]) continue;
      isRemembered[numbers[row]] = 1;
      keyOfLifetime[lifetimes.size + count] = numbers[row];
      rows[count++] = row;
    }
    lifetimes.add(count, take(ends as Int64Vector, rows.subarray(0, count)));
    return rows.subarray(0, count);
  }

  /** Returns how many keys went. */
  forgetUpTo(watermarkMs: number): number {
    const closed = this.lifetimes.closeUpTo(watermarkMs);
    for (const lifetime of closed) this.isRemembered[this.keyOfLifetime[lifetime]] = 0;
    return closed.length;
  }

  keysOf(living: Int32Array): Keys {
    return this.keys.keysOf(takeInts(this.keyOfLifetime, living));
  }

  export(living: Int32Array): RecordBatch {
    return {
      length: living.length,
      columns: [this.keysOf(living), int64Vector(takePairs(this.lifetimes.ends, living))],
    };
  }
}

/** The half of a de-duplication after the exchange: the keys that have had a row, and the first rows of this batch. */
class SeenKeys implements KeyedTable {
  private table = new Table();
  private readonly region = new Region();
  private readonly firsts = new BatchBuffer(this.region);

  constructor(private readonly operator: DeduplicateOperator) {}

  get bytes(): number {
    return this.table.region.bytes + this.region.bytes;
  }

  get count(): number {
    return this.table.lifetimes.alive;
  }

  get size(): number {
    return this.table.lifetimes.size;
  }

  apply({ content, batch, evictMs = 0 }: Opened, keep?: (part: Opened) => void): void {
    if (content === Content.END) {
      this.table.forgetUpTo(evictMs);
      return this.compact();
    }
    for (const part of slicesOf(batch, VECTOR_ROWS)) {
      withScratch(() => {
        const { length, columns } = takeBatch(part, this.table.admit(part));
        if (length === 0) return;
        keep?.({ content: Content.STATE, positions: 0, batch: { length, columns: columns.slice(0, STATE_COLUMNS) } });
        if (content === Content.ROWS) this.firsts.append({ length, columns: columns.slice(STATE_COLUMNS) });
      });
    }
  }

  end({ lateMs, evictMs }: BatchInfo): Ended {
    const rows = this.firsts.length;
    return { lateMs, evictMs, updatedRows: rows, removedRows: this.table.forgetUpTo(evictMs), rows };
  }

  emit(from: number, to: number, push: (batch: RecordBatch) => void): void {
    for (const part of slicesOf(sliceBatch(this.firsts.view(), from, to), VECTOR_ROWS)) withScratch(() => push(part));
  }

  compact(): void {
    const old = this.table;
    this.firsts.clear();
    if (this.size <= 2 * this.count || this.bytes < MIN_COMPACTED_BYTES) return;
    this.table = new Table();
    forEachVector(old.lifetimes.living(), (living) => void this.table.admit(old.export(living)));
    old.region.release();
  }

  living(): Int32Array {
    return this.table.lifetimes.living();
  }

  identityOf(living: Int32Array): Vector[] {
    return [this.table.keysOf(living)];
  }

  export(living: Int32Array): Opened {
    return { content: Content.STATE, positions: 0, batch: this.table.export(living) };
  }

  rowsOf(living: Int32Array): RecordBatch {
    return { length: living.length, columns: decodeKeys(this.table.keysOf(living), this.operator.keyTypes) };
  }

  earliestEndMs(living: Int32Array): number {
    return this.table.lifetimes.earliestEndMs(living);
  }

  evacuate(send: (parcel: Opened) => void, push: (batch: RecordBatch) => void): void {
    forEachVector(this.living(), (living) => send(this.export(living)), groupsPerParcel(this));
    this.emit(0, this.firsts.length, push);
  }

  release(): void {
    this.table.region.release();
    this.region.release();
  }
}
