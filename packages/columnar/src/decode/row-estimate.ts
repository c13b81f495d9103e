import { VECTOR_ROWS } from '../vector.ts';
import type { Cursor } from './record-decoder.ts';

const FIRST_ROWS = 256;

/** How many rows to make room for. The bytes at hand hold few long records, and room that is not used must still be cleared. */
export class RowEstimate {
  private bytesPerRow: number | undefined;

  rowsIn({ at, stop }: Cursor): number {
    if (this.bytesPerRow === undefined) return FIRST_ROWS;
    return Math.min(VECTOR_ROWS, Math.ceil((1.1 * Math.max(0, stop - at)) / this.bytesPerRow) + 16);
  }

  note(rows: number, bytes: number): void {
    if (rows > 0) this.bytesPerRow = bytes / rows;
  }
}
