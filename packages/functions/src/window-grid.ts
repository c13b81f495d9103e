import {
  dirtyInts,
  floorMod,
  MIN_INT64,
  wordsOf,
  type Int64Vector,
  int64Vector,
  newInts,
  runKernel,
} from '@tidemark/columnar';

/** Tumbling or sliding windows, in microseconds. They start at `offset` plus any multiple of `slide`. */
export interface WindowGrid {
  readonly length: number;
  readonly slide: number;
  readonly offset: number;
}

/** Seventy years, which keeps sums of durations exact in a double. */
export const MAX_WINDOW_MICROS = 2 ** 51;

/**
 * The start of each time's pane: the stretch around it in which no window starts or ends, so that all of its rows
 * are in the same windows. A slide is one pane, or two if the length is no multiple of it. A tumbling window is its pane.
 */
export function paneStarts({ values, length, nulls }: Int64Vector, grid: WindowGrid): Int64Vector {
  const panes = dirtyInts(2 * length);
  runKernel('paneStarts', [values, length, grid.slide, grid.offset, grid.length % grid.slide], [panes]);
  return int64Vector(panes, nulls);
}

function lastWindowStart(time: bigint, { slide, offset }: WindowGrid): bigint {
  return time - floorMod(time - BigInt(offset), BigInt(slide));
}

/** The start of the first window that ends after `time`. Anything earlier is only in windows that have ended. */
export function firstOpenStart(time: bigint, grid: WindowGrid): bigint {
  return lastWindowStart(time - BigInt(grid.length), grid) + BigInt(grid.slide);
}

export function windowsPerRow({ length, slide }: WindowGrid): number {
  return Math.ceil(length / slide);
}

/**
 * The starts of the windows that hold each time, latest first, and the row of each. Those of row `r` lie from
 * `offsets[r]` up to `offsets[r + 1]`. Windows that start before `least` are left out.
 */
export function windowStarts(
  { values, length, nulls }: Int64Vector,
  grid: WindowGrid,
  least = MIN_INT64,
): { starts: Int64Vector; rows: Int32Array; offsets: Int32Array } {
  const most = length * windowsPerRow(grid);
  const [starts, rows, offsets] = [dirtyInts(2 * most), dirtyInts(most), newInts(length + 1)];
  const count = runKernel(
    'windowStarts',
    [values, nulls, length, grid.length, grid.slide, grid.offset, ...wordsOf(least)],
    [starts, rows, offsets],
  );
  return { starts: int64Vector(starts.subarray(0, 2 * count)), rows: rows.subarray(0, count), offsets };
}

/** Each time moved by the same amount. */
export function shifted({ values, length, nulls }: Int64Vector, micros: number): Int64Vector {
  const result = dirtyInts(2 * length);
  runKernel('shiftTimes', [values, length, micros], [result]);
  return int64Vector(result, nulls);
}
