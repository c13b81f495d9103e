// `encode-keys.ts` describes the form of a key.
import { intAt, isNull, sameBytes, setByte, setInt } from './memory';

const ESCAPE = i32.MIN_VALUE;
const LONG_BYTES = 254;
const NULL_BYTES = 255;
const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

/** Adds each row's size in words to `sizes`. A number is `width` words. */
export function measureNumbers(values: usize, nulls: usize, length: i32, width: i32, sizes: usize): void {
  for (let row = 0; row < length; row++) {
    const size = isNull(nulls, row) ? 2 : width + i32(intAt(values, width * row + width - 1) == ESCAPE);
    setInt(sizes, row, intAt(sizes, row) + size);
  }
}

export function measureBytes(starts: usize, ends: usize, nulls: usize, length: i32, sizes: usize): void {
  for (let row = 0; row < length; row++) {
    const size = isNull(nulls, row) ? 0 : intAt(ends, row) - intAt(starts, row);
    setInt(sizes, row, intAt(sizes, row) + wordsOfBytes(size));
  }
}

/** The sum of the sizes before each row. Returns that of all. */
export function offsetsOf(sizes: usize, length: i32, offsets: usize): i32 {
  let total = 0;
  for (let row = 0; row < length; row++) {
    setInt(offsets, row, total);
    total += intAt(sizes, row);
  }
  return total;
}

/** Writes a column into each row's key at its cursor, and moves that on. */
export function writeNumbers(values: usize, nulls: usize, length: i32, width: i32, words: usize, cursors: usize): void {
  for (let row = 0; row < length; row++) {
    let at = intAt(cursors, row);
    const isAbsent = isNull(nulls, row);
    const first = isAbsent ? ESCAPE : intAt(values, width * row + width - 1);
    setInt(words, at++, first);
    if (first == ESCAPE) setInt(words, at++, i32(isAbsent));
    if (width == 2 && !isAbsent) setInt(words, at++, intAt(values, 2 * row));
    setInt(cursors, row, at);
  }
}

export function writeBytes(
  data: usize,
  starts: usize,
  ends: usize,
  nulls: usize,
  length: i32,
  words: usize,
  cursors: usize,
): void {
  for (let row = 0; row < length; row++) {
    let at = intAt(cursors, row);
    let from = intAt(starts, row);
    const to = isNull(nulls, row) ? from : intAt(ends, row);
    const size = to - from;
    if (<u32>(size - 4) < 8) {
      // The commonest sizes take two or three words, and no loop.
      const last = size >> 2;
      setInt(words, at + last, <i32>(i64.load32_u(data + to - 4) >> ((3 - (size & 3)) << 3)));
      const head = (<i64>size) | (load<i64>(data + from) << 8);
      store<i64>(words + (at << 2), head & (u64.MAX_VALUE >> (<u64>(max(7 - size, 0) << 3))));
      setInt(cursors, row, at + last + 1);
      continue;
    }
    if (to - from < LONG_BYTES) {
      setInt(
        words,
        at++,
        isNull(nulls, row) ? NULL_BYTES : (to - from) | (firstBytes(data + from, min(to - from, 3)) << 8),
      );
      from += 3;
    } else {
      setInt(words, at++, LONG_BYTES);
      setInt(words, at++, to - from);
    }
    for (; from < to; from += 4) setInt(words, at++, firstBytes(data + from, min(to - from, 4)));
    setInt(cursors, row, at);
  }
}

function firstBytes(text: usize, count: i32): i32 {
  return load<i32>(text) & (<i32>(((<i64>1) << (count << 3)) - 1));
}

function mixed(bits: u64): u64 {
  const product = bits * MULTIPLIER;
  return product ^ (product >> 32);
}

/** The hash decides which partition stores a key, so changing it changes the checkpoint format. */
export function hashKeys(words: usize, starts: usize, ends: usize, length: i32, skipWords: i32, hashes: usize): void {
  for (let row = 0; row < length; row++) {
    const end = intAt(ends, row);
    let at = intAt(starts, row) + skipWords;
    let hash: u64 = 0x2545f491;
    for (; at + 1 < end; at += 2) hash = mixed(hash ^ load<u64>(words + (at << 2)));
    if (at < end) hash = mixed(hash ^ i64.load32_u(words + (at << 2)));
    setInt(hashes, row, <i32>((hash * MULTIPLIER) >> 32));
  }
}

/** Sorts rows by partition, keeping their order within each. `ends` has one spare place, and gets where each partition's rows end. */
export function partitionRows(hashes: usize, length: i32, partitions: i32, rows: usize, ends: usize): void {
  for (let row = 0; row < length; row++) {
    const next = partitionOf(intAt(hashes, row), partitions) + 1;
    setInt(ends, next, intAt(ends, next) + 1);
  }
  for (let partition = 1; partition < partitions; partition++)
    setInt(ends, partition, intAt(ends, partition) + intAt(ends, partition - 1));
  for (let row = 0; row < length; row++) {
    const partition = partitionOf(intAt(hashes, row), partitions);
    setInt(rows, intAt(ends, partition), row);
    setInt(ends, partition, intAt(ends, partition) + 1);
  }
}

/** The high bits choose the partition. The low ones place a key in that partition's table. */
function partitionOf(hash: i32, partitions: i32): i32 {
  return <i32>((((<u64>hash) & 0xffffffff) * partitions) >> 32);
}

/** Reads a number at each cursor, and moves the cursor past it. */
export function readNumbers(words: usize, length: i32, width: i32, cursors: usize, values: usize, nulls: usize): void {
  for (let row = 0; row < length; row++) {
    let at = intAt(cursors, row);
    const first = intAt(words, at++);
    if (first == ESCAPE && intAt(words, at++) == 1) {
      setByte(nulls, row, 1);
    } else {
      setInt(values, width * row + width - 1, first);
      if (width == 2) setInt(values, 2 * row, intAt(words, at++));
    }
    setInt(cursors, row, at);
  }
}

/** Gives the range of bytes, within `words`, at each cursor. */
export function readBytes(words: usize, length: i32, cursors: usize, starts: usize, ends: usize, nulls: usize): void {
  for (let row = 0; row < length; row++) {
    const at = intAt(cursors, row);
    const tag = intAt(words, at) & 0xff;
    const size = tag == NULL_BYTES ? 0 : tag == LONG_BYTES ? intAt(words, at + 1) : tag;
    setByte(nulls, row, i32(tag == NULL_BYTES));
    setInt(starts, row, 4 * at + (tag == LONG_BYTES ? 8 : 1));
    setInt(ends, row, intAt(starts, row) + size);
    setInt(cursors, row, at + wordsOfBytes(size));
  }
}

function wordsOfBytes(size: i32): i32 {
  return size < LONG_BYTES ? (size >> 2) + 1 : ((size + 3) >> 2) + 2;
}

/** 1 for each row in which two columns of bytes are equal. */
export function equalBytes(
  left: usize,
  leftStarts: usize,
  leftEnds: usize,
  right: usize,
  rightStarts: usize,
  rightEnds: usize,
  length: i32,
  results: usize,
): void {
  for (let row = 0; row < length; row++) {
    const size = intAt(leftEnds, row) - intAt(leftStarts, row);
    const isSameSize = size == intAt(rightEnds, row) - intAt(rightStarts, row);
    setInt(
      results,
      row,
      i32(isSameSize && sameBytes(left + intAt(leftStarts, row), right + intAt(rightStarts, row), size)),
    );
  }
}

/** Sorts rows by their hashes, as unsigned numbers, keeping the order of equals. `spare` has room for both again. */
export function sortByHash(length: i32, hashes: usize, rows: usize, spare: usize): void {
  const spareRows = spare + (length << 2);
  for (let shift = 0; shift < 32; shift += 16) {
    sortByByte(hashes, rows, length, shift, spare, spareRows);
    sortByByte(spare, spareRows, length, shift + 8, hashes, rows);
  }
}

const BYTE_PLACES = memory.data(4 * 256, 4);

function sortByByte(hashes: usize, rows: usize, length: i32, shift: i32, toHashes: usize, toRows: usize): void {
  memory.fill(BYTE_PLACES, 0, 4 * 256);
  for (let i = 0; i < length; i++) {
    const byte = (intAt(hashes, i) >> shift) & 0xff;
    setInt(BYTE_PLACES, byte, intAt(BYTE_PLACES, byte) + 1);
  }
  for (let byte = 0, total = 0; byte < 256; byte++) {
    const count = intAt(BYTE_PLACES, byte);
    setInt(BYTE_PLACES, byte, total);
    total += count;
  }
  for (let i = 0; i < length; i++) {
    const byte = (intAt(hashes, i) >> shift) & 0xff;
    const place = intAt(BYTE_PLACES, byte);
    setInt(BYTE_PLACES, byte, place + 1);
    setInt(toHashes, place, intAt(hashes, i));
    setInt(toRows, place, intAt(rows, i));
  }
}
