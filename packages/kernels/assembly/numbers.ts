// The plain spellings of numbers. Each kernel lists the rows that it cannot read in `missed`, and returns how many those
// are. None decides that a value is bad: that is left to the general parsers.
import { byteAt, intAt, setInt, setLong } from './memory';

const MINUS = 0x2d;
const POINT = 0x2e;
const MAX_DIGITS = 18;
const MAX_EXACT: i64 = 1 << 53;

/** Up to eight digits at once, or -1. */
function eightDigits(text: usize, count: i32): i64 {
  const digits = (load<u64>(text) ^ 0x3030303030303030) << ((8 - count) << 3);
  if (((digits | (digits + 0x7676767676767676)) & 0x8080808080808080) != 0) return -1;
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  const quads = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
  return <i64>((quads * 10000 + (quads >> 32)) & 0xffffffff);
}

export function scanIntegers(
  data: usize,
  starts: usize,
  ends: usize,
  length: i32,
  bits: i32,
  values: usize,
  missed: usize,
): i32 {
  const greatest = i64.MAX_VALUE >> (64 - bits);
  let count = 0;
  for (let row = 0; row < length; row++) {
    const negative = byteAt(data, intAt(starts, row)) == MINUS;
    let at = intAt(starts, row) + i32(negative);
    const end = intAt(ends, row);
    let value: i64 = -1;
    if (<u32>(end - at - 1) < <u32>MAX_DIGITS) {
      const head = ((end - at - 1) & 7) + 1;
      value = eightDigits(data + at, head);
      for (at += head; at < end && value >= 0; at += 8) {
        const next = eightDigits(data + at, 8);
        value = next < 0 ? -1 : value * 100000000 + next;
      }
    }
    if (<u64>value > <u64>greatest) setInt(missed, count++, row);
    else if (bits == 64) setLong(values, row, negative ? -value : value);
    else setInt(values, row, <i32>(negative ? -value : value));
  }
  return count;
}

/** How many digits followed the point in the last call of `readDigits`. */
let places = 0;

/** A numeral without its sign and point, or -1. */
function readDigits(data: usize, start: i32, end: i32): i64 {
  let value: i64 = 0;
  let digits = 0;
  let point = -1;
  for (let at = start + i32(byteAt(data, start) == MINUS); at < end; at++) {
    const digit = byteAt(data, at) ^ 0x30;
    if (digit <= 9 && ++digits <= MAX_DIGITS) value = value * 10 + digit;
    else if (byteAt(data, at) == POINT && point < 0) point = at;
    else return -1;
  }
  places = point < 0 ? 0 : end - point - 1;
  return digits > 0 ? value : -1;
}

function powerOfTen(exponent: i32): i64 {
  let power: i64 = 1;
  for (let i = 0; i < exponent; i++) power *= 10;
  return power;
}

/** The quotient of two exact doubles is correctly rounded, so this gives what a full parser would. */
export function scanDoubles(
  data: usize,
  starts: usize,
  ends: usize,
  length: i32,
  asFloat: bool,
  values: usize,
  missed: usize,
): i32 {
  let count = 0;
  for (let row = 0; row < length; row++) {
    const digits = readDigits(data, intAt(starts, row), intAt(ends, row));
    if (digits < 0 || digits > MAX_EXACT) {
      setInt(missed, count++, row);
      continue;
    }
    const size = <f64>digits / <f64>powerOfTen(places);
    const value = byteAt(data, intAt(starts, row)) == MINUS ? -size : size;
    store<f64>(values + (row << 3), asFloat ? <f64>(<f32>value) : value);
  }
  return count;
}

export function scanDecimals(
  data: usize,
  starts: usize,
  ends: usize,
  length: i32,
  precision: i32,
  scale: i32,
  values: usize,
  missed: usize,
): i32 {
  let count = 0;
  for (let row = 0; row < length; row++) {
    const digits = readDigits(data, intAt(starts, row), intAt(ends, row));
    if (digits < 0 || places > scale || digits >= powerOfTen(precision - scale + places)) setInt(missed, count++, row);
    else
      setLong(values, row, (byteAt(data, intAt(starts, row)) == MINUS ? -digits : digits) * powerOfTen(scale - places));
  }
  return count;
}
