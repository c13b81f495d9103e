import { newBytes, newInts } from './scratch.ts';
import { slice, take } from './take.ts';
import { type BytesVector, bytesVector, type ListVector, listVector, type Vector } from './vector.ts';

/** Below this length a loop beats a native copy, which first needs a view of its source. */
const NATIVE_COPY_BYTES = 48;

/**
 * The same strings or lists, laid end to end over data that holds nothing else. A range that is dense already is
 * not copied. The items of a list may still have gaps of their own.
 */
export function dense<V extends BytesVector | ListVector>(vector: V): V;
export function dense(vector: BytesVector | ListVector): Vector {
  const { length, starts, ends, nulls } = vector;
  const offsets = newInts(length + 1);
  const first = length > 0 ? starts[0] : 0;
  let total = 0;
  let gaps = 0;
  for (let row = 0; row < length; row++) {
    gaps |= starts[row] - first - total;
    if (nulls === null || nulls[row] === 0) total += ends[row] - starts[row];
    offsets[row + 1] = total;
  }
  const [newStarts, newEnds] = [offsets.subarray(0, length), offsets.subarray(1)];
  if (vector.layout === 'bytes') {
    const data = gaps ? gatherBytes(vector.data, starts, offsets) : vector.data.subarray(first, first + total);
    return bytesVector(data, newStarts, newEnds, nulls);
  }
  const items = gaps ? take(vector.items, itemRows(starts, offsets)) : slice(vector.items, first, first + total);
  return listVector(items, newStarts, newEnds, nulls);
}

function gatherBytes(source: Uint8Array, starts: Int32Array, offsets: Int32Array): Uint8Array {
  const data = newBytes(offsets[starts.length]);
  for (let row = 0; row < starts.length; row++) {
    copyBytes(source, starts[row], starts[row] + offsets[row + 1] - offsets[row], data, offsets[row]);
  }
  return data;
}

function itemRows(starts: Int32Array, offsets: Int32Array): Int32Array {
  const rows = newInts(offsets[starts.length]);
  for (let row = 0; row < starts.length; row++) {
    const end = offsets[row + 1];
    for (let at = offsets[row], item = starts[row]; at < end; at++) rows[at] = item++;
  }
  return rows;
}

/** Returns the position after the copy. */
export function copyBytes(source: Uint8Array, from: number, to: number, target: Uint8Array, at: number): number {
  if (to - from >= NATIVE_COPY_BYTES) target.set(source.subarray(from, to), at);
  else for (let i = from, j = at; i < to; i++) target[j++] = source[i];
  return at + to - from;
}
