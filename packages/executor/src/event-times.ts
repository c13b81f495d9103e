import {
  type Int64Vector,
  newBytes,
  newDoubles,
  ownNulls,
  rowsWhere,
  dirtyInts,
  runKernel,
  type Vector,
  withNulls,
  wordsOf,
} from '@tidemark/columnar';
import type { EventTimeStats } from './event-time-stats.ts';

/** A timestamp as it is, and for a window its end. */
export function instantsOf(times: Vector): Int64Vector {
  return (times.layout === 'struct' ? withNulls(times.fields[1], times.nulls) : times) as Int64Vector;
}

/** The rows whose time is at least `least`. Those with no time are among them if `keepsNulls` is set. */
export function rowsFrom({ values, nulls, length }: Int64Vector, least: bigint, keepsNulls: boolean): Int32Array {
  const rows = dirtyInts(length);
  return rows.subarray(0, runKernel('rowsFrom', [values, nulls, length, ...wordsOf(least), keepsNulls], [rows]));
}

/** Times past `latestMs` are only counted. With a `lane`, the greatest time is noted under that too. */
export function eventTimeStats(column: Vector, latestMs: number, lane: string | undefined): EventTimeStats {
  const times = instantsOf(column);
  let stats = statsOf(times);
  const [timed, nullRows] = [stats.count, times.length - stats.count];
  if (stats.maxMs > latestMs) {
    const isFuture = newBytes(times.length);
    for (const row of rowsFrom(times, BigInt(latestMs + 1) * 1000n, false)) isFuture[row] = 1;
    stats = statsOf(withNulls(times, isFuture));
  }
  const lanes = lane !== undefined && stats.count > 0 ? { [lane]: stats.maxMs } : {};
  return { ...stats, futureRows: timed - stats.count, nullRows, lanes };
}

function statsOf({ values, nulls, length }: Int64Vector): Pick<EventTimeStats, 'maxMs' | 'minMs' | 'sumMs' | 'count'> {
  const found = newDoubles(3);
  const count = runKernel('timeStats', [values, nulls, length], [found]);
  return { maxMs: count > 0 ? found[0] : -Infinity, minMs: count > 0 ? found[1] : Infinity, sumMs: found[2], count };
}

/** The rows that have a time, and are not among the `timely` ones. */
export function lateRowsOf({ length, nulls }: Int64Vector, timely: Int32Array): Int32Array {
  const isFine = ownNulls(nulls, length);
  for (let i = 0; i < timely.length; i++) isFine[timely[i]] = 1;
  return rowsWhere(isFine, 0);
}
