import { dirtyBytes, dirtyInts, runKernel, type Values } from '@tidemark/kernels';
import { slice, take } from './take.ts';
import { checkVectorSize } from './vector-size.ts';
import { type BytesVector, bytesVector, int32Vector, type ListVector, listVector, type Vector } from './vector.ts';

/** The kernel that gathers ranges copies sixteen bytes at a time. */
const SPARE_BYTES = 16;

/**
 * The same strings or lists, laid end to end over data that holds nothing else. A range that is dense already is
 * not copied. The items of a list may still have gaps of their own.
 */
export function dense<V extends BytesVector | ListVector>(vector: V): V;
export function dense(vector: BytesVector | ListVector): Vector {
  const { length, starts, ends, nulls } = vector;
  const offsets = dirtyInts(length + 1).fill(0, 0, 1);
  const gatheredSize = runKernel('measureRanges', [starts, ends, nulls, length], [offsets]);
  checkVectorSize(gatheredSize);
  const hasGaps = gatheredSize >= 0;
  const [first, total] = [starts[0] ?? 0, offsets[length]];
  const ranges = [offsets.subarray(0, length), offsets.subarray(1), nulls] as const;
  const gathered = <T extends Values>(source: T, target: T): T => {
    runKernel('gatherRanges', [source, Math.log2(source.BYTES_PER_ELEMENT), starts, offsets, length], [target]);
    return target.subarray(0, total) as T;
  };
  if (vector.layout === 'bytes') {
    return bytesVector(
      hasGaps ? gathered(vector.data, dirtyBytes(total + SPARE_BYTES)) : vector.data.subarray(first, first + total),
      ...ranges,
    );
  }
  const { items } = vector;
  if (!hasGaps) return listVector(slice(items, first, first + total), ...ranges);
  if (items.layout === 'int32' && !items.nulls)
    return listVector(int32Vector(gathered(items.values, dirtyInts(total + SPARE_BYTES / 4))), ...ranges);
  return listVector(take(items, spread(starts, offsets).places), ...ranges);
}

/** The row that each item of a dense list belongs to. */
export function rowsOfItems(lists: ListVector): Int32Array {
  return spread(lists.starts, offsetsOf(lists)).rows;
}

/** The starts and ends of a dense vector are two views of one array. */
export function offsetsOf({ starts, length }: BytesVector | ListVector): Int32Array {
  return new Int32Array(starts.buffer, starts.byteOffset, length + 1);
}

function spread(starts: Int32Array, offsets: Int32Array): { places: Int32Array; rows: Int32Array } {
  const [places, rows] = [dirtyInts(offsets[starts.length]), dirtyInts(offsets[starts.length])];
  runKernel('spreadRanges', [starts, offsets, starts.length], [places, rows]);
  return { places, rows };
}
