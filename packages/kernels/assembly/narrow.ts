// Integers as their distance from the least, in one, two or four bytes. The arrays written have sixteen values to spare.
import { intAt, joinWords, longAt, setInt, setLong } from './memory';

/** The least and the greatest of one or more values. */
export function boundsOfInts(values: usize, length: i32, bounds: usize): void {
  let least = i32x4.splat(intAt(values, 0));
  let most = least;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    least = i32x4.min_s(least, v128.load(values + (i << 2)));
    most = i32x4.max_s(most, v128.load(values + (i << 2)));
  }
  for (; i < length; i++) {
    least = i32x4.min_s(least, i32x4.splat(intAt(values, i)));
    most = i32x4.max_s(most, i32x4.splat(intAt(values, i)));
  }
  least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  most = i32x4.max_s(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  setInt(bounds, 0, min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)));
  setInt(bounds, 1, max(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1)));
}

/** Returns whether each long's distance from the first fits an int. */
export function distancesOfLongs(values: usize, length: i32, distances: usize): bool {
  const first = longAt(values, 0);
  let misfits: i64 = 0;
  for (let i = 0; i < length; i++) {
    const distance = longAt(values, i) - first;
    misfits |= distance ^ (<i64>(<i32>distance));
    setInt(distances, i, <i32>distance);
  }
  return misfits == 0;
}

export function longsOfDistances(distances: usize, length: i32, high: i32, low: i32, values: usize): void {
  const first = joinWords(high, low);
  for (let i = 0; i < length; i++) setLong(values, i, first + intAt(distances, i));
}

export function sizesOfRanges(offsets: usize, length: i32, sizes: usize): void {
  for (let i = 0; i < length; i += 4)
    v128.store(sizes + (i << 2), i32x4.sub(v128.load(offsets + (i << 2), 4), v128.load(offsets + (i << 2))));
}

/** `width` is 1 or 2. */
export function narrowInts(values: usize, length: i32, least: i32, width: i32, narrow: usize): void {
  const base = i32x4.splat(least);
  for (let i = 0; i < length; i += 8) {
    const at = values + (i << 2);
    const shorts = i16x8.narrow_i32x4_u(i32x4.sub(v128.load(at), base), i32x4.sub(v128.load(at, 16), base));
    if (width == 2) v128.store(narrow + (i << 1), shorts);
    else store<i64>(narrow + i, i64x2.extract_lane(i8x16.narrow_i16x8_u(shorts, shorts), 0));
  }
}

export function widenInts(narrow: usize, length: i32, least: i32, width: i32, values: usize): void {
  const base = i32x4.splat(least);
  for (let i = 0; i < length; i += 8) {
    const shorts = width == 2 ? v128.load(narrow + (i << 1)) : v128.load8x8_u(narrow + i);
    v128.store(values + (i << 2), i32x4.add(i32x4.extend_low_i16x8_u(shorts), base));
    v128.store(values + (i << 2), i32x4.add(i32x4.extend_high_i16x8_u(shorts), base), 16);
  }
}
