import { dirtyInts, newBytes, newDoubles, runKernel, type Values } from '@tidemark/kernels';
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
  const nulls = vector.nulls && taken('takeBytes', vector.nulls, rows, newBytes(rows.length));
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
  const rows = dirtyInts(to - from);
  runKernel('rowRange', [from, rows.length], [rows]);
  return rows;
}

/** The rows at which a mask of zeros and ones holds `wanted`. */
export function rowsWhere(mask: Uint8Array, wanted: 0 | 1): Int32Array {
  const rows = dirtyInts(mask.length + 1);
  return rows.subarray(0, runKernel('rowsWhere', [mask, mask.length, wanted], [rows]));
}

function taken<T extends Values>(
  kernel: 'takeBytes' | 'takeInts' | 'takeLongs',
  values: T,
  rows: Int32Array,
  target: T,
): T {
  runKernel(kernel, [values, rows, rows.length], [target]);
  return target;
}

export function takeInts(values: Int32Array, rows: Int32Array): Int32Array {
  return taken('takeInts', values, rows, dirtyInts(rows.length));
}

export function takePairs(words: Int32Array, rows: Int32Array): Int32Array {
  return taken('takeLongs', words, rows, dirtyInts(2 * rows.length));
}

export function takeDoubles(values: Float64Array, rows: Int32Array): Float64Array {
  return taken('takeLongs', values, rows, newDoubles(rows.length));
}
