// A vector is one column of some thousands of rows, in typed arrays. It knows its layout but not its SQL type.
//
//   ['ab', null, 'c'] read from the CSV text `ab,1\n,2\nc,3` is
//   { layout: 'bytes', data: <that very text>, starts: [0, 0, 8], ends: [2, 0, 9], nulls: [0, 1, 0] }
//
// Strings and lists are ranges, so that decoding, filtering and splitting move no bytes. A vector is never changed
// once it is handed on. Under a null, a number is arbitrary and a range is within bounds.
import { newBytes, newDoubles, newInts } from '@tidemark/kernels';
import { type DataType, itemType } from './types.ts';

/** Rows in a batch: enough to spread the cost of a call, few enough to stay in the processor's cache. */
export const VECTOR_ROWS = 8192;

interface Rows {
  readonly length: number;
  /** 1 where the row is null. Absent when none is. */
  readonly nulls: Uint8Array | null;
}

export interface Int32Vector extends Rows {
  readonly layout: 'int32';
  readonly values: Int32Array;
}

export interface Int64Vector extends Rows {
  readonly layout: 'int64';
  /** Two words to a row, the low one first. */
  readonly values: Int32Array;
}

export interface Float64Vector extends Rows {
  readonly layout: 'float64';
  readonly values: Float64Array;
}

export interface BytesVector extends Rows {
  readonly layout: 'bytes';
  readonly data: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export interface ListVector<Items extends Vector = Vector> extends Rows {
  readonly layout: 'list';
  readonly items: Items;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export interface StructVector extends Rows {
  readonly layout: 'struct';
  readonly fields: readonly Vector[];
}

export type NumberVector = Int32Vector | Int64Vector | Float64Vector;
export type Vector = NumberVector | BytesVector | ListVector | StructVector;
export type Layout = Vector['layout'];

export interface RecordBatch {
  readonly length: number;
  readonly columns: readonly Vector[];
}

const MAX_INT64_DIGITS = 18;

export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case 'bigint':
    case 'timestamp':
    case 'duration':
      return 'int64';
    case 'decimal':
      return type.precision <= MAX_INT64_DIGITS ? 'int64' : 'bytes';
    case 'float':
    case 'double':
      return 'float64';
    case 'string':
    case 'binary':
      return 'bytes';
    case 'array':
    case 'map':
      return 'list';
    case 'struct':
      return 'struct';
    default:
      return 'int32';
  }
}

// One constructor for each layout keeps one hidden class for each.

export function int32Vector(values: Int32Array, nulls: Uint8Array | null = null): Int32Vector {
  return { layout: 'int32', length: values.length, nulls, values };
}

export function int64Vector(values: Int32Array, nulls: Uint8Array | null = null): Int64Vector {
  return { layout: 'int64', length: values.length >> 1, nulls, values };
}

export function float64Vector(values: Float64Array, nulls: Uint8Array | null = null): Float64Vector {
  return { layout: 'float64', length: values.length, nulls, values };
}

export function bytesVector(
  data: Uint8Array,
  starts: Int32Array,
  ends: Int32Array,
  nulls: Uint8Array | null = null,
): BytesVector {
  return { layout: 'bytes', length: starts.length, nulls, data, starts, ends };
}

export function listVector<Items extends Vector>(
  items: Items,
  starts: Int32Array,
  ends: Int32Array,
  nulls: Uint8Array | null = null,
): ListVector<Items> {
  return { layout: 'list', length: starts.length, nulls, items, starts, ends };
}

export function structVector(length: number, fields: readonly Vector[], nulls: Uint8Array | null = null): StructVector {
  return { layout: 'struct', length, nulls, fields };
}

/** A vector of zeros or empty values, for its maker to fill. */
export function blankVector(type: DataType, length: number): Vector {
  if (type.kind === 'struct')
    return structVector(
      length,
      type.fields.map((field) => blankVector(field.type, length)),
    );
  if (type.kind === 'array' || type.kind === 'map') {
    return listVector(blankVector(itemType(type), 0), newInts(length), newInts(length));
  }
  const layout = layoutOf(type);
  if (layout === 'bytes') return bytesVector(newBytes(0), newInts(length), newInts(length));
  if (layout === 'float64') return float64Vector(newDoubles(length));
  return layout === 'int64' ? int64Vector(newInts(2 * length)) : int32Vector(newInts(length));
}

export function nullVector(type: DataType, length: number): Vector {
  return withNulls(blankVector(type, length), newBytes(length).fill(1));
}

export function isNull(vector: Vector, row: number): boolean {
  return vector.nulls !== null && vector.nulls[row] !== 0;
}

/** Null wherever either is. The result may be one of the two, so it must not be changed. */
export function eitherNull(a: Uint8Array | null, b: Uint8Array | null): Uint8Array | null {
  if (a === null || b === null || a === b) return a ?? b;
  const nulls = newBytes(a.length);
  for (let row = 0; row < nulls.length; row++) nulls[row] = a[row] | b[row];
  return nulls;
}

/** Null wherever any of the vectors is. */
export function anyNull(vectors: readonly Vector[]): Uint8Array | null {
  return vectors.reduce<Uint8Array | null>((nulls, vector) => eitherNull(nulls, vector.nulls), null);
}

/** The same values, with these rows null as well. */
export function withNulls<V extends Vector>(vector: V, nulls: Uint8Array | null): V {
  return nulls === null ? vector : { ...vector, nulls: eitherNull(vector.nulls, nulls) };
}

/** A null mask that its maker may add to. */
export function ownNulls(nulls: Uint8Array | null, length: number): Uint8Array {
  const copy = newBytes(length);
  if (nulls) copy.set(nulls);
  return copy;
}

/** Drops a mask that marks nothing, so that later loops need not read it. */
export function usedNulls(nulls: Uint8Array): Uint8Array | null {
  return bufferOf(nulls).includes(1) ? nulls : null;
}

/** The same memory as a `Buffer`, for Node's native searches and text codecs. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
