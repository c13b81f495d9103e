import { setBigInt } from '../int64.ts';
import { newInts } from '../scratch.ts';
import type { TimeZone } from '../time/time-zone.ts';
import { type DataType, INTEGRAL_BITS, isIntegral } from '../types.ts';
import { textReader, type Value, vectorOf } from '../values.ts';
import {
  blankVector,
  type BytesVector,
  isNull,
  type NumberVector,
  ownNulls,
  usedNulls,
  type Vector,
  withNulls,
} from '../vector.ts';
import { scanDecimals, scanDoubles, scanIntegers, scanTimes } from './scan-column.ts';

/** Reads one row that the byte loops could not. It gives null for a bad one, or throws. */
export type SlowParser = (text: string, row: number) => Value;

/**
 * Turns text into a column of a flat type, for casts and decoders alike. The plain spellings, such as `-12`, `1.5`
 * and ISO times, are read straight from the bytes. Only the other rows become strings, for `parse`.
 */
export function parseColumn(text: BytesVector, type: DataType, zone: TimeZone, parse: SlowParser): Vector {
  const column = blankVector(type, text.length);
  if (!('values' in column)) return parseEachRow(text, type, parse);
  const missed = newInts(text.length);
  const count = scan(text, type, zone, column, missed);
  if (count === undefined) return parseEachRow(text, type, parse);
  if (count === 0) return withNulls(column, text.nulls);

  const nulls = ownNulls(text.nulls, text.length);
  const read = textReader(text);
  for (const row of missed.subarray(0, count)) {
    const value = nulls[row] ? null : parse(read(row), row);
    if (value === null) nulls[row] = 1;
    else if (column.layout === 'int64') setBigInt(column.values, row, value as bigint);
    else column.values[row] = Number(value);
  }
  return withNulls(column, usedNulls(nulls));
}

/** For text that has no plain spelling, such as times in a pattern of the user's. */
export function parseEachRow(text: BytesVector, type: DataType, parse: SlowParser): Vector {
  const read = textReader(text);
  return vectorOf(
    type,
    Array.from({ length: text.length }, (_, row) => (isNull(text, row) ? null : parse(read(row), row))),
  );
}

function scan(
  text: BytesVector,
  type: DataType,
  zone: TimeZone,
  { values }: NumberVector,
  missed: Int32Array,
): number | undefined {
  if (values instanceof Float64Array) return scanDoubles(text, type.kind === 'float', values, missed);
  if (isIntegral(type)) return scanIntegers(text, INTEGRAL_BITS[type.kind], values, missed);
  if (type.kind === 'decimal') return scanDecimals(text, type, values, missed);
  if (type.kind === 'timestamp' || type.kind === 'date')
    return scanTimes(text, type.kind === 'date' ? null : zone, values, missed);
  return undefined;
}
