import { newBytes, newInts, runKernel } from '@tidemark/kernels';
import { rowsWhere } from '../take.ts';
import { bufferOf, type BytesVector, bytesVector, usedNulls } from '../vector.ts';
import { reporterFor } from './field-parser.ts';
import { type JsonColumn, jsonColumn } from './json-columns.ts';
import { keyArguments, newTokens, sliceTokens, type Tokens } from './json-tokens.ts';
import { type Cursor, type Decoded, type DecoderSettings, type RecordDecoder, settingsFor } from './record-decoder.ts';
import { RowEstimate } from './row-estimate.ts';

const OPENING_BYTES = 4096;

/** A record is an object. A file holds one to a line, or an array of them, or pretty-printed ones in a row. */
export class JsonDecoder implements RecordDecoder {
  private readonly estimate: RowEstimate;
  private readonly names: readonly string[];
  private readonly keys: ReturnType<typeof keyArguments>;
  private readonly columns: readonly JsonColumn[];

  /** Unless `spansLines` is set, the start of the file decides whether a record can. */
  constructor(
    settings: DecoderSettings,
    private spansLines: boolean,
  ) {
    const fields = settings.wanted.map((field) => settings.fields[field]);
    this.estimate = new RowEstimate(fields.length);
    this.names = fields.map((field) => field.name);
    this.keys = keyArguments(this.names);
    this.columns = fields.map((field, i) => jsonColumn(field.type, settingsFor(settings.wanted[i], settings)));
  }

  begin({ data, at }: Cursor): boolean {
    this.spansLines ||= /^\s*(\[|\{[ \t]*[\r\n])/.test(bufferOf(data).toString('latin1', at, at + OPENING_BYTES));
    return true;
  }

  guessStart(data: Uint8Array): number {
    return runKernel('guessJsonStart', [data, data.length, this.spansLines], []);
  }

  decode(cursor: Cursor): Decoded {
    const { data, stop, final } = cursor;
    const capacity = this.estimate.rowsIn(cursor);
    const tokens = newTokens(data, this.columns.length * capacity);
    const [position, starts, ends, malformed] = [
      newInts(1).fill(cursor.at),
      newInts(capacity),
      newInts(capacity),
      newBytes(capacity),
    ];
    const length = runKernel(
      'scanJsonRecords',
      [data, data.length, stop, final, this.spansLines, ...this.keys, capacity],
      [position, tokens.kinds, tokens.starts, tokens.ends, starts, ends, malformed],
    );
    this.estimate.note(length, position[0] - cursor.at);
    cursor.at = position[0];
    return this.converted(bytesVector(data, starts.subarray(0, length), ends.subarray(0, length)), tokens, malformed);
  }

  decodeValues(values: BytesVector): Decoded {
    const { data, starts, ends, nulls, length } = values;
    const [tokens, malformed] = [newTokens(data, this.columns.length * length), newBytes(length)];
    runKernel(
      'scanJsonValues',
      [data, starts, ends, nulls, length, ...this.keys],
      [tokens.kinds, tokens.starts, tokens.ends, malformed],
    );
    return this.converted(values, tokens, malformed);
  }

  /** `tokens` has as many places for each column as `malformed` has. */
  private converted(records: BytesVector, tokens: Tokens, malformed: Uint8Array): Decoded {
    const { length } = records;
    const problems = new Map<number, string>();
    if (usedNulls(malformed))
      for (const row of rowsWhere(malformed, 1)) problems.set(row, 'it is not a valid JSON object');
    const columns = this.columns.map((convert, i) =>
      convert(sliceTokens(tokens, i * malformed.length, length), reporterFor(this.names[i], problems)),
    );
    return { batch: { length, columns }, records, problems };
  }
}
