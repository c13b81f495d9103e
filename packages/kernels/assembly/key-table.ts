// A slot is a key's hash and the place of its first word in `words`, where the word before is its number. So a lookup
// reads two cache lines. `mask` is the number of slots less one.
import { intAt, longAt, setInt, setLong } from './memory';

/** A smaller table stays in the processor's nearer caches. */
const CACHED_SLOTS = 1 << 15;
/** Few enough rows that what was fetched for them, and its page's address, is still at hand when they are probed. */
const PREFETCH_ROWS = 128;

/** Keeps the loads of `prefetch` from being optimised away. */
export let prefetchedKeys = 0;

/**
 * Gives each key from row `from` on its number. A missing key is added if `inserts` is set, and else gets -1. `size` holds
 * the number of keys. Returns `length`, or the row that found the table at its `limit`.
 */
export function probeKeys(
  source: usize,
  starts: usize,
  ends: usize,
  hashes: usize,
  from: i32,
  length: i32,
  inserts: bool,
  limit: i32,
  mask: i32,
  size: usize,
  slots: usize,
  words: usize,
  offsets: usize,
  numbers: usize,
): i32 {
  for (let row = from; row < length;) {
    const to = min(length, row + PREFETCH_ROWS);
    if (mask >= CACHED_SLOTS) prefetch(hashes, row, to, mask, slots, words);
    for (; row < to; row++) {
      const hash = intAt(hashes, row);
      const key = source + (intAt(starts, row) << 2);
      const count = intAt(ends, row) - intAt(starts, row);
      let slot = hash & mask;
      let place = intAt(slots, 2 * slot + 1);
      while (place != 0 && (intAt(slots, 2 * slot) != hash || !sameWords(key, words + (place << 2), count))) {
        slot = (slot + 1) & mask;
        place = intAt(slots, 2 * slot + 1);
      }
      if (place == 0 && inserts) {
        const number = intAt(size, 0);
        if (number >= limit) return row;
        place = intAt(offsets, number) + 1;
        setInt(words, place - 1, number);
        for (let i = 0; i < count; i += 4) v128.store(words + ((place + i) << 2), v128.load(key + (i << 2)));
        setInt(size, 0, number + 1);
        setInt(offsets, number + 1, place + count);
        setInt(slots, 2 * slot, hash);
        setInt(slots, 2 * slot + 1, place);
      }
      setInt(numbers, row, place == 0 ? -1 : intAt(words, place - 1));
    }
  }
  return length;
}

/** No key is a prefix of another, so the lengths need no comparing. */
function sameWords(a: usize, b: usize, count: i32): bool {
  let equal = ctz(~i32x4.bitmask(i32x4.eq(v128.load(a), v128.load(b))));
  for (let at = 4; equal == at && at < count; at += 4)
    equal += ctz(~i32x4.bitmask(i32x4.eq(v128.load(a + (at << 2)), v128.load(b + (at << 2)))));
  return equal >= count;
}

/** Touches what the probe will read, one level at a time, in loops whose loads do not wait for each other. */
function prefetch(hashes: usize, from: i32, to: i32, mask: i32, slots: usize, words: usize): void {
  let sum = 0;
  for (let row = from; row < to; row++) sum ^= intAt(slots, 2 * (intAt(hashes, row) & mask));
  for (let row = from; row < to; row++) {
    // A loop over the slots would be mispredicted, and the loads after it thrown away. Most keys are in the first two.
    const hash = intAt(hashes, row);
    const first = longAt(slots, hash & mask);
    const second = longAt(slots, (hash + 1) & mask);
    const place = <i32>(select(first, select<i64>(second, 0, <i32>second == hash), <i32>first == hash) >> 32);
    sum ^= intAt(words, place - 1) ^ intAt(words, place + 3);
  }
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

export function keyRanges(offsets: usize, numbers: usize, length: i32, starts: usize, ends: usize): void {
  for (let row = 0; row < length; row++) {
    setInt(starts, row, intAt(offsets, intAt(numbers, row)) + 1);
    setInt(ends, row, intAt(offsets, intAt(numbers, row) + 1));
  }
}
