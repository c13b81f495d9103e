// A run is where its values end, and the run before it in its group. `group-lists.ts` has the whole picture.
import { byteAt, intAt, longAt, setByte, setInt } from './memory';

/** Adds a run to each row's group. With no `ends`, each run is one value. */
export function addRuns(
  groups: usize,
  ends: usize,
  length: i32,
  base: i32,
  firstRun: i32,
  runs: usize,
  lastRuns: usize,
  sizes: usize,
): void {
  for (let row = 0, run = firstRun; row < length; row++, run++) {
    const group = intAt(groups, row);
    setInt(runs, 2 * run, base + (ends == 0 ? row + 1 : intAt(ends, row)));
    setInt(runs, 2 * run + 1, intAt(lastRuns, group));
    setInt(lastRuns, group, run);
    setInt(sizes, group, intAt(sizes, group) + intAt(runs, 2 * run) - intAt(runs, 2 * run - 2));
  }
}

/**
 * Lists the places of each group's values, backwards from its cursor. All chains take one step in each round, so that
 * the cache misses of different chains overlap. `chains` starts as each group's last run.
 */
export function listRuns(runs: usize, length: i32, chains: usize, cursors: usize, places: usize): void {
  while (length > 0) {
    let open = 0;
    for (let i = 0; i < length; i++) {
      const run = intAt(chains, i);
      if (run == 0) continue;
      setInt(chains, open, intAt(runs, 2 * run + 1));
      setInt(cursors, open++, listRun(runs, run, intAt(cursors, i), places));
    }
    length = open;
  }
}

/**
 * The same in one pass down all runs, which reads memory in order. `ends` starts as zeros, and carries each cursor to the
 * run before. So it cannot serve a group twice, and returns false if it is asked to.
 */
export function sweepRuns(
  runs: usize,
  runCount: i32,
  length: i32,
  chains: usize,
  cursors: usize,
  ends: usize,
  places: usize,
): bool {
  for (let i = 0; i < length; i++) {
    const run = intAt(chains, i);
    if (run != 0 && intAt(ends, run) != 0) return false;
    setInt(ends, run, intAt(cursors, i));
  }
  for (let run = runCount - 1; run > 0; run--) {
    const end = intAt(ends, run);
    if (end != 0) setInt(ends, intAt(runs, 2 * run + 1), listRun(runs, run, end, places));
  }
  return true;
}

/** Writes the places of a run's values so that they stop at `at`, and returns where they start. */
function listRun(runs: usize, run: i32, at: i32, places: usize): i32 {
  const start = intAt(runs, 2 * run - 2);
  for (let place = intAt(runs, 2 * run) - 1; place >= start; place--) setInt(places, --at, place);
  return at;
}

/** The place of each list's greatest integer, or with `flip` set to -1 its least. An empty list gets a null. */
export function extremePlaces(
  values: usize,
  isLong: bool,
  starts: usize,
  ends: usize,
  length: i32,
  flip: i32,
  places: usize,
  nulls: usize,
): void {
  for (let row = 0; row < length; row++) {
    const end = intAt(ends, row);
    let best = intAt(starts, row);
    let held = i64.MIN_VALUE;
    if (best == end) setByte(nulls, row, 1);
    for (let at = best; at < end; at++) {
      const value = (isLong ? longAt(values, at) : <i64>intAt(values, at)) ^ flip;
      if (value > held) {
        held = value;
        best = at;
      }
    }
    if (byteAt(nulls, row) == 0) setInt(places, row, best);
  }
}
