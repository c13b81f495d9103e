// The row-wise view of vectors, for everything off the hot path.
import { getBigInt, setBigInt } from './int64.ts';
import { newBytes, newInts } from '@tidemark/kernels';
import { type DataType, itemType, type StructType } from './types.ts';
import { checkVectorSize } from './vector-size.ts';
import {
  blankVector,
  bufferOf,
  type BytesVector,
  bytesVector,
  listVector,
  structVector,
  usedNulls,
  type Vector,
  withNulls,
} from './vector.ts';

/**
 * One exact value. Longs, timestamps and durations (microseconds) and decimals (unscaled) are `bigint`; dates (days)
 * and months are `number`; a struct is its fields in order, and a map is a list of `[key, value]`.
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[];
export type ValueReader = (row: number) => Value;

const WIDE_DECIMAL_BYTES = 16;

export function valueReader(vector: Vector, type: DataType): ValueReader {
  const read = presentReader(vector, type);
  const { nulls } = vector;
  return nulls ? (row) => (nulls[row] ? null : read(row)) : read;
}

function presentReader(vector: Vector, type: DataType): ValueReader {
  switch (vector.layout) {
    case 'int32':
    case 'float64':
      return type.kind === 'boolean' ? (row) => vector.values[row] !== 0 : (row) => vector.values[row];
    case 'int64':
      return (row) => getBigInt(vector.values, row);
    case 'bytes': {
      const { data, starts, ends } = vector;
      if (type.kind === 'string') return textReader(vector);
      if (type.kind === 'binary') return (row) => data.slice(starts[row], ends[row]);
      const view = bufferOf(data);
      return (row) => (view.readBigInt64LE(starts[row] + 8) << 64n) + view.readBigUInt64LE(starts[row]);
    }
    case 'list': {
      const { starts, ends } = vector;
      const readItem = valueReader(vector.items, type.kind === 'array' || type.kind === 'map' ? itemType(type) : type);
      return (row) => {
        const items: Value[] = [];
        for (let item = starts[row]; item < ends[row]; item++) items.push(readItem(item));
        return items;
      };
    }
    case 'struct': {
      const readers = (type as StructType).fields.map((field, i) => valueReader(vector.fields[i], field.type));
      return (row) => readers.map((read) => read(row));
    }
  }
}

export function textReader({ data, starts, ends }: BytesVector): (row: number) => string {
  const buffer = bufferOf(data);
  return (row) => buffer.toString('utf8', starts[row], ends[row]);
}

export function valuesOf(vector: Vector, type: DataType): Value[] {
  const read = valueReader(vector, type);
  return Array.from({ length: vector.length }, (_, row) => read(row));
}

export function vectorOf(type: DataType, values: readonly Value[]): Vector {
  const nulls = newBytes(values.length);
  for (let row = 0; row < values.length; row++) nulls[row] = values[row] === null ? 1 : 0;
  return withNulls(presentVector(type, values), usedNulls(nulls));
}

function presentVector(type: DataType, values: readonly Value[]): Vector {
  const nested = values as readonly (readonly Value[] | null)[];
  if (type.kind === 'struct') {
    const fields = type.fields.map((field, i) =>
      vectorOf(
        field.type,
        nested.map((struct) => struct && struct[i]),
      ),
    );
    return structVector(values.length, fields);
  }
  if (type.kind === 'array' || type.kind === 'map') {
    const offsets = newInts(values.length + 1);
    const items: Value[] = [];
    nested.forEach((list, row) => {
      for (const item of list ?? []) items.push(item);
      offsets[row + 1] = items.length;
    });
    return listVector(vectorOf(itemType(type), items), offsets.subarray(0, -1), offsets.subarray(1));
  }
  const vector = blankVector(type, values.length);
  if (vector.layout === 'int64') {
    values.forEach((value, row) => value === null || setBigInt(vector.values, row, value as bigint));
  } else if (vector.layout === 'int32' || vector.layout === 'float64') {
    values.forEach((value, row) => (vector.values[row] = Number(value)));
  } else {
    return bytesVectorOf(values as readonly (string | Uint8Array | bigint | null)[]);
  }
  return vector;
}

function bytesVectorOf(values: readonly (string | Uint8Array | bigint | null)[]): BytesVector {
  const offsets = newInts(values.length + 1);
  values.forEach((value, row) => {
    const bytes = value === null ? 0 : typeof value === 'bigint' ? WIDE_DECIMAL_BYTES : Buffer.byteLength(value);
    checkVectorSize(offsets[row] + bytes);
    offsets[row + 1] = offsets[row] + bytes;
  });
  const data = newBytes(offsets[values.length]);
  const buffer = bufferOf(data);
  values.forEach((value, row) => {
    if (typeof value === 'string') buffer.write(value, offsets[row]);
    else if (typeof value === 'bigint') {
      buffer.writeBigUInt64LE(BigInt.asUintN(64, value), offsets[row]);
      buffer.writeBigInt64LE(value >> 64n, offsets[row] + 8);
    } else if (value) data.set(value, offsets[row]);
  });
  return bytesVector(data, offsets.subarray(0, -1), offsets.subarray(1));
}
