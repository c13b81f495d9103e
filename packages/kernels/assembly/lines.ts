import { byteAt, intAt, setInt } from './memory';

export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const TAB = 0x09;

/** The first LF, CR or `other` from `at` on, or `end`. It looks at sixteen bytes at a time. */
export function findBreak(data: usize, at: i32, end: i32, other: i32): i32 {
  const others = i8x16.splat(<i8>other);
  for (; at < end; at += 16) {
    const bytes = v128.load(data + at);
    const isLineEnd = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>LF)), i8x16.eq(bytes, i8x16.splat(<i8>CR)));
    const found = i8x16.bitmask(v128.or(isLineEnd, i8x16.eq(bytes, others)));
    if (found != 0) return min(at + ctz(found), end);
  }
  return end;
}

export function findLineEnd(data: usize, at: i32, end: i32): i32 {
  return findBreak(data, at, end, LF);
}

/** The start of the line after the one that ends at `at`, or -1 if only more bytes can tell. */
export function nextLine(data: usize, at: i32, end: i32, final: bool): i32 {
  if (at < end && byteAt(data, at) == LF) return at + 1;
  if (at + 1 < end) return byteAt(data, at + 1) == LF ? at + 2 : at + 1;
  return final ? end : -1;
}

export function guessLineStart(data: usize, end: i32): i32 {
  return nextLine(data, findLineEnd(data, 0, end), end, false);
}

/** Returns the number of lines, and leaves the start of the next in `cursor`. */
export function scanLines(
  data: usize,
  end: i32,
  stop: i32,
  final: bool,
  capacity: i32,
  cursor: usize,
  starts: usize,
  ends: usize,
): i32 {
  let at = intAt(cursor, 0);
  let row = 0;
  for (; row < capacity && at < stop; row++) {
    const lineEnd = findLineEnd(data, at, end);
    const next = nextLine(data, lineEnd, end, final);
    if (next < 0) break;
    setInt(starts, row, at);
    setInt(ends, row, lineEnd);
    at = next;
  }
  setInt(cursor, 0, at);
  return row;
}

/** Returns the number of parts. If that is over `capacity`, the call must be repeated with more room. */
export function splitAtByte(
  data: usize,
  starts: usize,
  ends: usize,
  length: i32,
  separator: i32,
  capacity: i32,
  offsets: usize,
  partStarts: usize,
  partEnds: usize,
): i32 {
  const separators = i8x16.splat(<i8>separator);
  let count = 0;
  for (let row = 0; row < length; row++) {
    const end = intAt(ends, row);
    for (let start = intAt(starts, row), at = start; start <= end;) {
      const found = i8x16.bitmask(i8x16.eq(v128.load(data + at), separators));
      at = min(at + ctz(found | 0x10000), end);
      if (found == 0 && at < end) continue;
      if (count < capacity) {
        setInt(partStarts, count, start);
        setInt(partEnds, count, at);
      }
      count++;
      start = ++at;
    }
    setInt(offsets, row + 1, count);
  }
  return count;
}
