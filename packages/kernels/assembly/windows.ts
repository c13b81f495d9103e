import { intAt, isNull, joinWords, longAt, setInt, setLong } from './memory';

function floorMod(dividend: i64, divisor: i64): i64 {
  const rest = dividend % divisor;
  return rest + (divisor & (rest >> 63));
}

/** See `paneStarts` in `window-grid.ts`. */
export function paneStarts(times: usize, length: i32, slide: f64, offset: f64, cut: f64, panes: usize): void {
  const step = <i64>slide;
  const origin = <i64>offset;
  const second = <i64>cut;
  for (let row = 0; row < length; row++) {
    const into = floorMod(longAt(times, row) - origin, step);
    setLong(panes, row, longAt(times, row) - into + (into >= second ? second : 0));
  }
}

/** The greatest, least and sum of the times that are not null, in whole milliseconds. Returns their number. */
export function timeStats(times: usize, nulls: usize, length: i32, stats: usize): i32 {
  let greatest = i64.MIN_VALUE;
  let least = i64.MAX_VALUE;
  let sum: f64 = 0;
  let count = 0;
  for (let row = 0; row < length; row++) {
    if (isNull(nulls, row)) continue;
    greatest = max(greatest, longAt(times, row));
    least = min(least, longAt(times, row));
    sum += <f64>longAt(times, row);
    count++;
  }
  store<f64>(stats, <f64>(greatest / 1000 - i64(greatest % 1000 < 0)));
  store<f64>(stats, <f64>(least / 1000 - i64(least % 1000 < 0)), 8);
  store<f64>(stats, sum / 1000, 16);
  return count;
}

/** Lists the rows whose time is at least the given one, and returns their number. */
export function rowsFrom(
  times: usize,
  nulls: usize,
  length: i32,
  leastHigh: i32,
  leastLow: i32,
  keepsNulls: bool,
  rows: usize,
): i32 {
  const least = joinWords(leastHigh, leastLow);
  let count = 0;
  for (let row = 0; row < length; row++) {
    setInt(rows, count, row);
    count += i32(isNull(nulls, row) ? keepsNulls : longAt(times, row) >= least);
  }
  return count;
}

/** The starts of the windows that hold each time, latest first, leaving out those before the given start. Returns their number. */
export function windowStarts(
  times: usize,
  nulls: usize,
  length: i32,
  size: f64,
  slide: f64,
  offset: f64,
  leastHigh: i32,
  leastLow: i32,
  starts: usize,
  rows: usize,
  offsets: usize,
): i32 {
  const step = <i64>slide;
  const least = joinWords(leastHigh, leastLow);
  let count = 0;
  for (let row = 0; row < length; row++) {
    const time = longAt(times, row);
    let start = time - floorMod(time - <i64>offset, step);
    for (; !isNull(nulls, row) && time - start < <i64>size && start >= least; start -= step) {
      setLong(starts, count, start);
      setInt(rows, count++, row);
    }
    setInt(offsets, row + 1, count);
  }
  return count;
}

export function shiftTimes(times: usize, length: i32, micros: f64, shifted: usize): void {
  for (let row = 0; row < length; row++) setLong(shifted, row, longAt(times, row) + <i64>micros);
}

/** Overwrites the time with which each key starts. */
export function setKeyTimes(times: usize, starts: usize, length: i32, words: usize): void {
  for (let row = 0; row < length; row++) store<i64>(words + (intAt(starts, row) << 2), rotl(longAt(times, row), 32));
}
