import {
  type Int64Vector,
  newDoubles,
  dirtyInts,
  runKernel,
  type Vector,
  withNulls,
  wordsOf,
} from '@tidemark/columnar';
import { type EventTimeStats, mergeEventTimes } from './event-time-stats.ts';

/** A timestamp as it is, and for a window its end. */
export function instantsOf(times: Vector): Int64Vector {
  return (times.layout === 'struct' ? withNulls(times.fields[1], times.nulls) : times) as Int64Vector;
}

/** The rows whose time is at least `least`. Those with no time are among them if `keepsNulls` is set. */
export function rowsFrom({ values, nulls, length }: Int64Vector, least: bigint, keepsNulls: boolean): Int32Array {
  const rows = dirtyInts(length);
  return rows.subarray(0, runKernel('rowsFrom', [values, nulls, length, ...wordsOf(least), keepsNulls], [rows]));
}

export function addEventTimes(stats: Map<number, EventTimeStats>, watermark: number, times: Vector): void {
  const { values, nulls, length } = instantsOf(times);
  const found = newDoubles(3);
  const count = runKernel('timeStats', [values, nulls, length], [found]);
  const [maxMs, minMs, sumMs] = found;
  if (count === 0) return;
  const [added, before] = [{ maxMs, minMs, sumMs, count }, stats.get(watermark)];
  stats.set(watermark, before ? mergeEventTimes(before, added) : added);
}
