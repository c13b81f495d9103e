import { newInts } from '../scratch.ts';
import { viewOf } from '../vector.ts';
import { CR, firstMarked, LF, nextLine, repeated } from './lines.ts';

/** Single bytes, or -1 for none. The separator can be longer. */
export interface CsvDialect {
  readonly separator: Uint8Array;
  readonly quote: number;
  /** Makes a quote inside quotes plain text. A doubled quote always is. */
  readonly escape: number;
  readonly comment: number;
  readonly trimLeading: boolean;
  readonly trimTrailing: boolean;
}

const SPACE = 0x20;
const TAB = 0x09;
const INCOMPLETE = -1;
const MALFORMED = -2;

/**
 * Finds the fields of CSV records, as RFC 4180 has them. The range of field `f` in row `r` goes to place
 * `slots[f] * capacity + r` of `starts` and `ends`. The last entry of `slots` takes all further fields.
 */
export class CsvScanner {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The places of quoted fields that hold escapes, and of fields whose quotes make no sense. */
  readonly escaped = new Set<number>();
  readonly misquoted = new Set<number>();
  /** Of the last record: how many fields it has, and where its text ends. */
  fieldCount = 0;
  recordEnd = 0;
  private readonly view: DataView;

  constructor(
    readonly data: Uint8Array,
    private readonly dialect: CsvDialect,
    private readonly slots: Int32Array,
    readonly capacity: number,
  ) {
    const places = (slots.reduce((a, b) => Math.max(a, b)) + 1) * capacity;
    this.starts = newInts(places);
    this.ends = newInts(places);
    this.view = viewOf(data);
  }

  /** Scans the record at `at` into `row`. Returns the start of the next, or -1 if this one is not whole yet. */
  scanRecord(at: number, end: number, final: boolean, row: number): number {
    const { data, view, slots, starts, ends, capacity, dialect } = this;
    const { quote, separator } = dialect;
    const first = separator[0];
    const separators = repeated(first);
    const isPlain = separator.length === 1 && !dialect.trimLeading && !dialect.trimTrailing;
    const lastSlot = slots.length - 1;
    for (let field = 0; ; field++) {
      const place = slots[field < lastSlot ? field : lastSlot] * capacity + row;
      const start = at;
      // The common field: no quotes, and it ends at the first separator or control byte.
      let byte = -1;
      while (at + 4 <= end) {
        const word = view.getInt32(at, true);
        const other = word ^ separators;
        const marks = (((other - 0x01010101) & ~other) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
        if (marks !== 0) {
          byte = data[(at += firstMarked(marks))];
          break;
        }
        at += 4;
      }
      if (isPlain && (byte === first || byte === LF || byte === CR) && data[start] !== quote) {
        starts[place] = start;
        ends[place] = at;
      } else {
        at = this.scanField(start, end, final, place);
        if (at < 0) return INCOMPLETE;
        byte = at < end ? data[at] : LF;
      }
      if (byte !== first) {
        this.fieldCount = field + 1;
        this.recordEnd = at;
        return nextLine(data, at, end, final);
      }
      at += separator.length;
    }
  }

  /** Any field. Returns where the separator or line end after it is. */
  private scanField(at: number, end: number, final: boolean, place: number): number {
    const { data, dialect } = this;
    if (dialect.trimLeading) at = this.skipSpaces(at, end);
    if (at < end && data[at] === dialect.quote) {
      const after = this.scanQuoted(at, end, final, place);
      if (after !== MALFORMED) return after;
      // Read as plain text, a stray quote spoils its own record and swallows none of those that follow.
      this.misquoted.add(place);
    }
    this.starts[place] = at;
    const start = at;
    while (!this.endsField(at, end)) at++;
    let last = at;
    while (dialect.trimTrailing && last > start && (data[last - 1] === SPACE || data[last - 1] === TAB)) last--;
    this.ends[place] = last;
    return at;
  }

  private scanQuoted(opening: number, end: number, final: boolean, place: number): number {
    const { data } = this;
    const { quote, escape } = this.dialect;
    let hasEscapes = false;
    for (let at = opening + 1; at < end; at++) {
      const byte = data[at];
      if (byte !== quote && byte !== escape) continue;
      if (at + 1 < end && (data[at + 1] === quote || (byte === escape && data[at + 1] === escape))) {
        hasEscapes = true;
        at++;
      } else if (byte === quote) {
        const after = this.skipSpaces(at + 1, end);
        if (!this.endsField(after, end)) return MALFORMED;
        this.starts[place] = opening + 1;
        this.ends[place] = at;
        if (hasEscapes) this.escaped.add(place);
        return after;
      }
    }
    return final ? MALFORMED : INCOMPLETE;
  }

  private skipSpaces(at: number, end: number): number {
    while (!this.endsField(at, end) && (this.data[at] === SPACE || this.data[at] === TAB)) at++;
    return at;
  }

  private endsField(at: number, end: number): boolean {
    if (at >= end) return true;
    const { data } = this;
    const { separator } = this.dialect;
    if (data[at] !== separator[0]) return data[at] === LF || data[at] === CR;
    for (let i = 1; i < separator.length; i++) if (at + i >= end || data[at + i] !== separator[i]) return false;
    return true;
  }
}
