// Sorting and limits: all rows go to one partition, in order.
import {
  BatchBuffer,
  Region,
  isNull,
  type RecordBatch,
  rowComparator,
  sliceBatch,
  takeBatch,
  VECTOR_ROWS,
  withScratch,
} from '@tidemark/columnar';
import type { GatherOperator } from '@tidemark/planner';
import { Content, openParcel, parcelOf } from './exchange.ts';
import type { Reducer, Sender, Sent } from './operator.ts';
import type { BatchInfo, Finished, Parcel } from './protocol.ts';

/** How many rows past its limit a buffer may hold before it is sorted and cut. */
const SLACK_ROWS = 16 * VECTOR_ROWS;

/** Holds rows, and under a limit only those that can still be among the first. */
class FirstRows {
  readonly region = new Region();
  private readonly buffer = new BatchBuffer(this.region);

  constructor(private readonly operator: GatherOperator) {}

  add(batch: RecordBatch): void {
    const { orders, limit } = this.operator;
    if (orders.length === 0)
      return this.buffer.append(sliceBatch(batch, 0, Math.min(batch.length, limit - this.buffer.length)));
    this.buffer.append(batch);
    if (this.buffer.length > 2 * limit + SLACK_ROWS) this.cut();
  }

  /** The rows that are kept, sorted if there is a limit to meet. */
  rows(): RecordBatch {
    if (this.buffer.length > this.operator.limit) this.cut();
    return this.buffer.view();
  }

  /** The first rows in order. The sort is stable, so ties keep the order of the input. */
  order(): Int32Array {
    const { length, columns } = this.buffer.view();
    const { orders, limit } = this.operator;
    const comparators = (length === 0 ? [] : orders).map(({ type, descending, nullsFirst }, i) => {
      const column = columns[columns.length - orders.length + i];
      const compare = rowComparator(type, column, column);
      return (a: number, b: number): number => {
        if (isNull(column, a) || isNull(column, b))
          return (Number(isNull(column, b)) - Number(isNull(column, a))) * (nullsFirst ? 1 : -1);
        return descending ? compare(b, a) : compare(a, b);
      };
    });
    const rows = Int32Array.from({ length }, (_, row) => row);
    rows.sort((a, b) => comparators.reduce((order, compare) => order || compare(a, b), 0) || a - b);
    return rows.subarray(0, Math.min(length, limit));
  }

  private cut(): void {
    withScratch(() => {
      const kept = takeBatch(this.buffer.view(), this.order());
      this.buffer.clear();
      this.buffer.append(kept);
    });
  }
}

export class GatherSender implements Sender {
  private readonly held: FirstRows;

  constructor(operator: GatherOperator) {
    this.held = new FirstRows(operator);
  }

  push(batch: RecordBatch): void {
    this.held.add(batch);
  }

  finish(): Sent {
    const rows = this.held.rows();
    return {
      parcels:
        rows.length > 0
          ? [
              {
                partition: 0,
                parcel: withScratch(() => parcelOf({ content: Content.ROWS, positions: rows.length, batch: rows })),
              },
            ]
          : [],
    };
  }

  release(): void {
    this.held.region.release();
  }
}

export class GatherReducer implements Reducer {
  private held: FirstRows;
  private result: { readonly rows: RecordBatch; readonly order: Int32Array; readonly region: Region } | undefined;

  constructor(protected readonly operator: GatherOperator) {
    this.held = new FirstRows(operator);
  }

  receive(parcel: Parcel): void {
    withScratch(() => this.held.add(openParcel(parcel).batch));
  }

  finish(_batch: BatchInfo): Finished {
    const { length, columns } = this.held.rows();
    this.result?.region.release();
    this.result = {
      region: this.held.region,
      rows: { length, columns: columns.slice(0, columns.length - this.operator.orders.length) },
      order: this.held.order(),
    };
    this.held = new FirstRows(this.operator);
    return { rows: length };
  }

  emit(from: number, to: number, push: (batch: RecordBatch) => void): void {
    const { rows, order } = this.result as NonNullable<typeof this.result>;
    for (let at = from; at < to; at += VECTOR_ROWS)
      withScratch(() => push(takeBatch(rows, order.subarray(at, Math.min(at + VECTOR_ROWS, to)))));
  }

  close(): Promise<void> | void {
    this.held.region.release();
    this.result?.region.release();
  }
}
