// `encode-keys.ts` describes the form of a key.
import { copyBlocks, intAt, isNull, longAt, sameBytes, setByte, setInt } from './memory';

const ESCAPE = i32.MIN_VALUE;
/** The escape, and then a second word of 0 or 1. */
const ESCAPED_VALUE: i64 = 0x80000000;
const ESCAPED_NULL: i64 = 0x180000000;
const LONG_BYTES = 254;
const NULL_BYTES = 255;

/** A part of a key is five words: its kind, and the addresses of its values, nulls, starts and ends. */
const PART_BYTES = 20;
const INT32 = 0;
const INT64 = 1;
const BYTES = 2;

/** Sixteen ones, then sixteen zeros: from place `16 - n` on, a mask of the first `n` bytes. */
const FIRST_BYTES = memory.data<i64>([-1, -1, 0, 0]);

/** Writes the keys end to end, in one pass over all their parts. `words` has eight to spare, and `offsets` starts with 0. */
export function writeKeys(parts: usize, count: i32, length: i32, words: usize, offsets: usize): void {
  const partsEnd = parts + count * PART_BYTES;
  let to = words;
  for (let row = 0; row < length; row++) {
    for (let part = parts; part < partsEnd; part += PART_BYTES) {
      const kind = intAt(part, 0);
      const values = <usize>intAt(part, 1);
      if (isNull(intAt(part, 2), row)) to = writeNull(kind, to);
      else if (kind == INT64) to = writeLong(longAt(values, row), to);
      else if (kind == INT32) to = writeInt(intAt(values, row), to);
      else {
        const start = intAt(intAt(part, 3), row);
        const size = intAt(intAt(part, 4), row) - start;
        to = kind == BYTES ? writeBytes(values + start, size, to) : writeWords(values + (start << 2), size, to);
      }
    }
    setInt(offsets, row + 1, <i32>((to - words) >> 2));
  }
}

// Each of these returns where the next part goes, and may write past there.

function writeNull(kind: i32, to: usize): usize {
  store<i64>(to, kind == BYTES ? NULL_BYTES : ESCAPED_NULL);
  return to + (kind == BYTES ? 4 : 8);
}

function writeInt(value: i32, to: usize): usize {
  store<i64>(to, (<i64>value) & 0xffffffff);
  return to + (value == ESCAPE ? 8 : 4);
}

function writeLong(value: i64, to: usize): usize {
  if (<i32>(value >> 32) != ESCAPE) {
    store<i64>(to, rotl(value, 32));
    return to + 8;
  }
  store<i64>(to, ESCAPED_VALUE);
  store<i32>(to, <i32>value, 8);
  return to + 12;
}

function writeBytes(text: usize, size: i32, to: usize): usize {
  if (size < 16) {
    const bytes = v128.and(v128.load(text - 1), v128.load(FIRST_BYTES + 15 - size));
    v128.store(to, i8x16.replace_lane(bytes, 0, <i8>size));
    return to + (size & ~3) + 4;
  }
  store<i32>(to, min(size, LONG_BYTES));
  store<i32>(to, size, 4);
  const first = to + (size < LONG_BYTES ? 1 : 8);
  copyBlocks(text, size, first);
  store<i32>(first + size, 0);
  return to + (wordsOfBytes(size) << 2);
}

function writeWords(words: usize, count: i32, to: usize): usize {
  copyBlocks(words, count << 2, to);
  return to + (count << 2);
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
