// A column of text mostly repeats a few values, such as a city or a route. Finding the repeats costs far less than making
// JavaScript strings of them, so a function of such columns runs once for each distinct row of arguments.
import {
  type DataType,
  encodeKeys,
  KeyTable,
  layoutOf,
  Region,
  rowsOfNewKeys,
  take,
  type Vector,
} from '@tidemark/columnar';
import type { Kernel } from './definition.ts';

const MIN_ROWS = 64;
/** Keys are copies, and rows can share one long string. */
const MAX_BYTES_PER_ROW = 256;
/** After a vector with few repeats, this many are not looked at. */
const PAUSE = 16;

/** `kernel` must give equal results for equal arguments. */
export function oncePerValue(kernel: Kernel, types: readonly DataType[]): Kernel {
  // As keys, -0 and 0 are the same.
  if (!types.every((type) => ['int32', 'int64', 'bytes'].includes(layoutOf(type)))) return kernel;
  let paused = 0;
  return (args, length) => {
    if (length < MIN_ROWS || paused-- > 0 || !args.every(isShort)) return kernel(args, length);
    const numbers = numbered(args, length);
    const firsts = rowsOfNewKeys(numbers, 0);
    paused = firsts.length > length / 2 ? PAUSE : 0;
    const distinct = args.map((arg) => take(arg, firsts));
    return take(kernel(distinct, firsts.length), numbers);
  };
}

function isShort(vector: Vector): boolean {
  if (vector.layout !== 'bytes') return true;
  const { starts, ends, length } = vector;
  let bytes = 0;
  for (let row = 0; row < length; row++) bytes += ends[row] - starts[row];
  return bytes <= MAX_BYTES_PER_ROW * length;
}

function numbered(columns: readonly Vector[], length: number): Int32Array {
  const region = new Region();
  try {
    return new KeyTable(region).intern(encodeKeys(columns, length));
  } finally {
    region.release();
  }
}
