import { dirtyInts, newBytes, newInts, runKernel } from '@tidemark/kernels';
import { type BytesVector, bytesVector, isNull } from '../vector.ts';
import type { Cursor } from './record-decoder.ts';
import { rewritable } from './rewritable.ts';

/** Single bytes, or -1 for none. The separator can be longer. */
export interface CsvDialect {
  readonly separator: Uint8Array;
  readonly quote: number;
  /** Makes a quote inside quotes plain text. A doubled quote always is. */
  readonly escape: number;
  readonly comment: number;
  readonly trimLeading: boolean;
  readonly trimTrailing: boolean;
  /** Whether a record may have more fields than expected, if those are empty. */
  readonly allowsPadding?: boolean;
}

const ESCAPED = 1;
const MISQUOTED = 2;

/** The text of the next records' fields. Blank lines and comments are stepped over. */
export class CsvFields {
  readonly records: BytesVector;
  readonly fieldCounts: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly marks: Uint8Array;
  private readonly isRegular: boolean;

  /** Takes records from a cursor, or one from each of `capacity` values. Field `f` goes to column `slots[f]`. The last entry of `slots` takes any fields past those expected. */
  constructor(
    input: Cursor | BytesVector,
    private readonly dialect: CsvDialect,
    private readonly slots: Int32Array,
    private readonly capacity: number,
  ) {
    const values = 'layout' in input ? input : undefined;
    const cursor = 'layout' in input ? { data: input.data, at: 0, stop: 0, final: true } : input;
    const { data, stop, final } = cursor;
    const { separator, quote, escape, comment, trimLeading, trimTrailing } = dialect;
    const places = (slots.reduce((a, b) => Math.max(a, b)) + 1) * capacity;
    this.starts = dirtyInts(places);
    this.ends = dirtyInts(places);
    this.marks = newBytes(places);
    this.fieldCounts = dirtyInts(capacity);
    const position = newInts(2).fill(cursor.at);
    const recordStarts = dirtyInts(capacity);
    const recordEnds = dirtyInts(capacity);
    const settings = newInts(5);
    settings.set([quote, escape, comment, Number(trimLeading), Number(trimTrailing)]);
    const length = runKernel(
      'scanCsv',
      [
        data,
        data.length,
        stop,
        final,
        separator,
        separator.length,
        settings,
        slots,
        slots.length - 1,
        capacity,
        values?.starts ?? null,
        values?.ends ?? null,
      ],
      [position, this.starts, this.ends, this.marks, recordStarts, recordEnds, this.fieldCounts],
    );
    cursor.at = position[0];
    this.isRegular = position[1] === 0;
    this.records = values ?? bytesVector(data, recordStarts.subarray(0, length), recordEnds.subarray(0, length));
  }

  /** What is wrong with the shape of each record that has something wrong. */
  problems(): Map<number, string> {
    const problems = new Map<number, string>();
    const expected = this.slots.length - 1;
    for (let row = 0; !this.isRegular && row < this.records.length; row++) {
      if (isNull(this.records, row)) continue;
      if (this.fieldCounts[row] < 0) problems.set(row, 'it has more than one line');
      else if (this.fieldCounts[row] !== expected && !this.isPadded(row, this.fieldCounts[row] - expected))
        problems.set(row, `it has ${this.fieldCounts[row]} fields, not ${expected}`);
      for (let place = row; place < this.marks.length; place += this.capacity) {
        if (this.marks[place] & MISQUOTED) problems.set(row, 'a quote in it is not closed at the end of its field');
      }
    }
    return problems;
  }

  column(slot: number): BytesVector {
    const [from, to] = [slot * this.capacity, slot * this.capacity + this.records.length];
    if (!this.slots.includes(slot)) for (const bounds of [this.starts, this.ends]) bounds.fill(0, from, to);
    const text = bytesVector(
      this.records.data,
      this.starts.subarray(from, to),
      this.ends.subarray(from, to),
      this.records.nulls,
    );
    const marks = this.marks.subarray(from, to);
    if (this.isRegular || !marks.includes(ESCAPED)) return text;
    const copy = rewritable(text);
    marks.forEach((mark, row) => {
      if (mark === ESCAPED) copy.ends[row] = this.unescape(copy.data, copy.starts[row], copy.ends[row]);
    });
    return copy;
  }

  private isPadded(row: number, extraFields: number): boolean {
    const { separator, allowsPadding } = this.dialect;
    const { data, ends } = this.records;
    if (!allowsPadding || extraFields < 0) return false;
    const from = ends[row] - extraFields * separator.length;
    for (let at = from; at < ends[row]; at++) if (data[at] !== separator[(at - from) % separator.length]) return false;
    return true;
  }

  private unescape(data: Uint8Array, start: number, end: number): number {
    const { quote, escape } = this.dialect;
    let to = start;
    for (let from = start; from < end; from++) {
      const escapes =
        data[from] === quote || (data[from] === escape && (data[from + 1] === quote || data[from + 1] === escape));
      data[to++] = data[escapes && from + 1 < end ? ++from : from];
    }
    return to;
  }
}
