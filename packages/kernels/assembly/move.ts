// Moving values about. In a gather no load waits for another, so its cache misses overlap.
import { byteAt, copyBlocks, intAt, isNull, longAt, setByte, setInt, setLong } from './memory';

export function zero(target: usize, bytes: usize): void {
  memory.fill(target, 0, bytes);
}

/** Makes the system map each page for writing, and changes nothing. A page that is read first is mapped twice, and the second time interrupts every core. */
export function claimPages(from: usize, to: usize): void {
  // Of the operations that keep a value, only this one is compiled to no load before its store.
  for (let at = (from + 4095) & ~4095; at < to; at += 4096) atomic.cmpxchg<i32>(at, 0, 0);
}

/** The engine's own copy goes a byte at a time in shared memory. The two must not overlap. */
export function copy(source: usize, bytes: usize, target: usize): void {
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) v128.store(target + at, v128.load(source + at));
  for (; at < bytes; at++) store<u8>(target + at, load<u8>(source + at));
}

export function takeBytes(values: usize, rows: usize, length: i32, taken: usize): void {
  for (let i = 0; i < length; i++) setByte(taken, i, byteAt(values, intAt(rows, i)));
}

export function takeInts(values: usize, rows: usize, length: i32, taken: usize): void {
  for (let i = 0; i < length; i++) setInt(taken, i, intAt(values, intAt(rows, i)));
}

export function takeLongs(values: usize, rows: usize, length: i32, taken: usize): void {
  for (let i = 0; i < length; i++) setLong(taken, i, longAt(values, intAt(rows, i)));
}

export function rowRange(from: i32, length: i32, rows: usize): void {
  for (let i = 0; i < length; i++) setInt(rows, i, from + i);
}

/** `rows` has one spare place. */
export function rowsWhere(mask: usize, length: i32, wanted: i32, rows: usize): i32 {
  let count = 0;
  for (let row = 0; row < length; row++) {
    setInt(rows, count, row);
    count += i32(byteAt(mask, row) == wanted);
  }
  return count;
}

export function addToInts(values: usize, length: i32, addend: i32, sums: usize): void {
  for (let i = 0; i < length; i++) setInt(sums, i, intAt(values, i) + addend);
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

/** The sum of the sizes of ranges, null or not. It is a double, since ranges can overlap. */
export function totalSize(starts: usize, ends: usize, length: i32): f64 {
  let sums = i64x2.splat(0);
  let row = 0;
  for (; row + 4 <= length; row += 4) {
    const sizes = i32x4.max_s(i32x4.sub(v128.load(ends + (row << 2)), v128.load(starts + (row << 2))), i32x4.splat(0));
    sums = i64x2.add(sums, i64x2.add(i64x2.extend_low_i32x4_u(sizes), i64x2.extend_high_i32x4_u(sizes)));
  }
  let total = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
  for (; row < length; row++) total += max(0, intAt(ends, row) - intAt(starts, row));
  return <f64>total;
}

/** Where each range would end if they lay end to end, with nulls empty. Returns their size, or -1 if they lie so already. */
export function measureRanges(starts: usize, ends: usize, nulls: usize, length: i32, offsets: usize): f64 {
  const first = intAt(starts, 0);
  let total: i64 = 0;
  let gaps = 0;
  for (let row = 0; row < length; row++) {
    gaps |= intAt(starts, row) - first - <i32>total;
    if (!isNull(nulls, row)) total += intAt(ends, row) - intAt(starts, row);
    setInt(offsets, row + 1, <i32>total);
  }
  return gaps != 0 ? <f64>total : -1;
}

/** Lays ranges of values of `1 << shift` bytes end to end. `target` has sixteen spare bytes. */
export function gatherRanges(
  source: usize,
  shift: i32,
  starts: usize,
  offsets: usize,
  length: i32,
  target: usize,
): void {
  for (let row = 0; row < length; row++) {
    const at = intAt(offsets, row);
    copyBlocks(source + (intAt(starts, row) << shift), (intAt(offsets, row + 1) - at) << shift, target + (at << shift));
  }
}

/** For each place in the dense form of some ranges, where its item is now, and which row it belongs to. */
export function spreadRanges(starts: usize, offsets: usize, length: i32, items: usize, rows: usize): void {
  for (let row = 0; row < length; row++) {
    const end = intAt(offsets, row + 1);
    for (let at = intAt(offsets, row), item = intAt(starts, row); at < end; at++) {
      setInt(items, at, item++);
      setInt(rows, at, row);
    }
  }
}

/** The place of each list's item at an index. Marks the rows that have none, and returns the first that was not null already, or -1. */
export function itemPlaces(starts: usize, ends: usize, indexes: usize, length: i32, places: usize, nulls: usize): i32 {
  let firstMissing = -1;
  for (let row = 0; row < length; row++) {
    if (<u32>intAt(indexes, row) < <u32>(intAt(ends, row) - intAt(starts, row))) {
      setInt(places, row, intAt(starts, row) + intAt(indexes, row));
    } else if (byteAt(nulls, row) == 0) {
      setByte(nulls, row, 1);
      if (firstMissing < 0) firstMissing = row;
    }
  }
  return firstMissing;
}
