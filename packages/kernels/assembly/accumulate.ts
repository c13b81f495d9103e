// Row `r` goes to group `groups[r]`. `seen` marks the groups that have had a value.
import { byteAt, doubleAt, intAt, isNull, longAt, setByte, setDouble, setLong } from './memory';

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

function integerAt(values: usize, isLong: bool, row: i32): i64 {
  return isLong ? longAt(values, row) : <i64>intAt(values, row);
}

/** Returns whether any sum has wrapped. */
export function sumIntegers(
  groups: usize,
  values: usize,
  nulls: usize,
  length: i32,
  isLong: bool,
  sums: usize,
  seen: usize,
): bool {
  let overflows: i64 = 0;
  for (let row = 0; row < length; row++) {
    if (isNull(nulls, row)) continue;
    const group = intAt(groups, row);
    const value = integerAt(values, isLong, row);
    const sum = longAt(sums, group) + value;
    // A sum has wrapped when its sign differs from that of both addends.
    overflows |= (longAt(sums, group) ^ sum) & (value ^ sum);
    setLong(sums, group, sum);
    setByte(seen, group, 1);
  }
  return overflows < 0;
}

export function sumDoubles(
  groups: usize,
  values: usize,
  nulls: usize,
  length: i32,
  isLong: bool,
  isDouble: bool,
  sums: usize,
  seen: usize,
): void {
  for (let row = 0; row < length; row++) {
    if (isNull(nulls, row)) continue;
    const group = intAt(groups, row);
    setDouble(
      sums,
      group,
      doubleAt(sums, group) + (isDouble ? doubleAt(values, row) : <f64>integerAt(values, isLong, row)),
    );
    setByte(seen, group, 1);
  }
}

/** Keeps the greatest, or with `flip` set to -1 the least: inverting every bit reverses the order. 32-bit values are held in 64. */
export function extremeIntegers(
  groups: usize,
  values: usize,
  nulls: usize,
  length: i32,
  isLong: bool,
  flip: i32,
  extremes: usize,
  seen: usize,
): void {
  for (let row = 0; row < length; row++) {
    if (isNull(nulls, row)) continue;
    const group = intAt(groups, row);
    const value = integerAt(values, isLong, row);
    const held = longAt(extremes, group);
    setLong(extremes, group, select(value, held, i32((value ^ flip) > (held ^ flip)) | (byteAt(seen, group) ^ 1)));
    setByte(seen, group, 1);
  }
}

/** NaN is greater than every number. */
export function extremeDoubles(
  groups: usize,
  values: usize,
  nulls: usize,
  length: i32,
  flip: i32,
  extremes: usize,
  seen: usize,
): void {
  for (let row = 0; row < length; row++) {
    if (isNull(nulls, row)) continue;
    const group = intAt(groups, row);
    const value = doubleAt(values, row);
    const held = doubleAt(extremes, group);
    if (byteAt(seen, group) == 0 || (flip == 0 ? value > held || value != value : value < held || held != held))
      setDouble(extremes, group, value);
    setByte(seen, group, 1);
  }
}

/** Marks the groups that have had no value, and returns how many those are. */
export function markUnseen(groups: usize, length: i32, seen: usize, nulls: usize): i32 {
  let count = 0;
  for (let row = 0; row < length; row++) {
    const isUnseen = byteAt(seen, intAt(groups, row)) ^ 1;
    setByte(nulls, row, isUnseen);
    count += isUnseen;
  }
  return count;
}
