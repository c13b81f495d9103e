import { type Int64Vector, newDoubles, runKernel, type Vector, withNulls } from '@tidemark/columnar';
import { type EventTimeStats, mergeEventTimes } from './event-time-stats.ts';

/** A timestamp as it is, and for a window its end. */
export function instantsOf(times: Vector): Int64Vector {
  return (times.layout === 'struct' ? withNulls(times.fields[1], times.nulls) : times) as Int64Vector;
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
