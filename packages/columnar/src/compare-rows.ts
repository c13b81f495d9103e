import { compareDoubles, compareValues } from './compare-values.ts';
import type { DataType } from './types.ts';
import { valueReader } from './values.ts';
import type { BytesVector, Vector } from './vector.ts';

export type RowComparator = (leftRow: number, rightRow: number) => number;

/** Compares rows of two vectors of one type, in the order of `compareValues`. Neither row may be null. */
export function rowComparator(type: DataType, left: Vector, right: Vector): RowComparator {
  if (left.layout === 'int64' && right.layout === 'int64') {
    const [a, b] = [left.values, right.values];
    return (i, j) => a[2 * i + 1] - b[2 * j + 1] || (a[2 * i] >>> 0) - (b[2 * j] >>> 0);
  }
  if ('values' in left && 'values' in right) return (i, j) => compareDoubles(left.values[i], right.values[j]);
  if (left.layout === 'bytes' && right.layout === 'bytes' && type.kind !== 'decimal') {
    return (i, j) => compareBytes(left, i, right, j);
  }
  const [readLeft, readRight] = [valueReader(left, type), valueReader(right, type)];
  return (i, j) => compareValues(readLeft(i), readRight(j));
}

function compareBytes(left: BytesVector, leftRow: number, right: BytesVector, rightRow: number): number {
  const leftEnd = left.ends[leftRow];
  const rightEnd = right.ends[rightRow];
  let i = left.starts[leftRow];
  let j = right.starts[rightRow];
  for (; i < leftEnd && j < rightEnd; i++, j++) {
    const order = left.data[i] - right.data[j];
    if (order !== 0) return order;
  }
  return leftEnd - i - (rightEnd - j);
}
