// Dropping duplicates. Rows travel as their key, the time at which that is forgotten, and then their own columns.
import { encodeKeys, nullVector, type RecordBatch, TIMESTAMP, withNulls } from '@tidemark/columnar';
import { shifted } from '@tidemark/functions';
import type { DeduplicateOperator } from '@tidemark/planner';
import { instantsOf } from '../event-times.ts';
import { Content, Outbox } from '../exchange.ts';
import type { LateRows } from '../late-rows.ts';
import type { Sender, Sent } from '../operator.ts';

export class DeduplicateSender implements Sender {
  private readonly outbox: Outbox;

  constructor(
    private readonly operator: DeduplicateOperator,
    partitions: number,
    private readonly lateMs: number,
    private readonly late: LateRows,
  ) {
    this.outbox = new Outbox(partitions, 0);
  }

  push(input: RecordBatch): void {
    const { keyTypes, hasEventTime, keepMs } = this.operator;
    const keyCount = keyTypes.length;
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
      lateRows: this.late.count,
    };
  }

  release(): void {
    this.outbox.release();
  }

  private timely(batch: RecordBatch): RecordBatch {
    const times = instantsOf(batch.columns[this.operator.keyTypes.length]);
    return this.late.remove(batch, times, BigInt(this.lateMs) * 1000n + 1n);
  }
}
