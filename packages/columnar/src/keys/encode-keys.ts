// A key of any columns is a short run of 32-bit words, equal exactly when the keys are equal in SQL. One form serves
// hashing, comparing, the exchange and the checkpoint, and no key is a prefix of another.
//
//   int32            the value
//   int64, float64   the high word, then the low one
//   bytes            the length in the first byte, then the bytes, padded with zeros
//   list             the count (-1 for null), then the items
//   struct           0 (1 for null), then the fields
//
// A number whose first word is -2^31 has a second word that tells a null (1) from that very value (0).
import { dense } from '../dense.ts';
import { copyValues, dirtyInts, newDoubles, newInts, runKernel } from '@tidemark/kernels';
import {
  type BytesVector,
  type Float64Vector,
  type Int32Vector,
  int32Vector,
  type ListVector,
  listVector,
  type Vector,
  withNulls,
} from '../vector.ts';

export type Keys = ListVector<Int32Vector>;

/** Writes one column into each row's key at `ends[row]`, and moves that on. */
type ColumnWriter = (words: Int32Array, ends: Int32Array) => void;

export function encodeKeys(columns: readonly Vector[], length: number): Keys {
  const sizes = newInts(length);
  const writers = columns.map((column) => measure(column, sizes));
  const starts = dirtyInts(length);
  const words = dirtyInts(runKernel('offsetsOf', [sizes, length], [starts]));
  const ends = sizes;
  copyValues(starts, ends, 0);
  for (const write of writers) write(words, ends);
  return listVector(int32Vector(words), starts, ends);
}

/** Adds each row's size in words to `sizes`. */
function measure(column: Vector, sizes: Int32Array): ColumnWriter {
  const { nulls } = column;
  switch (column.layout) {
    case 'int32':
    case 'int64':
      return measureNumbers(column.values, column.layout === 'int64' ? 2 : 1, nulls, sizes);
    case 'float64':
      return measureNumbers(canonicalWords(column), 2, nulls, sizes);
    case 'bytes':
      return measureBytes(column, sizes);
    case 'list':
      return measureLists(dense(column), sizes);
    case 'struct': {
      const flags = newInts(column.length);
      if (nulls) flags.set(nulls);
      const writers = [int32Vector(flags), ...column.fields.map((field) => withNulls(field, nulls))].map((part) =>
        measure(part, sizes),
      );
      return (words, ends) => writers.forEach((write) => write(words, ends));
    }
  }
}

/** -0 groups with 0, and every NaN with every other. */
function canonicalWords({ values }: Float64Vector): Int32Array {
  const canonical = newDoubles(values.length);
  const words = new Int32Array(canonical.buffer, canonical.byteOffset, 2 * values.length);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) words[2 * row + 1] = 0x7ff80000;
    else if (values[row] !== 0) canonical[row] = values[row];
  }
  return words;
}

function measureNumbers(values: Int32Array, width: number, nulls: Uint8Array | null, sizes: Int32Array): ColumnWriter {
  const column = [values, nulls, sizes.length, width];
  runKernel('measureNumbers', column, [sizes]);
  return (words, ends) => runKernel('writeNumbers', column, [words, ends]);
}

function measureBytes({ data, starts, ends, nulls, length }: BytesVector, sizes: Int32Array): ColumnWriter {
  runKernel('measureBytes', [starts, ends, nulls, length], [sizes]);
  return (words, cursors) => runKernel('writeBytes', [data, starts, ends, nulls, length], [words, cursors]);
}

function measureLists({ items, starts, ends, nulls }: ListVector, sizes: Int32Array): ColumnWriter {
  const keys = encodeKeys([items], items.length);
  const wordsOf = (row: number): Int32Array =>
    keys.items.values.subarray(keys.starts[starts[row]], ends[row] > starts[row] ? keys.ends[ends[row] - 1] : 0);
  for (let row = 0; row < sizes.length; row++) sizes[row] += 1 + wordsOf(row).length;
  return (words, cursors) => {
    for (let row = 0; row < cursors.length; row++) {
      const itemWords = wordsOf(row);
      words[cursors[row]] = nulls?.[row] ? -1 : ends[row] - starts[row];
      words.set(itemWords, cursors[row] + 1);
      cursors[row] += 1 + itemWords.length;
    }
  };
}
