import { newBytes, newDoubles, newInts } from './scratch.ts';
import {
  bytesVector,
  float64Vector,
  int32Vector,
  int64Vector,
  listVector,
  type RecordBatch,
  structVector,
  type Vector,
} from './vector.ts';

/** The given rows of a vector, in the given order. Strings and lists keep pointing into the same data. */
export function take<V extends Vector>(vector: V, rows: Int32Array): V;
export function take(vector: Vector, rows: Int32Array): Vector {
  const nulls = vector.nulls && takeBytes(vector.nulls, rows);
  switch (vector.layout) {
    case 'int32':
      return int32Vector(takeInts(vector.values, rows), nulls);
    case 'int64':
      return int64Vector(takePairs(vector.values, rows), nulls);
    case 'float64':
      return float64Vector(takeDoubles(vector.values, rows), nulls);
    case 'bytes':
      return bytesVector(vector.data, takeInts(vector.starts, rows), takeInts(vector.ends, rows), nulls);
    case 'list':
      return listVector(vector.items, takeInts(vector.starts, rows), takeInts(vector.ends, rows), nulls);
    case 'struct':
      return structVector(
        rows.length,
        vector.fields.map((field) => take(field, rows)),
        nulls,
      );
  }
}

export function takeBatch(batch: RecordBatch, rows: Int32Array): RecordBatch {
  return { length: rows.length, columns: batch.columns.map((column) => take(column, rows)) };
}

/** A run of rows, without a copy. */
export function slice<V extends Vector>(vector: V, from: number, to: number): V;
export function slice(vector: Vector, from: number, to: number): Vector {
  if (from === 0 && to === vector.length) return vector;
  const nulls = vector.nulls && vector.nulls.subarray(from, to);
  switch (vector.layout) {
    case 'int32':
      return int32Vector(vector.values.subarray(from, to), nulls);
    case 'int64':
      return int64Vector(vector.values.subarray(2 * from, 2 * to), nulls);
    case 'float64':
      return float64Vector(vector.values.subarray(from, to), nulls);
    case 'bytes':
      return bytesVector(vector.data, vector.starts.subarray(from, to), vector.ends.subarray(from, to), nulls);
    case 'list':
      return listVector(vector.items, vector.starts.subarray(from, to), vector.ends.subarray(from, to), nulls);
    case 'struct':
      return structVector(
        to - from,
        vector.fields.map((field) => slice(field, from, to)),
        nulls,
      );
  }
}

export function sliceBatch(batch: RecordBatch, from: number, to: number): RecordBatch {
  return { length: to - from, columns: batch.columns.map((column) => slice(column, from, to)) };
}

/** Cuts a batch into batches of at most `rows` rows. */
export function* slicesOf(batch: RecordBatch, rows: number): Generator<RecordBatch> {
  for (let from = 0; from < batch.length; from += rows) {
    yield sliceBatch(batch, from, Math.min(from + rows, batch.length));
  }
}

/** The row numbers from `from` up to `to`. */
export function rowRange(from: number, to: number): Int32Array {
  const rows = newInts(to - from);
  for (let i = 0; i < rows.length; i++) rows[i] = from + i;
  return rows;
}

/** The rows at which a mask of zeros and ones holds `wanted`. */
export function rowsWhere(mask: Uint8Array, wanted: 0 | 1): Int32Array {
  const rows = newInts(mask.length);
  let count = 0;
  for (let row = 0; row < mask.length; row++) {
    rows[count] = row;
    count += mask[row] ^ wanted ^ 1;
  }
  return rows.subarray(0, count);
}

// One loop for each kind of array: a shared one would see several kinds and be compiled for none.

export function takeInts(values: Int32Array, rows: Int32Array): Int32Array {
  const taken = newInts(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]];
  return taken;
}

export function takePairs(words: Int32Array, rows: Int32Array): Int32Array {
  const taken = newInts(2 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    taken[2 * i] = words[2 * rows[i]];
    taken[2 * i + 1] = words[2 * rows[i] + 1];
  }
  return taken;
}

export function takeDoubles(values: Float64Array, rows: Int32Array): Float64Array {
  const taken = newDoubles(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]];
  return taken;
}

export function takeBytes(values: Uint8Array, rows: Int32Array): Uint8Array {
  const taken = newBytes(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]];
  return taken;
}
