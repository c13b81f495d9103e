// A slot is a key's hash and the place of its first word in `words`, where the word before is its number. So a lookup
// reads two cache lines. `mask` is the number of slots less one.
//
// Most keys are found by a guess that short loops make and check with no branch to mispredict. Only the rest are searched for.
import { copyBlocks, intAt, longAt, setInt, setLong } from './memory';

/** A smaller table stays in the processor's nearer caches. */
const CACHED_SLOTS = 1 << 15;
/** Few enough rows that what was fetched for them, and its page's address, is still at hand when they are probed. */
const PREFETCH_ROWS = 256;
/** Nine keys in ten lie within so many slots of where their hash points. */
const NEAR_SLOTS = 4;
const MISSED_ROWS = memory.data(4 * PREFETCH_ROWS, 4);

/** Keeps the loads of `guessPlaces` from being optimised away. */
export let prefetchedKeys = 0;

/**
 * Gives each key from row `from` on its number. A missing key is added if `inserts` is set, and else gets -1. `size` holds
 * the number of keys. Returns `length`, or the row that found the table at its `limit` of keys or its `room` of words.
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
  room: i32,
  mask: i32,
  size: usize,
  slots: usize,
  words: usize,
  offsets: usize,
  numbers: usize,
): i32 {
  const isLarge = mask >= CACHED_SLOTS;
  for (; from < length; from += PREFETCH_ROWS) {
    const to = min(length, from + PREFETCH_ROWS);
    if (isLarge) guessPlaces(hashes, from, to, mask, slots, words, numbers);
    else homePlaces(hashes, from, to, mask, slots, numbers);
    const misses = confirmPlaces(source, starts, ends, from, to, words, numbers);
    for (let miss = 0; miss < misses; miss++) {
      const row = intAt(MISSED_ROWS, miss);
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
        place = intAt(offsets, number) + 1;
        if (number >= limit || place + count > room) return row;
        setInt(words, place - 1, number);
        copyBlocks(key, count << 2, words + (place << 2));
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

function homePlaces(hashes: usize, from: i32, to: i32, mask: i32, slots: usize, places: usize): void {
  for (let row = from; row < to; row++) setInt(places, row, load<i32>(slots + ((intAt(hashes, row) & mask) << 3), 4));
}

/** Replaces each guessed place with the number of the key there. Lists the rows for which that is wrong, and returns how many they are. */
function confirmPlaces(
  source: usize,
  starts: usize,
  ends: usize,
  from: i32,
  to: i32,
  words: usize,
  places: usize,
): i32 {
  let misses = 0;
  for (let row = from; row < to; row++) {
    const place = intAt(places, row);
    const start = intAt(starts, row);
    const isSame = inline.always(sameWords(source + (start << 2), words + (place << 2), intAt(ends, row) - start));
    setInt(places, row, intAt(words, place - 1));
    setInt(MISSED_ROWS, misses, row);
    misses += i32(!isSame) | i32(place == 0);
  }
  return misses;
}

/** No key is a prefix of another, so the lengths need no comparing. */
function sameWords(a: usize, b: usize, count: i32): bool {
  let equal = ctz(~i32x4.bitmask(i32x4.eq(v128.load(a), v128.load(b))));
  for (let at = 4; at < count && equal == at; at += 4)
    equal += ctz(~i32x4.bitmask(i32x4.eq(v128.load(a + (at << 2)), v128.load(b + (at << 2)))));
  return equal >= count;
}

/**
 * Gives each row the place in a near slot that has its hash, or 0, and fetches the words there. The loops are short and
 * have no branches, so that many of their cache misses are under way at once.
 */
function guessPlaces(hashes: usize, from: i32, to: i32, mask: i32, slots: usize, words: usize, places: usize): void {
  let sum = 0;
  for (let row = from; row < to; row++) {
    const near = nearSlots(intAt(hashes, row), mask, slots);
    sum ^= load<i32>(near) ^ load<i32>(near, 8 * NEAR_SLOTS - 4);
  }
  for (let row = from; row < to; row++) {
    const hash = intAt(hashes, row);
    const near = nearSlots(hash, mask, slots);
    let found = i32x4.splat(0);
    for (let at = 0; at < 8 * NEAR_SLOTS; at += 16) {
      const pair = v128.load(near + at);
      found = i32x4.max_u(found, v128.and(pair, i64x2.shl(i32x4.eq(pair, i32x4.splat(hash)), 32)));
    }
    setInt(places, row, max(i32x4.extract_lane(found, 1), i32x4.extract_lane(found, 3)));
  }
  for (let row = from; row < to; row++)
    sum ^= intAt(words, intAt(places, row) - 1) ^ intAt(words, intAt(places, row) + 7);
  prefetchedKeys = sum;
}

function nearSlots(hash: i32, mask: i32, slots: usize): usize {
  return slots + (min(hash & mask, mask + 1 - NEAR_SLOTS) << 3);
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
