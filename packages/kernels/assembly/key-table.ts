// A slot is a key's hash and its number plus one. `mask` is the number of slots less one.
import { intAt, longAt, setInt, setLong } from './memory';

/** A table with more slots than this no longer fits the processor's nearer caches. */
const CACHED_SLOTS = 1 << 15;
/** Few enough rows that what was fetched for them, and its page's address, is still at hand when they are probed. */
const PREFETCH_ROWS = 128;

/** Keeps the loads of `prefetch` from being optimised away. */
export let prefetchedKeys = 0;

/** Gives each key its number. A missing key is added if `inserts` is set, and else gets -1. Returns the new size. */
export function probeKeys(
  source: usize,
  starts: usize,
  ends: usize,
  hashes: usize,
  length: i32,
  inserts: bool,
  size: i32,
  mask: i32,
  slots: usize,
  words: usize,
  offsets: usize,
  numbers: usize,
): i32 {
  for (let row = 0; row < length; row++) {
    if (mask >= CACHED_SLOTS && (row & (PREFETCH_ROWS - 1)) == 0)
      prefetch(hashes, row, min(length, row + PREFETCH_ROWS), mask, slots, words, offsets, numbers);
    const hash = intAt(hashes, row);
    const key = source + (intAt(starts, row) << 2);
    const count = intAt(ends, row) - intAt(starts, row);
    let slot = hash & mask;
    let number = intAt(slots, 2 * slot + 1) - 1;
    while (
      number >= 0 &&
      (intAt(slots, 2 * slot) != hash || !sameWords(key, words + (intAt(offsets, number) << 2), count))
    ) {
      slot = (slot + 1) & mask;
      number = intAt(slots, 2 * slot + 1) - 1;
    }
    if (number < 0 && inserts) {
      const at = intAt(offsets, size);
      for (let i = 0; i < count; i++) setInt(words, at + i, intAt(key, i));
      number = size++;
      setInt(offsets, size, at + count);
      setInt(slots, 2 * slot, hash);
      setInt(slots, 2 * slot + 1, size);
    }
    setInt(numbers, row, number);
  }
  return size;
}

/** No key is a prefix of another, so the lengths need no comparing. */
function sameWords(a: usize, b: usize, count: i32): bool {
  for (let at: usize = 0; count > 0; count -= 4, at += 16) {
    const different = i32x4.bitmask(i32x4.ne(v128.load(a + at), v128.load(b + at)));
    if (different != 0) return ctz(different) >= count;
  }
  return true;
}

/** Touches what the probe will read, one level at a time, in loops whose loads do not wait for each other. */
function prefetch(
  hashes: usize,
  from: i32,
  to: i32,
  mask: i32,
  slots: usize,
  words: usize,
  offsets: usize,
  found: usize,
): void {
  let sum = 0;
  for (let row = from; row < to; row++) sum ^= intAt(slots, 2 * (intAt(hashes, row) & mask));
  for (let row = from; row < to; row++) {
    let slot = intAt(hashes, row) & mask;
    while (intAt(slots, 2 * slot + 1) != 0 && intAt(slots, 2 * slot) != intAt(hashes, row)) slot = (slot + 1) & mask;
    setInt(found, row, max(intAt(slots, 2 * slot + 1) - 1, 0));
  }
  for (let row = from; row < to; row++) setInt(found, row, intAt(offsets, intAt(found, row)));
  for (let row = from; row < to; row++) sum ^= intAt(words, intAt(found, row)) ^ intAt(words, intAt(found, row) + 3);
  prefetchedKeys = sum;
}

export function rehashKeys(old: usize, oldCount: i32, mask: i32, slots: usize): void {
  for (let from = 0; from < oldCount; from++) {
    if (intAt(old, 2 * from + 1) == 0) continue;
    let slot = intAt(old, 2 * from) & mask;
    while (intAt(slots, 2 * slot + 1) != 0) slot = (slot + 1) & mask;
    setLong(slots, slot, longAt(old, from));
  }
}
