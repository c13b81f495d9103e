import { byteAt, intAt, setByte, setInt } from './memory';

const BACKSLASH = 0x5c;

/** Four hex digits, or -1. */
export function hexUnit(digits: usize): i32 {
  let unit = 0;
  for (let i = 0; i < 4; i++) {
    const byte = byteAt(digits, i);
    const letter = (byte | 0x20) - 0x61;
    if ((byte ^ 0x30) > 9 && <u32>letter > 5) return -1;
    unit = (unit << 4) | (letter >= 0 ? letter + 10 : byte ^ 0x30);
  }
  return unit;
}

/** Resolves the escapes of a checked string. That only ever shortens it, so `target` may be `source`. Returns the new length. */
export function unescapeJson(source: usize, length: i32, target: usize): i32 {
  let to = 0;
  for (let from = 0; from < length;) {
    const byte = byteAt(source, from++);
    const letter = byte == BACKSLASH ? byteAt(source, from++) : 0;
    if (letter != 0x75) {
      setByte(target, to++, byte == BACKSLASH ? escapedByte(letter) : byte);
      continue;
    }
    let point = hexUnit(source + from);
    from += 4;
    const hasNext = from < length && byteAt(source, from) == BACKSLASH && byteAt(source, from + 1) == 0x75;
    if (point >> 10 == 0x36 && hasNext && hexUnit(source + from + 2) >> 10 == 0x37) {
      point = 0x10000 + ((point & 0x3ff) << 10) + (hexUnit(source + from + 2) & 0x3ff);
      from += 6;
    }
    // Half of a surrogate pair has no UTF-8 form.
    to += writeUtf8(point >> 11 == 0x1b ? 0xfffd : point, target + to);
  }
  return to;
}

function escapedByte(letter: i32): i32 {
  return letter == 0x62
    ? 8
    : letter == 0x66
      ? 12
      : letter == 0x6e
        ? 10
        : letter == 0x72
          ? 13
          : letter == 0x74
            ? 9
            : letter;
}

function writeUtf8(point: i32, target: usize): i32 {
  const size = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  for (let i = size - 1; i > 0; i--, point >>= 6) setByte(target, i, 0x80 | (point & 0x3f));
  setByte(target, 0, size == 1 ? point : (0xf00 >> size) | point);
  return size;
}

/** Unescapes, in place, the rows whose kind is `escapedKind`. */
export function unescapeJsonRows(
  kinds: usize,
  starts: usize,
  length: i32,
  escapedKind: i32,
  data: usize,
  ends: usize,
): void {
  for (let row = 0; row < length; row++) {
    const start = intAt(starts, row);
    if (byteAt(kinds, row) == escapedKind)
      setInt(ends, row, start + unescapeJson(data + start, intAt(ends, row) - start, data + start));
  }
}
