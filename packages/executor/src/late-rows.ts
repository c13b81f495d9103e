import { type Int64Vector, MIN_INT64, type RecordBatch, type StructVector, take, takeBatch } from '@tidemark/columnar';
import { lateRowsOf, rowsFrom } from './event-times.ts';
import type { SideOutputs } from './side-outputs.ts';

/** Takes the late rows out of one task's input to an operator, counts them, and hands them over where that is wanted. */
export class LateRows {
  count = 0;

  /** With `handsOver`, the input's last column is the whole row. */
  constructor(
    private readonly watermarkMs: number,
    private readonly handsOver: boolean,
    private readonly sides: SideOutputs,
  ) {}

  /** Keeps the rows whose time is at least `least`. A row with no time is never late, and stays if `keepsNulls` is set. */
  remove(input: RecordBatch, times: Int64Vector, least = MIN_INT64, keepsNulls = true): RecordBatch {
    const batch = this.handsOver ? { length: input.length, columns: input.columns.slice(0, -1) } : input;
    if (least === MIN_INT64 && (keepsNulls || !times.nulls)) return batch;
    const timely = rowsFrom(times, least, keepsNulls);
    if (timely.length === batch.length) return batch;
    const late = lateRowsOf(times, timely);
    this.count += late.length;
    if (this.handsOver && late.length > 0)
      this.sides.addLate(take(input.columns.at(-1) as StructVector, late), this.watermarkMs);
    return takeBatch(batch, timely);
  }
}
