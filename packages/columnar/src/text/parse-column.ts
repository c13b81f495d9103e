import { getNumber, setBigInt, setNumber } from '../int64.ts';
import { newBytes, dirtyInts, runKernel } from '@tidemark/kernels';
import { rowsWhere } from '../take.ts';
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

/** Reads one row that the kernels could not. It gives null for a bad one, or throws. */
export type SlowParser = (text: string, row: number) => Value;

/**
 * Turns text into a column of a flat type, for casts and decoders alike. The plain spellings, such as `-12`, `1.5`
 * and ISO times, are read straight from the bytes. Only the other rows become strings, for `parse`.
 */
export function parseColumn(text: BytesVector, type: DataType, zone: TimeZone, parse: SlowParser): Vector {
  const column = blankVector(type, text.length);
  if (!('values' in column)) return parseEachRow(text, type, parse);
  const missed = dirtyInts(text.length);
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

/** Returns the number of rows missed, or undefined for a type that has no kernel. */
function scan(
  text: BytesVector,
  type: DataType,
  zone: TimeZone,
  { values }: NumberVector,
  missed: Int32Array,
): number | undefined {
  const { data, starts, ends, length } = text;
  const input = [data, starts, ends, length];
  if (values instanceof Float64Array)
    return runKernel('scanDoubles', [...input, type.kind === 'float'], [values, missed]);
  if (isIntegral(type)) return runKernel('scanIntegers', [...input, INTEGRAL_BITS[type.kind]], [values, missed]);
  if (type.kind === 'decimal')
    return runKernel('scanDecimals', [...input, type.precision, type.scale], [values, missed]);
  if (type.kind !== 'timestamp' && type.kind !== 'date') return undefined;
  const isLocal = newBytes(length);
  const count = runKernel('scanTimes', [...input, type.kind === 'date'], [values, missed, isLocal]);
  if (!zone.isUtc && usedNulls(isLocal)) moveToZone(values, rowsWhere(isLocal, 1), zone);
  return count;
}

function moveToZone(times: Int32Array, rows: Int32Array, zone: TimeZone): void {
  for (let i = 0; i < rows.length; i++) {
    const micros = getNumber(times, rows[i]);
    const seconds = Math.floor(micros / 1e6);
    setNumber(times, rows[i], micros + (zone.epochSecondsOf(seconds) - seconds) * 1e6);
  }
}
