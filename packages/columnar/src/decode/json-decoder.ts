import { newInts } from '../scratch.ts';
import { bufferOf, bytesVector, VECTOR_ROWS, viewOf } from '../vector.ts';
import { reporterFor } from './field-parser.ts';
import { firstTokens, type JsonColumn, jsonColumn } from './json-columns.ts';
import { INCOMPLETE, JsonKeys, JsonScanner, MALFORMED, newTokens, Token } from './json-scanner.ts';
import { CR, findLineEnd, guessLineStart, LF } from './lines.ts';
import type { Cursor, Decoded, DecoderSettings, RecordDecoder } from './record-decoder.ts';

const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY, COMMA] = Buffer.from('{}[],');

/** A record is an object. A file holds one to a line, or an array of them, or pretty-printed ones in a row. */
export class JsonDecoder implements RecordDecoder {
  private readonly keys: JsonKeys;
  private readonly columns: readonly JsonColumn[];

  /** Unless `spansLines` is set, the start of the file decides whether a record can. */
  constructor(
    private readonly settings: DecoderSettings,
    private spansLines: boolean,
  ) {
    const fields = settings.wanted.map((field) => settings.fields[field]);
    this.keys = new JsonKeys(fields.map((field) => field.name));
    this.columns = fields.map((field) => jsonColumn(field.type, settings));
  }

  begin({ data, at, final }: Cursor): boolean {
    const scanner = new JsonScanner(data, true);
    const first = scanner.skipSpace(at, data.length);
    const second = new JsonScanner(data, false).skipSpace(first + 1, data.length);
    if (second >= data.length) return final;
    const opensBlock = data[first] === OPEN_OBJECT && (data[second] === LF || data[second] === CR);
    this.spansLines ||= data[first] === OPEN_ARRAY || opensBlock;
    return true;
  }

  /** Where one record ends and the next begins, since the bytes between records belong to the first. */
  guessStart(data: Uint8Array, at: number): number {
    if (!this.spansLines) {
      const line = guessLineStart(data, at);
      return line < 0 ? -1 : skipBetweenRecords(data, line);
    }
    const buffer = bufferOf(data);
    for (let close = buffer.indexOf(CLOSE_OBJECT, at); close >= 0; close = buffer.indexOf(CLOSE_OBJECT, close + 1)) {
      const next = skipBetweenRecords(data, close + 1);
      if (data[next] === OPEN_OBJECT) return next;
    }
    return -1;
  }

  decode(cursor: Cursor): Decoded {
    const { data, stop, final } = cursor;
    const scanner = new JsonScanner(data, this.spansLines);
    const tokens = this.columns.map(() => newTokens(VECTOR_ROWS));
    const starts = newInts(VECTOR_ROWS);
    const ends = newInts(VECTOR_ROWS);
    const problems = new Map<number, string>();
    let at = skipBetweenRecords(data, cursor.at);
    let length = 0;
    while (length < VECTOR_ROWS && at < stop) {
      let end = data[at] === OPEN_OBJECT ? scanner.scanObject(at, data.length, this.keys, tokens, length) : MALFORMED;
      if (end < 0) {
        for (const column of tokens) column.kinds[length] = Token.NULL;
        const problem = data[at] !== OPEN_OBJECT ? 'it is no JSON object' : 'it is not valid JSON';
        end = end === INCOMPLETE && !final ? -1 : this.endOfMalformed(cursor, at, end);
        if (end < 0) break;
        problems.set(length, problem);
      }
      starts[length] = at;
      ends[length++] = end;
      at = skipBetweenRecords(data, end);
    }
    cursor.at = at;
    const columns = this.columns.map((convert, i) => {
      const { name } = this.settings.fields[this.settings.wanted[i]];
      return convert(scanner, firstTokens(tokens[i], length), reporterFor(name, problems));
    });
    const records = bytesVector(data, starts.subarray(0, length), ends.subarray(0, length));
    return { batch: { length, columns }, records, problems };
  }

  /** A bad record ends with its line. Among records that span lines, it ends where the next seems to start. */
  private endOfMalformed({ data, final }: Cursor, at: number, failure: number): number {
    let end = findLineEnd(data, viewOf(data), at, data.length);
    if (this.spansLines) {
      const afterValue = data[at] === OPEN_OBJECT ? failure : new JsonScanner(data, true).scanValue(at, data.length, 0);
      end = afterValue === MALFORMED ? this.guessStart(data, at) : afterValue;
    }
    return end >= 0 && end < data.length ? end : final ? data.length : -1;
  }
}

function skipBetweenRecords(data: Uint8Array, at: number): number {
  for (; at < data.length; at++) {
    const byte = data[at];
    const isSpace = byte === LF || byte === 0x20 || byte === CR || byte === 0x09;
    if (!isSpace && byte !== COMMA && byte !== OPEN_ARRAY && byte !== CLOSE_ARRAY) break;
  }
  return at;
}
