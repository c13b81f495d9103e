import { newBytes, newInts, runKernel } from '@tidemark/kernels';
import { concat } from '../column-buffer.ts';
import { fitsBits } from '../int64.ts';
import { rowsWhere, take } from '../take.ts';
import { JsonNumber, jsonText, parseJsonTree } from '../text/json-tree.ts';
import { parseEachRow } from '../text/parse-column.ts';
import { MICROS_PER_SECOND } from '../time/calendar.ts';
import {
  type ArrayType,
  type DataType,
  isFloating,
  isIntegral,
  type MapType,
  STRING,
  type StructType,
  TIMESTAMP,
} from '../types.ts';
import { textReader } from '../values.ts';
import {
  bufferOf,
  type BytesVector,
  bytesVector,
  int32Vector,
  listVector,
  structVector,
  usedNulls,
  type Vector,
  withNulls,
} from '../vector.ts';
import { type FieldParser, fieldParser, misfitReason, type MisfitReporter } from './field-parser.ts';
import { keyArguments, newTokens, sliceTokens, Token, type Tokens } from './json-tokens.ts';
import type { FieldSettings } from './record-decoder.ts';
import { rewritable } from './rewritable.ts';

/** Converts the scanned values of one column. A value of the wrong kind is reported and becomes null. */
export type JsonColumn = (tokens: Tokens, report: MisfitReporter) => Vector;

const setOf = (...kinds: number[]): number => kinds.reduce((set, kind) => set | (1 << kind), 0);
const STRINGS = setOf(Token.STRING, Token.ESCAPED_STRING);
const NOT_FINITE = /^(NaN|[+-]?Infinity|[+-]INF)$/;

export function jsonColumn(type: DataType, settings: FieldSettings): JsonColumn {
  if (type.kind === 'struct') return structColumn(type, settings);
  if (type.kind === 'array' || type.kind === 'map') return listColumn(type, settings);
  const parse = fieldParser(type, settings);
  const accepted = acceptedKinds(type);
  return (tokens, report) => {
    const text = textOf(tokens, nullsOf(tokens, accepted, type, report));
    if (type.kind === 'boolean')
      return int32Vector(
        newInts(text.length).map((_, row) => Number(tokens.kinds[row] === Token.TRUE)),
        text.nulls,
      );
    if (type.kind === 'string' && settings.rewritesJson) return rewritten(text, tokens);
    if (type.kind === 'binary') return parseEachRow(text, type, (base64) => Buffer.from(base64, 'base64'));
    if (type.kind === 'timestamp' && !settings.spelling?.epochUnit && has(tokens, Token.NUMBER))
      return mixedTimestamps(text, tokens, report, parse);
    const hasQuotedNumbers = isFloating(type) && (has(tokens, Token.STRING) || has(tokens, Token.ESCAPED_STRING));
    return parse(hasQuotedNumbers ? withNulls(text, quotedNumbers(text, tokens, type, report)) : text, report);
  };
}

function has({ kinds }: Tokens, kind: number): boolean {
  return bufferOf(kinds).includes(kind);
}

function acceptedKinds(type: DataType): number {
  if (type.kind === 'string') return ~setOf(Token.NULL);
  if (type.kind === 'boolean') return setOf(Token.TRUE, Token.FALSE);
  if (isIntegral(type)) return setOf(Token.NUMBER);
  return type.kind === 'date' || type.kind === 'binary' ? STRINGS : STRINGS | setOf(Token.NUMBER);
}

function nullsOf(
  { data, kinds, starts, ends }: Tokens,
  accepted: number,
  type: DataType,
  report: MisfitReporter,
): Uint8Array | null {
  const nulls = newBytes(kinds.length);
  const misfits = runKernel('markJsonNulls', [kinds, kinds.length, accepted], [nulls]);
  if (misfits <= 0) return misfits < 0 ? null : nulls;
  const read = textReader(bytesVector(data, starts, ends));
  kinds.forEach((kind, row) => {
    if (nulls[row] && kind !== Token.NULL)
      report(row, ((STRINGS >> kind) & 1 ? 'the string ' : '') + misfitReason(read(row), type));
  });
  return nulls;
}

function textOf(tokens: Tokens, nulls: Uint8Array | null): BytesVector {
  const text = bytesVector(tokens.data, tokens.starts, tokens.ends, nulls);
  if (!has(tokens, Token.ESCAPED_STRING)) return text;
  const copy = rewritable(text);
  runKernel('unescapeJsonRows', [tokens.kinds, copy.starts, copy.length, Token.ESCAPED_STRING], [copy.data, copy.ends]);
  return copy;
}

function rewritten(text: BytesVector, tokens: Tokens): Vector {
  const kinds: number[] = [Token.NUMBER, Token.OBJECT, Token.ARRAY];
  if (!kinds.some((kind) => has(tokens, kind))) return text;
  return parseEachRow(text, STRING, (json, row) => {
    if (tokens.kinds[row] === Token.NUMBER) return jsonText(new JsonNumber(json));
    return kinds.includes(tokens.kinds[row]) ? jsonText(parseJsonTree(json) ?? null) : json;
  });
}

/** The only numbers that may be in quotes are those that JSON cannot write. */
function quotedNumbers(
  text: BytesVector,
  { kinds }: Tokens,
  type: DataType,
  report: MisfitReporter,
): Uint8Array | null {
  const read = textReader(text);
  const nulls = kinds.map((kind, row) => Number(((STRINGS >> kind) & 1) === 1 && !NOT_FINITE.test(read(row))));
  for (const row of rowsWhere(nulls, 1)) report(row, `the string ${misfitReason(read(row), type)}`);
  return usedNulls(nulls);
}

/** A whole number is seconds since 1970. */
function mixedTimestamps(text: BytesVector, { kinds }: Tokens, report: MisfitReporter, parse: FieldParser): Vector {
  const isNumber = kinds.map((kind) => Number(kind === Token.NUMBER));
  const numberRows = rowsWhere(isNumber, 1);
  const numbers = parseEachRow(take(text, numberRows), TIMESTAMP, (seconds, i) => {
    const micros = /^-?\d{1,19}$/.test(seconds) ? BigInt(seconds) * MICROS_PER_SECOND : undefined;
    if (micros !== undefined && fitsBits(micros, 64)) return micros;
    report(numberRows[i], misfitReason(seconds, TIMESTAMP));
    return null;
  });
  let next = text.length;
  const order = Int32Array.from(isNumber, (number, row) => (number ? next++ : row));
  return take(concat([parse(withNulls(text, isNumber), report), numbers]), order);
}

function structColumn(type: StructType, settings: FieldSettings): JsonColumn {
  const keys = keyArguments(type.fields.map((field) => field.name));
  const converters = type.fields.map((field) => jsonColumn(field.type, settings));
  return (tokens, report) => {
    const { data, kinds, starts, ends } = tokens;
    const { length } = kinds;
    const fields = newTokens(data, converters.length * length);
    runKernel(
      'scanJsonObjects',
      [data, kinds, starts, ends, length, ...keys],
      [fields.kinds, fields.starts, fields.ends],
    );
    const nulls = nullsOf(tokens, setOf(Token.OBJECT), type, report);
    return structVector(
      length,
      converters.map((convert, i) => convert(sliceTokens(fields, i * length, length), report)),
      nulls,
    );
  };
}

function listColumn(type: ArrayType | MapType, settings: FieldSettings): JsonColumn {
  const kind = type.kind === 'array' ? Token.ARRAY : Token.OBJECT;
  const converters = (type.kind === 'array' ? [type.element] : [STRING, type.value]).map((part) =>
    jsonColumn(part, settings),
  );
  const parseKey = type.kind === 'map' ? fieldParser(type.key, settings) : undefined;
  return (tokens, report) => {
    const { data, kinds, starts, ends } = tokens;
    const offsets = newInts(kinds.length + 1);
    const scan = (capacity: number, parts: Tokens): number =>
      runKernel(
        'scanJsonParts',
        [data, kinds, starts, ends, kinds.length, kind, capacity],
        [offsets, parts.kinds, parts.starts, parts.ends],
      );
    const count = scan(0, newTokens(data, 0));
    const parts = newTokens(data, converters.length * count);
    scan(count, parts);
    // One bad item spoils its whole list.
    const nulls = newBytes(kinds.length);
    const reportItem: MisfitReporter = (item, reason) => {
      const row = offsets.findLastIndex((offset) => offset <= item);
      nulls[row] = 1;
      report(row, reason);
    };
    const [first, values] = converters.map((convert, i) => convert(sliceTokens(parts, i * count, count), reportItem));
    const items = parseKey ? structVector(count, [parseKey(first as BytesVector, reportItem), values]) : first;
    const list = listVector(items, offsets.subarray(0, -1), offsets.subarray(1), usedNulls(nulls));
    return withNulls(list, nullsOf(tokens, setOf(kind), type, report));
  };
}
