import { newBytes, newInts } from '../scratch.ts';
import { rowRange } from '../take.ts';
import { sameName } from '../types.ts';
import { textReader } from '../values.ts';
import { type BytesVector, bytesVector, usedNulls, VECTOR_ROWS, viewOf, withNulls } from '../vector.ts';
import { type CsvDialect, CsvScanner } from './csv-scanner.ts';
import { type FieldParser, fieldParser, reporterFor } from './field-parser.ts';
import { findLineEnd, guessLineStart, nextLine } from './lines.ts';
import { rewritable } from './rewritable.ts';
import type { Cursor, Decoded, DecoderSettings, RecordDecoder } from './record-decoder.ts';

export interface CsvOptions extends CsvDialect {
  readonly header: boolean;
  /** Text that stands for null, besides the empty field. */
  readonly nullValue: Uint8Array;
}

export class CsvDecoder implements RecordDecoder {
  readonly guessStart = guessLineStart;
  /** The names in the file's header, if they give the schema's columns other places and are not followed. */
  ignoredHeader: readonly string[] | undefined;
  private readonly parsers: readonly FieldParser[];
  /** For each field of the file, the output column that it fills, or one past the last. */
  private slots: Int32Array;

  constructor(
    private readonly settings: DecoderSettings,
    private readonly options: CsvOptions,
  ) {
    this.parsers = settings.wanted.map((field) => fieldParser(settings.fields[field].type, settings));
    this.slots = this.slotsFor(settings.fields.map((_, field) => field));
  }

  /** A header that names every column of the schema decides their order. Otherwise they go by position, as in Spark. */
  begin(cursor: Cursor): boolean {
    if (!this.options.header) return true;
    const names = readFields(cursor, this.options)?.map((name) => name.trim());
    if (!names) return cursor.final;
    const { fields } = this.settings;
    const named = names.map((name) => fields.findIndex((field) => sameName(field.name, name)));
    const byName = named.map((field, i) => (named.indexOf(field) === i ? field : -1));
    if (fields.every((_, field) => byName.includes(field))) this.slots = this.slotsFor(byName);
    else if (byName.some((field, i) => field >= 0 && field !== i)) this.ignoredHeader = names;
    return true;
  }

  decode(cursor: Cursor): Decoded {
    const { data, stop, final } = cursor;
    const scanner = new CsvScanner(data, this.options, this.slots, VECTOR_ROWS);
    const starts = newInts(VECTOR_ROWS);
    const ends = newInts(VECTOR_ROWS);
    const problems = new Map<number, string>();
    const expected = this.slots.length - 1;
    const { comment } = this.options;
    let at = cursor.at;
    let length = 0;
    while (length < VECTOR_ROWS && at < stop) {
      const skipped = data[at] <= 0x20 || data[at] === comment ? skipIgnoredLine(cursor, at, this.options) : at;
      const next = skipped === at ? scanner.scanRecord(at, data.length, final, length) : skipped;
      if (next < 0) break;
      if (skipped === at) {
        if (scanner.fieldCount !== expected)
          problems.set(length, `it has ${scanner.fieldCount} fields, not ${expected}`);
        starts[length] = at;
        ends[length++] = scanner.recordEnd;
      }
      at = next;
    }
    cursor.at = at;
    return this.converted(scanner, bytesVector(data, starts.subarray(0, length), ends.subarray(0, length)), problems);
  }

  private converted(scanner: CsvScanner, records: BytesVector, problems: Map<number, string>): Decoded {
    const { length } = records;
    for (const place of scanner.misquoted) {
      if (place % scanner.capacity < length)
        problems.set(place % scanner.capacity, 'a quote in it is not closed at the end of its field');
    }
    const columns = this.parsers.map((parse, slot) => {
      const text = fieldText(scanner, slot, length, this.options);
      const report = reporterFor(this.settings.fields[this.settings.wanted[slot]].name, problems);
      return parse(withNulls(text, nullsOf(text, this.options.nullValue)), report);
    });
    return { batch: { length, columns }, records, problems };
  }

  private slotsFor(fieldsInFile: readonly number[]): Int32Array {
    const { wanted } = this.settings;
    return Int32Array.from([...fieldsInFile, -1], (field) =>
      wanted.includes(field) ? wanted.indexOf(field) : wanted.length,
    );
  }
}

/** The start of the next line if this one is blank or a comment, -1 if more bytes must tell, and else `at` itself. */
function skipIgnoredLine({ data, final }: Cursor, at: number, { comment, separator }: CsvDialect): number {
  let end = at;
  while (end < data.length && (data[end] === 0x20 || data[end] === 0x09) && data[end] !== separator[0]) end++;
  if (data[at] === comment) end = findLineEnd(data, viewOf(data), at, data.length);
  return end === data.length || data[end] === 0x0a || data[end] === 0x0d ? nextLine(data, end, data.length, final) : at;
}

/** The next record as text, whatever its number of fields. */
function readFields(cursor: Cursor, dialect: CsvDialect): string[] | undefined {
  const { data, final } = cursor;
  let at = cursor.at;
  for (let next = -1; next !== at;) {
    if (next >= 0) at = next;
    if (at === data.length && final) cursor.at = at;
    if (at === data.length || (next = skipIgnoredLine(cursor, at, dialect)) < 0) return undefined;
  }
  const counter = new CsvScanner(data, dialect, Int32Array.of(0), 1);
  if (counter.scanRecord(at, data.length, final, 0) < 0) return undefined;
  const scanner = new CsvScanner(data, dialect, rowRange(0, counter.fieldCount), 1);
  cursor.at = scanner.scanRecord(at, data.length, final, 0);
  return Array.from({ length: counter.fieldCount }, (_, slot) => textReader(fieldText(scanner, slot, 1, dialect))(0));
}

function fieldText(scanner: CsvScanner, slot: number, length: number, { quote, escape }: CsvDialect): BytesVector {
  const first = slot * scanner.capacity;
  const text = bytesVector(
    scanner.data,
    scanner.starts.subarray(first, first + length),
    scanner.ends.subarray(first, first + length),
  );
  const escapedRows = [...scanner.escaped].map((place) => place - first).filter((row) => row >= 0 && row < length);
  if (escapedRows.length === 0) return text;
  const copy = rewritable(text);
  const { data, starts, ends } = copy;
  for (const row of escapedRows) {
    let to = starts[row];
    for (let from = to; from < ends[row]; from++) {
      const escapes =
        data[from] === quote || (data[from] === escape && (data[from + 1] === quote || data[from + 1] === escape));
      data[to++] = data[escapes && from + 1 < ends[row] ? ++from : from];
    }
    ends[row] = to;
  }
  return copy;
}

function nullsOf({ data, starts, ends, length }: BytesVector, nullValue: Uint8Array): Uint8Array | null {
  const nulls = newBytes(length);
  for (let row = 0; row < length; row++) {
    const size = ends[row] - starts[row];
    if (size === 0) nulls[row] = 1;
    else if (size === nullValue.length) {
      let same = 0;
      while (same < size && data[starts[row] + same] === nullValue[same]) same++;
      nulls[row] = same === size ? 1 : 0;
    }
  }
  return usedNulls(nulls);
}
