// Row `r` goes to group `groups[r]`. A group that has had no value holds zero. So only a group whose values come to zero
// needs a mark in `zeros` to tell it from those, and the other rows touch one array and not two.
import { byteAt, doubleAt, intAt, isNull, longAt, setByte, setInt, setLong } from './memory';

export function countRows(groups: usize, skipped: usize, length: i32, counts: usize): void {
  for (let row = 0; row < length; row++) {
    const group = intAt(groups, row);
    setLong(counts, group, longAt(counts, group) + i64(!isNull(skipped, row)));
  }
}

export function mergeCounts(groups: usize, values: usize, length: i32, counts: usize): void {
  for (let row = 0; row < length; row++)
    setLong(counts, intAt(groups, row), longAt(counts, intAt(groups, row)) + longAt(values, row));
}

function valueAt<T>(values: usize, row: i32): T {
  return load<T>(values + (row << alignof<T>()));
}

function hold(held: usize, zeros: usize, group: i32, bits: i64): void {
  setLong(held, group, bits);
  if (bits == 0) setByte(zeros, group, 1);
}

function isUnseen(held: usize, zeros: usize, group: i32): bool {
  return longAt(held, group) == 0 && byteAt(zeros, group) == 0;
}

/** Returns whether any sum has wrapped. */
export function sumIntegers(groups: usize, values: usize, length: i32, isLong: bool, sums: usize, zeros: usize): bool {
  return isLong
    ? sumExactly<i64>(groups, values, length, sums, zeros)
    : sumExactly<i32>(groups, values, length, sums, zeros);
}

function sumExactly<T>(groups: usize, values: usize, length: i32, sums: usize, zeros: usize): bool {
  let overflows: i64 = 0;
  for (let row = 0; row < length; row++) {
    const group = intAt(groups, row);
    const value = <i64>valueAt<T>(values, row);
    const sum = longAt(sums, group) + value;
    // A sum has wrapped when its sign differs from that of both addends.
    overflows |= (longAt(sums, group) ^ sum) & (value ^ sum);
    inline.always(hold(sums, zeros, group, sum));
  }
  return overflows < 0;
}

export function sumDoubles(
  groups: usize,
  values: usize,
  length: i32,
  isLong: bool,
  isDouble: bool,
  sums: usize,
  zeros: usize,
): void {
  if (isDouble) sumRounded<f64>(groups, values, length, sums, zeros);
  else if (isLong) sumRounded<i64>(groups, values, length, sums, zeros);
  else sumRounded<i32>(groups, values, length, sums, zeros);
}

function sumRounded<T>(groups: usize, values: usize, length: i32, sums: usize, zeros: usize): void {
  for (let row = 0; row < length; row++) {
    const group = intAt(groups, row);
    inline.always(hold(sums, zeros, group, reinterpret<i64>(doubleAt(sums, group) + <f64>valueAt<T>(values, row))));
  }
}

/**
 * Keeps the greatest, or with `flip` set to -1 the least: inverting every bit reverses the order. A group holds the
 * 64-bit value with its sign bit inverted too, so that as an unsigned number, zero loses to every other.
 */
export function extremeIntegers(
  groups: usize,
  values: usize,
  length: i32,
  isLong: bool,
  flip: i32,
  extremes: usize,
  zeros: usize,
): void {
  if (isLong) keepGreatest<i64>(groups, values, length, i64.MIN_VALUE ^ flip, extremes, zeros);
  else keepGreatest<i32>(groups, values, length, i64.MIN_VALUE ^ flip, extremes, zeros);
}

function keepGreatest<T>(
  groups: usize,
  values: usize,
  length: i32,
  inverted: i64,
  extremes: usize,
  zeros: usize,
): void {
  for (let row = 0; row < length; row++) {
    const group = intAt(groups, row);
    inline.always(
      hold(extremes, zeros, group, max<u64>((<i64>valueAt<T>(values, row)) ^ inverted, longAt(extremes, group))),
    );
  }
}

/** Turns what `extremeIntegers` holds back into values. A null gets 0, which keeps a packed column narrow. */
export function readExtremes(held: usize, nulls: usize, length: i32, isLong: bool, flip: i32, values: usize): void {
  for (let row = 0; row < length; row++) {
    const value = isNull(nulls, row) ? 0 : longAt(held, row) ^ i64.MIN_VALUE ^ flip;
    if (isLong) setLong(values, row, value);
    else setInt(values, row, <i32>value);
  }
}

/** NaN is greater than every number. */
export function extremeDoubles(
  groups: usize,
  values: usize,
  length: i32,
  flip: i32,
  extremes: usize,
  zeros: usize,
): void {
  for (let row = 0; row < length; row++) {
    const group = intAt(groups, row);
    const value = doubleAt(values, row);
    const held = doubleAt(extremes, group);
    const wins = flip == 0 ? value > held || value != value : value < held || held != held;
    if (wins || inline.always(isUnseen(extremes, zeros, group))) hold(extremes, zeros, group, reinterpret<i64>(value));
  }
}

/** Takes what each group holds, marks those that have had no value, and returns how many they are. */
export function takeHeld(held: usize, zeros: usize, groups: usize, length: i32, values: usize, nulls: usize): i32 {
  let count = 0;
  for (let row = 0; row < length; row++) {
    const group = intAt(groups, row);
    const isAbsent = i32(inline.always(isUnseen(held, zeros, group)));
    setLong(values, row, longAt(held, group));
    setByte(nulls, row, isAbsent);
    count += isAbsent;
  }
  return count;
}
