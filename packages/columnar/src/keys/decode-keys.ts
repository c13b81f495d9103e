import { dense } from '../dense.ts';
import { copyValues, newBytes, newInts, runKernel, withScratch } from '@tidemark/kernels';
import { type DataType, itemType } from '../types.ts';
import {
  bytesVector,
  float64Vector,
  int32Vector,
  int64Vector,
  layoutOf,
  listVector,
  structVector,
  usedNulls,
  type Vector,
} from '../vector.ts';
import type { Keys } from './encode-keys.ts';

/** The leading columns of keys: as many as there are types. */
export function decodeKeys(keys: Keys, types: readonly DataType[]): Vector[] {
  const { items, starts } = dense(keys);
  const cursors = newInts(keys.length);
  copyValues(starts, cursors, 0);
  return types.map((type) => readColumn(items.values, cursors, type));
}

/** Reads one value at each cursor, and moves the cursor past it. */
function readColumn(words: Int32Array, cursors: Int32Array, type: DataType): Vector {
  if (type.kind === 'array' || type.kind === 'map') return readLists(words, cursors, itemType(type));
  const nulls = newBytes(cursors.length);
  if (type.kind === 'struct') {
    for (let row = 0; row < cursors.length; row++) nulls[row] = words[cursors[row]++];
    const fields = type.fields.map((field) => readColumn(words, cursors, field.type));
    return structVector(cursors.length, fields, usedNulls(nulls));
  }
  const layout = layoutOf(type);
  if (layout === 'bytes') return readBytes(words, cursors, nulls);
  const values = readNumbers(words, cursors, layout === 'int32' ? 1 : 2, nulls);
  if (layout === 'float64') {
    return float64Vector(new Float64Array(values.buffer, values.byteOffset, cursors.length), usedNulls(nulls));
  }
  return (layout === 'int32' ? int32Vector : int64Vector)(values, usedNulls(nulls));
}

function readNumbers(words: Int32Array, cursors: Int32Array, width: number, nulls: Uint8Array): Int32Array {
  const values = newInts(width * cursors.length);
  runKernel('readNumbers', [words, cursors.length, width], [cursors, values, nulls]);
  return values;
}

function readBytes(words: Int32Array, cursors: Int32Array, nulls: Uint8Array): Vector {
  const [starts, ends] = [newInts(cursors.length), newInts(cursors.length)];
  runKernel('readBytes', [words, cursors.length], [cursors, starts, ends, nulls]);
  return bytesVector(new Uint8Array(words.buffer, words.byteOffset, words.byteLength), starts, ends, usedNulls(nulls));
}

function readLists(words: Int32Array, cursors: Int32Array, item: DataType): Vector {
  const nulls = newBytes(cursors.length);
  const offsets = newInts(cursors.length + 1);
  const itemStarts: number[] = [];
  const cursor = newInts(1);
  for (let row = 0; row < cursors.length; row++) {
    const count = words[cursors[row]];
    nulls[row] = count < 0 ? 1 : 0;
    cursor[0] = cursors[row] + 1;
    // Only reading an item tells where the next one starts.
    for (let i = 0; i < count; i++) {
      itemStarts.push(cursor[0]);
      withScratch(() => readColumn(words, cursor, item));
    }
    cursors[row] = cursor[0];
    offsets[row + 1] = itemStarts.length;
  }
  const items = readColumn(words, Int32Array.from(itemStarts), item);
  return listVector(items, offsets.subarray(0, -1), offsets.subarray(1), usedNulls(nulls));
}
