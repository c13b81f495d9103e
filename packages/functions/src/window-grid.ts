import {
  floorMod,
  getBigInt,
  getNumber,
  type Int64Vector,
  int64Vector,
  newInts,
  setBigInt,
  setNumber,
} from '@tidemark/columnar';

/** Tumbling or sliding windows, in microseconds. They start at `offset` plus any multiple of `slide`. */
export interface WindowGrid {
  readonly length: number;
  readonly slide: number;
  readonly offset: number;
}

/** Up to here, a time plus or minus a window's length is exact in a double. That is the year 2112. */
const MAX_FAST_MICROS = 2 ** 52;
export const MAX_WINDOW_MICROS = 2 ** 51;

/**
 * The start of each time's pane: the stretch around it in which no window starts or ends, so that all of its rows
 * are in the same windows. A slide is one pane, or two if the length is no multiple of it. A tumbling window is its pane.
 */
export function paneStarts({ values, length, nulls }: Int64Vector, grid: WindowGrid): Int64Vector {
  const { slide, offset } = grid;
  const cut = grid.length % slide;
  const panes = newInts(2 * length);
  for (let row = 0; row < length; row++) {
    const time = getNumber(values, row);
    if (Math.abs(time) < MAX_FAST_MICROS) {
      const start = Math.floor((time - offset) / slide) * slide + offset;
      setNumber(panes, row, time - start >= cut ? start + cut : start);
    } else {
      const exact = getBigInt(values, row);
      const start = lastWindowStart(exact, grid);
      setBigInt(panes, row, exact - start >= cut ? start + BigInt(cut) : start);
    }
  }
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

/** The starts of the windows that hold each time, latest first. Those of row `r` lie from `offsets[r]` up to `offsets[r + 1]`. */
export function windowStarts(
  { values, length, nulls }: Int64Vector,
  grid: WindowGrid,
): { starts: Int64Vector; offsets: Int32Array } {
  const { slide, offset } = grid;
  const starts = newInts(2 * length * windowsPerRow(grid));
  const offsets = newInts(length + 1);
  let count = 0;
  for (let row = 0; row < length; offsets[++row] = count) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const time = getNumber(values, row);
    if (Math.abs(time) < MAX_FAST_MICROS) {
      const last = Math.floor((time - offset) / slide) * slide + offset;
      for (let start = last; start + grid.length > time; start -= slide) setNumber(starts, count++, start);
    } else {
      const exact = getBigInt(values, row);
      for (let start = lastWindowStart(exact, grid); exact - start < grid.length; start -= BigInt(slide))
        setBigInt(starts, count++, start);
    }
  }
  return { starts: int64Vector(starts.subarray(0, 2 * count)), offsets };
}

/** Each time moved by the same amount, exactly. */
export function shifted({ values, length, nulls }: Int64Vector, micros: number): Int64Vector {
  const low = micros >>> 0;
  const high = Math.floor(micros / 2 ** 32);
  const result = newInts(2 * length);
  for (let row = 0; row < length; row++) {
    const sum = (values[2 * row] >>> 0) + low;
    result[2 * row] = sum;
    result[2 * row + 1] = values[2 * row + 1] + high + (sum >= 2 ** 32 ? 1 : 0);
  }
  return int64Vector(result, nulls);
}
