// Each group's end in microseconds, and the earliest end in each block of groups. See `Lifetimes`.
import { byteAt, intAt, isNull, longAt, setByte, setInt, setLong } from './memory';

export const DEAD = i64.MAX_VALUE;
const NEVER = DEAD - 1;
const BLOCK_BITS = 8;

export function addLifetime(group: i32, end: i64, ends: usize, blocks: usize): void {
  const block = group >> BLOCK_BITS;
  setLong(ends, group, min(end, NEVER));
  if (group == block << BLOCK_BITS || end < longAt(blocks, block)) setLong(blocks, block, end);
}

/** With no `times`, or where one is null, a group never closes. */
export function addLifetimes(
  times: usize,
  nulls: usize,
  length: i32,
  firstGroup: i32,
  ends: usize,
  blocks: usize,
): void {
  for (let row = 0; row < length; row++)
    addLifetime(firstGroup + row, times == 0 || isNull(nulls, row) ? NEVER : longAt(times, row), ends, blocks);
}

/** Lists the groups that end by the watermark, and returns how many there are. Without `removes`, it only counts them. */
export function closeLifetimes(
  size: i32,
  watermarkMs: f64,
  removes: bool,
  ends: usize,
  blocks: usize,
  closed: usize,
): i32 {
  const watermark = <i64>max(-9e15, min(9e15, watermarkMs)) * 1000;
  let count = 0;
  for (let block = 0; block << BLOCK_BITS < size; block++) {
    if (longAt(blocks, block) > watermark) continue;
    let earliest = DEAD;
    for (let group = block << BLOCK_BITS, last = min(size, group + (1 << BLOCK_BITS)); group < last; group++) {
      if (longAt(ends, group) > watermark) earliest = min(earliest, longAt(ends, group));
      else if (!removes) count++;
      else {
        setLong(ends, group, DEAD);
        setInt(closed, count++, group);
      }
    }
    if (removes) setLong(blocks, block, earliest);
  }
  return count;
}

export function listLiving(ends: usize, count: i32, groups: usize): void {
  for (let group = 0, found = 0; found < count; group++) {
    setInt(groups, found, group);
    found += i32(longAt(ends, group) != DEAD);
  }
}

/** Marks are one bit for each group, which keeps millions of them in the cache. Returns how many groups were not marked yet. */
export function markTouched(groups: usize, length: i32, marks: usize): i32 {
  let count = 0;
  for (let row = 0; row < length; row++) {
    const group = intAt(groups, row);
    count += ((byteAt(marks, group >> 3) >> (group & 7)) & 1) ^ 1;
    setByte(marks, group >> 3, byteAt(marks, group >> 3) | (1 << (group & 7)));
  }
  return count;
}

/** Lists the marked groups that are alive, clears all marks, and returns the number listed. */
export function takeTouched(words: i32, ends: usize, marks: usize, groups: usize): i32 {
  let count = 0;
  for (let word = 0; word < words; word++) {
    for (let bits = longAt(marks, word); bits != 0; bits &= bits - 1) {
      const group = (word << 6) + <i32>ctz(bits);
      if (longAt(ends, group) != DEAD) setInt(groups, count++, group);
    }
    setLong(marks, word, 0);
  }
  return count;
}

/** In milliseconds, rounded up. Infinity if none of the groups ever closes. */
export function earliestEndMs(ends: usize, groups: usize, length: i32): f64 {
  let earliest = NEVER;
  for (let row = 0; row < length; row++) earliest = min(earliest, longAt(ends, intAt(groups, row)));
  return earliest == NEVER ? Infinity : <f64>(earliest / 1000 + i64(earliest % 1000 > 0));
}
