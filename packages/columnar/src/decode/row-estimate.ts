import type { Cursor } from './record-decoder.ts';

const FIRST_ROWS = 256;
/**
 * The JavaScript between kernels costs the same for a vector of any length, and at 8,192 short rows that was a tenth of a
 * run. So narrow input comes in longer vectors, and wide input in shorter ones, which bounds their memory.
 */
const MAX_VALUES = 1 << 17;
const MIN_DECODED_ROWS = 1 << 12;
export const MAX_DECODED_ROWS = 1 << 15;

/** How many rows to make room for. The bytes at hand hold few long records, and room that is not used must still be cleared. */
export class RowEstimate {
  private readonly maxRows: number;
  private bytesPerRow: number | undefined;

  constructor(columns: number) {
    this.maxRows = Math.max(MIN_DECODED_ROWS, Math.min(MAX_DECODED_ROWS, Math.floor(MAX_VALUES / columns)));
  }

  rowsIn({ at, stop }: Cursor): number {
    if (this.bytesPerRow === undefined) return FIRST_ROWS;
    const rows = Math.ceil((1.1 * Math.max(0, stop - at)) / this.bytesPerRow) + 16;
    return Math.ceil(rows / Math.ceil(rows / this.maxRows));
  }

  note(rows: number, bytes: number): void {
    if (rows > 0) this.bytesPerRow = bytes / rows;
  }
}
