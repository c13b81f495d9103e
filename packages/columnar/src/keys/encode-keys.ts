// A key of any columns is a short run of 32-bit words, equal exactly when the keys are equal in SQL. One form serves
// hashing, comparing, the exchange and the checkpoint, and no key is a prefix of another.
//
//   int32            the value
//   int64, float64   the high word, then the low one
//   bytes            the length in the first byte, then the bytes, padded with zeros
//   list             the count (-1 for null), then the items
//   struct           0 (1 for null), then the fields
//
// A number whose first word is ESCAPE has a second word that tells a null (1) from that very value (0).
import { dense } from '../dense.ts';
import { newDoubles, newInts } from '../scratch.ts';
import {
  type BytesVector,
  type Float64Vector,
  type Int32Vector,
  int32Vector,
  type ListVector,
  listVector,
  type Vector,
  viewOf,
  withNulls,
} from '../vector.ts';

export type Keys = ListVector<Int32Vector>;

export const ESCAPE = -0x80000000;
/** In place of the length byte: the length is the next word, and the bytes follow that. */
export const LONG_BYTES = 254;
export const NULL_BYTES = 255;

/** Writes one column into each row's key at `ends[row]`, and moves that on. */
type ColumnWriter = (words: Int32Array, ends: Int32Array) => void;

export function encodeKeys(columns: readonly Vector[], length: number): Keys {
  const sizes = newInts(length);
  const writers = columns.map((column) => measure(column, sizes));
  const offsets = newInts(length + 1);
  for (let row = 0; row < length; row++) offsets[row + 1] = offsets[row] + sizes[row];
  const words = newInts(offsets[length]);
  const starts = offsets.subarray(0, length);
  const ends = sizes;
  ends.set(starts);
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
      measureBytes(column, sizes);
      return (words, ends) => writeBytes(column, words, ends);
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
  for (let row = 0; row < sizes.length; row++) {
    if (nulls !== null && nulls[row] !== 0) sizes[row] += 2;
    else sizes[row] += values[width * row + width - 1] === ESCAPE ? width + 1 : width;
  }
  return (words, ends) => writeNumbers(values, width, nulls, words, ends);
}

function writeNumbers(
  values: Int32Array,
  width: number,
  nulls: Uint8Array | null,
  words: Int32Array,
  ends: Int32Array,
): void {
  for (let row = 0; row < ends.length; row++) {
    let at = ends[row];
    if (nulls !== null && nulls[row] !== 0) {
      words[at++] = ESCAPE;
      words[at++] = 1;
    } else {
      const first = values[width * row + width - 1];
      words[at++] = first;
      if (first === ESCAPE) words[at++] = 0;
      if (width === 2) words[at++] = values[2 * row];
    }
    ends[row] = at;
  }
}

function measureBytes({ starts, ends, nulls }: BytesVector, sizes: Int32Array): void {
  for (let row = 0; row < sizes.length; row++) {
    sizes[row] += nulls !== null && nulls[row] !== 0 ? 1 : wordsOfBytes(ends[row] - starts[row]);
  }
}

export function wordsOfBytes(length: number): number {
  return length < LONG_BYTES ? (length >> 2) + 1 : ((length + 3) >> 2) + 2;
}

function writeBytes({ data, starts, ends, nulls }: BytesVector, words: Int32Array, cursors: Int32Array): void {
  const view = viewOf(data);
  const lastWord = data.length - 4;
  for (let row = 0; row < cursors.length; row++) {
    let at = cursors[row];
    let from = starts[row];
    const to = ends[row];
    if (nulls !== null && nulls[row] !== 0) {
      words[at] = NULL_BYTES;
      cursors[row] = at + 1;
      continue;
    }
    if (to - from < LONG_BYTES) {
      const head = from <= lastWord ? view.getInt32(from, true) : lastBytes(data, from);
      words[at++] = (to - from) | ((to - from < 3 ? head & lowBytes(to - from) : head) << 8);
      from += 3;
    } else {
      words[at++] = LONG_BYTES;
      words[at++] = to - from;
    }
    for (; from + 4 <= to; from += 4) words[at++] = view.getInt32(from, true);
    if (from < to)
      words[at++] = (from <= lastWord ? view.getInt32(from, true) : lastBytes(data, from)) & lowBytes(to - from);
    cursors[row] = at;
  }
}

/** A mask of up to three bytes. */
function lowBytes(count: number): number {
  return (1 << (count << 3)) - 1;
}

/** The last three bytes or fewer, where a whole word cannot be read. */
function lastBytes(data: Uint8Array, from: number): number {
  let word = 0;
  for (let at = data.length - 1; at >= from; at--) word = (word << 8) | data[at];
  return word;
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
