import { newBytes, newInts } from '../scratch.ts';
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
import { ESCAPE, type Keys, LONG_BYTES, NULL_BYTES, wordsOfBytes } from './encode-keys.ts';

/** The leading columns of keys: as many as there are types. Strings stay ranges into the keys' own words. */
export function decodeKeys(keys: Keys, types: readonly DataType[]): Vector[] {
  const cursors = newInts(keys.length);
  cursors.set(keys.starts);
  return types.map((type) => readColumn(keys.items.values, cursors, type));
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
  for (let row = 0; row < cursors.length; row++) {
    let at = cursors[row];
    const first = words[at++];
    if (first === ESCAPE && words[at++] === 1) {
      nulls[row] = 1;
    } else {
      values[width * row + width - 1] = first;
      if (width === 2) values[2 * row] = words[at++];
    }
    cursors[row] = at;
  }
  return values;
}

function readBytes(words: Int32Array, cursors: Int32Array, nulls: Uint8Array): Vector {
  const starts = newInts(cursors.length);
  const ends = newInts(cursors.length);
  for (let row = 0; row < cursors.length; row++) {
    const at = cursors[row];
    const tag = words[at] & 0xff;
    const length = tag === NULL_BYTES ? 0 : tag === LONG_BYTES ? words[at + 1] : tag;
    nulls[row] = tag === NULL_BYTES ? 1 : 0;
    starts[row] = 4 * at + (tag === LONG_BYTES ? 8 : 1);
    ends[row] = starts[row] + length;
    cursors[row] = at + wordsOfBytes(length);
  }
  return bytesVector(new Uint8Array(words.buffer, words.byteOffset, words.byteLength), starts, ends, usedNulls(nulls));
}

function readLists(words: Int32Array, cursors: Int32Array, item: DataType): Vector {
  const nulls = newBytes(cursors.length);
  const offsets = newInts(cursors.length + 1);
  const itemStarts: number[] = [];
  for (let row = 0; row < cursors.length; row++) {
    const count = words[cursors[row]++];
    nulls[row] = count < 0 ? 1 : 0;
    for (let i = 0; i < count; i++) {
      itemStarts.push(cursors[row]);
      cursors[row] = endOf(words, cursors[row], item);
    }
    offsets[row + 1] = itemStarts.length;
  }
  const items = readColumn(words, Int32Array.from(itemStarts), item);
  return listVector(items, offsets.subarray(0, -1), offsets.subarray(1), usedNulls(nulls));
}

function endOf(words: Int32Array, at: number, type: DataType): number {
  if (type.kind === 'struct') return type.fields.reduce((end, field) => endOf(words, end, field.type), at + 1);
  if (type.kind === 'array' || type.kind === 'map') {
    let end = at + 1;
    for (let i = 0; i < words[at]; i++) end = endOf(words, end, itemType(type));
    return end;
  }
  const layout = layoutOf(type);
  if (layout === 'bytes') {
    const tag = words[at] & 0xff;
    return at + (tag === NULL_BYTES ? 1 : wordsOfBytes(tag === LONG_BYTES ? words[at + 1] : tag));
  }
  const width = layout === 'int32' ? 1 : 2;
  return at + (words[at] !== ESCAPE ? width : words[at + 1] === 1 ? 2 : width + 1);
}
