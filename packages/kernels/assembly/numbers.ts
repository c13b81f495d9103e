// The plain spellings of numbers. Each kernel lists the rows that it cannot read in `missed`, and returns how many those
// are. None decides that a value is bad: that is left to the general parsers.
import { byteAt, intAt, longAt, setInt, setLong } from './memory';

const MINUS = 0x2d;
const POINT = 0x2e;
const MAX_DIGITS = 18;
const MAX_EXACT: i64 = 1 << 53;

/** Sixteen zeros, then sixteen ones: from place `n` on, a mask of the last `n` bytes. */
const LAST_BYTES = memory.data<i64>([0, 0, -1, -1]);

/** The one to sixteen digits that end at `end`, all at once, or -1. */
function sixteenDigits(end: usize, count: i32): i64 {
  const digits = v128.and(v128.xor(v128.load(end - 16), i8x16.splat(0x30)), v128.load(LAST_BYTES + count));
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(0x0a01)), 8);
  const quads = i32x4.dot_i16x8_s(pairs, i32x4.splat(0x10064));
  const halves = i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(quads, quads), i32x4.splat(0x12710)), 0);
  const isOther = v128.any_true(i8x16.sub_sat_u(digits, i8x16.splat(9)));
  return isOther ? -1 : (halves & 0xffffffff) * 100000000 + (halves >> 32);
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
    const end = data + intAt(ends, row);
    const size = intAt(ends, row) - intAt(starts, row) - i32(negative);
    let value: i64 = -1;
    if (<u32>(size - 1) < 16) value = inline.always(sixteenDigits(end, size));
    else if (<u32>(size - 1) < 19) value = longDigits(end, size);
    if (<u64>value > <u64>greatest) setInt(missed, count++, row);
    else if (bits == 64) setLong(values, row, negative ? -value : value);
    else setInt(values, row, <i32>(negative ? -value : value));
  }
  return count;
}

/** Nineteen digits fit 64 bits, and come out negative if they are too many for a long. */
function longDigits(end: usize, count: i32): i64 {
  const head = sixteenDigits(end - 16, count - 16);
  const tail = sixteenDigits(end, 16);
  return (head | tail) < 0 ? -1 : head * 10000000000000000 + tail;
}

/** Lists the rows whose product would be past `greatest` in size. */
export function scaleLongs(
  values: usize,
  length: i32,
  factor: f64,
  greatest: f64,
  products: usize,
  missed: usize,
): i32 {
  const multiplier = <i64>factor;
  const bound = <i64>greatest / multiplier;
  let count = 0;
  for (let row = 0; row < length; row++) {
    if (<u64>(longAt(values, row) + bound) > <u64>(2 * bound)) setInt(missed, count++, row);
    setLong(products, row, longAt(values, row) * multiplier);
  }
  return count;
}

/** Adds `sign` times the second to the first. Lists the rows that it leaves to exact code, which are those past `greatest`. */
export function addLongs(
  left: usize,
  right: usize,
  length: i32,
  sign: i32,
  greatest: f64,
  sums: usize,
  missed: usize,
): i32 {
  const bound = <i64>greatest;
  let count = 0;
  for (let row = 0; row < length; row++) {
    const sum = longAt(left, row) + sign * longAt(right, row);
    // With the first within bounds too, the sum cannot have wrapped.
    if (max(<u64>(sum + bound), <u64>(longAt(left, row) + bound)) > <u64>(2 * bound)) setInt(missed, count++, row);
    setLong(sums, row, sum);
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
