// Loads may run up to sixteen bytes before an array, and 32 past it. The heap always has that much to spare, and the bytes are ignored.

export function byteAt(array: usize, index: i32): i32 {
  return load<u8>(array + index);
}

export function setByte(array: usize, index: i32, value: i32): void {
  store<u8>(array + index, value);
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

export function longAt(array: usize, index: i32): i64 {
  return load<i64>(array + (index << 3));
}

export function setLong(array: usize, index: i32, value: i64): void {
  store<i64>(array + (index << 3), value);
}

export function isNull(nulls: usize, row: i32): bool {
  return nulls != 0 && byteAt(nulls, row) != 0;
}

export function sameBytes(a: usize, b: usize, length: i32): bool {
  for (let at = 0; at < length; at += 16) {
    const different = i8x16.bitmask(i8x16.ne(v128.load(a + at), v128.load(b + at)));
    if (different != 0) return at + ctz(different) >= length;
  }
  return true;
}

/** It may write up to fifteen bytes more than it is asked to. */
export function copyBlocks(from: usize, bytes: i32, to: usize): void {
  for (let at = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}

export function doubleAt(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

export function setDouble(array: usize, index: i32, value: f64): void {
  store<f64>(array + (index << 3), value);
}

/** A 64-bit argument comes as two words. */
export function joinWords(high: i32, low: i32): i64 {
  return ((<i64>high) << 32) | ((<i64>low) & 0xffffffff);
}
