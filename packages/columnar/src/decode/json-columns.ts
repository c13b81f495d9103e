import { concat } from '../column-buffer.ts';
import { newBytes, newInts } from '../scratch.ts';
import { rowsWhere, take } from '../take.ts';
import { parseEachRow } from '../text/parse-column.ts';
import { MICROS_PER_SECOND } from '../time/calendar.ts';
import { fitsBits } from '../int64.ts';
import {
  type ArrayType,
  type DataType,
  isFloating,
  isIntegral,
  type MapType,
  STRING,
  type StructType,
} from '../types.ts';
import { textReader } from '../values.ts';
import {
  type BytesVector,
  bytesVector,
  int32Vector,
  listVector,
  structVector,
  usedNulls,
  type Vector,
  withNulls,
} from '../vector.ts';
import { fieldParser, misfitReason, type MisfitReporter } from './field-parser.ts';
import { unescapeJson } from './json-escapes.ts';
import { JsonKeys, type JsonScanner, newTokens, Token, type Tokens } from './json-scanner.ts';
import type { DecoderSettings } from './record-decoder.ts';
import { rewritable } from './rewritable.ts';

/** Converts the scanned values of one column. A value of the wrong kind is reported and becomes null. */
export type JsonColumn = (scanner: JsonScanner, tokens: Tokens, report: MisfitReporter) => Vector;

const maskOf = (...kinds: number[]): number => kinds.reduce((mask, kind) => mask | (1 << kind), 0);
const STRINGS = maskOf(Token.STRING, Token.ESCAPED_STRING);
const NOT_FINITE = /^(NaN|[+-]?Infinity|[+-]INF)$/;

export function jsonColumn(type: DataType, settings: DecoderSettings): JsonColumn {
  if (type.kind === 'struct') return structColumn(type, settings);
  if (type.kind === 'array' || type.kind === 'map') return listColumn(type, settings);
  const parse = fieldParser(type, settings);
  const accepted = acceptedKinds(type);
  return (scanner, tokens, report) => {
    const text = textOf(scanner, tokens, nullsOf(scanner, tokens, accepted, type, report));
    if (type.kind === 'boolean')
      return int32Vector(
        Int32Array.from(tokens.kinds, (kind) => Number(kind === Token.TRUE)),
        text.nulls,
      );
    if (type.kind === 'binary') return parseEachRow(text, type, (base64) => Buffer.from(base64, 'base64'));
    if (type.kind === 'timestamp' && tokens.kinds.includes(Token.NUMBER))
      return mixedTimestamps(text, tokens, type, report, parse);
    return parse(isFloating(type) ? withNulls(text, quotedNumbers(text, tokens, type, report)) : text, report);
  };
}

function acceptedKinds(type: DataType): number {
  if (type.kind === 'string') return ~maskOf(Token.NULL);
  if (type.kind === 'boolean') return maskOf(Token.TRUE, Token.FALSE);
  if (isIntegral(type)) return maskOf(Token.NUMBER);
  return type.kind === 'date' || type.kind === 'binary' ? STRINGS : STRINGS | maskOf(Token.NUMBER);
}

function nullsOf(
  { data }: JsonScanner,
  { kinds, starts, ends }: Tokens,
  accepted: number,
  type: DataType,
  report: MisfitReporter,
): Uint8Array | null {
  const nulls = newBytes(kinds.length);
  for (let row = 0; row < kinds.length; row++) {
    if ((accepted >> kinds[row]) & 1) continue;
    nulls[row] = 1;
    if (kinds[row] === Token.NULL) continue;
    const reason = misfitReason(textReader(bytesVector(data, starts, ends))(row), type);
    report(row, (STRINGS >> kinds[row]) & 1 ? `the string ${reason}` : reason);
  }
  return usedNulls(nulls);
}

function textOf({ data }: JsonScanner, { kinds, starts, ends }: Tokens, nulls: Uint8Array | null): BytesVector {
  const text = bytesVector(data, starts, ends, nulls);
  if (!kinds.includes(Token.ESCAPED_STRING)) return text;
  const copy = rewritable(text);
  kinds.forEach((kind, row) => {
    if (kind === Token.ESCAPED_STRING) copy.ends[row] = unescapeJson(copy.data, copy.starts[row], copy.ends[row]);
  });
  return copy;
}

/** The only numbers that may be in quotes are those that JSON cannot write. */
function quotedNumbers(
  text: BytesVector,
  { kinds }: Tokens,
  type: DataType,
  report: MisfitReporter,
): Uint8Array | null {
  const nulls = newBytes(kinds.length);
  const read = textReader(text);
  for (let row = 0; row < kinds.length; row++) {
    if (((STRINGS >> kinds[row]) & 1) === 0 || NOT_FINITE.test(read(row))) continue;
    nulls[row] = 1;
    report(row, `the string ${misfitReason(read(row), type)}`);
  }
  return usedNulls(nulls);
}

/** A whole number is seconds since 1970. */
function mixedTimestamps(
  text: BytesVector,
  { kinds }: Tokens,
  type: DataType,
  report: MisfitReporter,
  parse: ReturnType<typeof fieldParser>,
): Vector {
  const isNumber = kinds.map((kind) => Number(kind === Token.NUMBER));
  const numberRows = rowsWhere(isNumber, 1);
  const numbers = parseEachRow(take(text, numberRows), type, (seconds, i) => {
    const micros = /^-?\d{1,19}$/.test(seconds) ? BigInt(seconds) * MICROS_PER_SECOND : undefined;
    if (micros !== undefined && fitsBits(micros, 64)) return micros;
    report(numberRows[i], misfitReason(seconds, type));
    return null;
  });
  let next = text.length;
  const order = Int32Array.from(isNumber, (number, row) => (number ? next++ : row));
  return take(concat([parse(withNulls(text, isNumber), report), numbers]), order);
}

function structColumn(type: StructType, settings: DecoderSettings): JsonColumn {
  const keys = new JsonKeys(type.fields.map((field) => field.name));
  const converters = type.fields.map((field) => jsonColumn(field.type, settings));
  return (scanner, tokens, report) => {
    const { kinds, starts, ends } = tokens;
    const fields = converters.map(() => newTokens(kinds.length));
    for (let row = 0; row < kinds.length; row++) {
      if (kinds[row] === Token.OBJECT) scanner.scanObject(starts[row], ends[row], keys, fields, row);
    }
    const nulls = nullsOf(scanner, tokens, maskOf(Token.OBJECT), type, report);
    return structVector(
      kinds.length,
      converters.map((convert, i) => convert(scanner, fields[i], report)),
      nulls,
    );
  };
}

function listColumn(type: ArrayType | MapType, settings: DecoderSettings): JsonColumn {
  const kind = type.kind === 'array' ? Token.ARRAY : Token.OBJECT;
  const converters = (type.kind === 'array' ? [type.element] : [STRING, type.value]).map((part) =>
    jsonColumn(part, settings),
  );
  const parseKey = type.kind === 'map' ? fieldParser(type.key, settings) : undefined;
  return (scanner, tokens, report) => {
    const { kinds, starts, ends } = tokens;
    // A value takes at least a byte and a comma.
    const capacity = kinds.reduce((sum, found, row) => sum + (found === kind ? (ends[row] - starts[row]) >> 1 : 0), 0);
    const parts = converters.map(() => newTokens(capacity));
    const offsets = newInts(kinds.length + 1);
    let count = 0;
    for (let row = 0; row < kinds.length; row++) {
      if (kinds[row] === kind) {
        scanner.forEachPart(starts[row], ends[row], (start, end) => {
          scanner.note(parts[count % parts.length], Math.floor(count++ / parts.length), start, end);
        });
      }
      offsets[row + 1] = count / parts.length;
    }
    // One bad item spoils its whole list.
    const nulls = newBytes(kinds.length);
    const reportItem: MisfitReporter = (item, reason) => {
      const row = offsets.findLastIndex((offset) => offset <= item);
      nulls[row] = 1;
      report(row, reason);
    };
    const length = offsets[kinds.length];
    const [first, values] = converters.map((convert, i) => convert(scanner, firstTokens(parts[i], length), reportItem));
    const items = parseKey ? structVector(length, [parseKey(first as BytesVector, reportItem), values]) : first;
    const list = listVector(items, offsets.subarray(0, -1), offsets.subarray(1), usedNulls(nulls));
    return withNulls(list, nullsOf(scanner, tokens, maskOf(kind), type, report));
  };
}

export function firstTokens({ kinds, starts, ends }: Tokens, length: number): Tokens {
  return { kinds: kinds.subarray(0, length), starts: starts.subarray(0, length), ends: ends.subarray(0, length) };
}
