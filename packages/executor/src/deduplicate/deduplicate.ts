// Dropping duplicates. Rows travel as their key, the time at which that is forgotten, and then their own columns.
import {
  BatchBuffer,
  encodeKeys,
  nullVector,
  type RecordBatch,
  Region,
  sliceBatch,
  slicesOf,
  takeBatch,
  TIMESTAMP,
  toScratch,
  VECTOR_ROWS,
  withNulls,
  withScratch,
} from '@tidemark/columnar';
import { shifted } from '@tidemark/functions';
import type { DeduplicateOperator } from '@tidemark/planner';
import type { StateStore } from '@tidemark/state-store';
import { instantsOf, rowsFrom } from '../event-times.ts';
import { Content, openParcel, Outbox, parcelOf } from '../exchange.ts';
import { Journal } from '../journal.ts';
import type { Sender, Sent, StatefulReducer } from '../operator.ts';
import type { Addressed, BatchInfo, Finished, Parcel } from '../protocol.ts';
import { SeenKeys } from './seen-keys.ts';

const STATE_COLUMNS = 2;
const STATE = { content: Content.STATE, positions: 0 };

export class DeduplicateSender implements Sender {
  private readonly outbox: Outbox;
  private lateRows = 0;

  constructor(
    private readonly operator: DeduplicateOperator,
    partitions: number,
    private readonly lateMs: number,
  ) {
    this.outbox = new Outbox(partitions, 0);
  }

  push(input: RecordBatch): void {
    const { keyCount, hasEventTime, keepMs } = this.operator;
    const { length, columns } = hasEventTime ? this.timely(input) : input;
    const times = keepMs === undefined ? undefined : instantsOf(columns[keyCount]);
    const ends = times ? withNulls(shifted(times, 1000 * (keepMs ?? 0)), times.nulls) : nullVector(TIMESTAMP, length);
    this.outbox.add({
      length,
      columns: [
        encodeKeys(columns.slice(0, keyCount), length),
        ends,
        ...columns.slice(keyCount + Number(hasEventTime)),
      ],
    });
  }

  finish(): Sent {
    return {
      parcels: this.outbox.seal((rows) => ({ content: Content.ROWS, positions: rows })),
      lateRows: this.lateRows,
    };
  }

  release(): void {
    this.outbox.release();
  }

  private timely(batch: RecordBatch): RecordBatch {
    const rows = rowsFrom(instantsOf(batch.columns[this.operator.keyCount]), BigInt(this.lateMs) * 1000n + 1n, true);
    this.lateRows += batch.length - rows.length;
    return rows.length === batch.length ? batch : takeBatch(batch, rows);
  }
}

export class DeduplicateReducer implements StatefulReducer {
  private readonly seen = new SeenKeys();
  private readonly journal: Journal | undefined;
  private readonly region = new Region();
  /** The rows that this batch lets through, and those of the batch before, which may still be being emitted. */
  private firsts = new BatchBuffer(this.region);
  private emitted = new BatchBuffer(this.region);
  private updateMs = 0;

  /** A frame that is no stream has no store. */
  constructor(store: StateStore | undefined) {
    this.journal = store && new Journal(store, this.seen);
  }

  restore(): void {
    this.journal?.restore();
  }

  spread(partitions: number): Addressed[] {
    const outbox = new Outbox(partitions, 0);
    return [...this.seen.snapshot()].flatMap((parcel) => {
      withScratch(() => outbox.add(openParcel(parcel).batch));
      return outbox.seal(() => STATE);
    });
  }

  receive(parcel: Parcel): void {
    const startedMs = performance.now();
    withScratch(() => {
      const { content, batch } = openParcel(toScratch(parcel));
      for (const part of slicesOf(batch, VECTOR_ROWS)) withScratch(() => this.admit(part, content === Content.ROWS));
    });
    this.updateMs += performance.now() - startedMs;
  }

  finish({ lateMs, evictMs }: BatchInfo): Finished {
    [this.firsts, this.emitted] = [this.emitted, this.firsts];
    this.firsts.clear();
    const rows = this.emitted.length;
    if (!this.journal) return { rows };
    const startedMs = performance.now();
    const removedRows = this.seen.forgetUpTo(evictMs);
    const removedMs = performance.now();
    this.journal.commit(lateMs, evictMs, removedRows);
    const { version, chainBytes: storedBytes } = this.journal.store;
    const times = {
      updateMs: this.updateMs,
      removalMs: removedMs - startedMs,
      commitMs: performance.now() - removedMs,
    };
    this.updateMs = 0;
    return {
      rows,
      state: {
        version,
        totalRows: this.seen.count,
        updatedRows: rows,
        removedRows,
        ...times,
        memoryBytes: this.seen.bytes,
        storedBytes,
      },
    };
  }

  emit(from: number, to: number, push: (batch: RecordBatch) => void): void {
    for (const part of slicesOf(sliceBatch(this.emitted.view(), from, to), VECTOR_ROWS)) withScratch(() => push(part));
  }

  async close(): Promise<void> {
    this.seen.release();
    this.region.release();
    await this.journal?.store.close();
  }

  private admit(batch: RecordBatch, hasRows: boolean): void {
    const { length, columns } = takeBatch(batch, this.seen.admit(batch));
    if (length === 0) return;
    this.journal?.record(parcelOf(STATE, { length, columns: columns.slice(0, STATE_COLUMNS) }));
    if (hasRows) this.firsts.append({ length, columns: columns.slice(STATE_COLUMNS) });
  }
}
