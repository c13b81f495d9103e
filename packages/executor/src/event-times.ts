import { floorDiv, getBigInt, getNumber, type Int64Vector, isExact, type Vector, withNulls } from '@tidemark/columnar';
import type { EventTimeStats } from './protocol.ts';

/** A timestamp as it is, and for a window its end. */
export function instantsOf(times: Vector): Int64Vector {
  return (times.layout === 'struct' ? withNulls(times.fields[1], times.nulls) : times) as Int64Vector;
}

export function floorMillis(words: Int32Array, row: number): number {
  const micros = getNumber(words, row);
  return isExact(micros) ? Math.floor(micros / 1000) : Number(floorDiv(getBigInt(words, row), 1000n));
}

export function ceilMillis(words: Int32Array, row: number): number {
  const micros = getNumber(words, row);
  return isExact(micros) ? Math.ceil(micros / 1000) : -Number(floorDiv(-getBigInt(words, row), 1000n));
}

export function addEventTimes(stats: Map<number, EventTimeStats>, watermark: number, times: Vector): void {
  const { values, nulls, length } = instantsOf(times);
  let { maxMs, minMs, sumMs, count } = stats.get(watermark) ?? {
    maxMs: -Infinity,
    minMs: Infinity,
    sumMs: 0,
    count: 0,
  };
  for (let row = 0; row < length; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const millis = floorMillis(values, row);
    if (millis > maxMs) maxMs = millis;
    if (millis < minMs) minMs = millis;
    sumMs += millis;
    count++;
  }
  if (count > 0) stats.set(watermark, { maxMs, minMs, sumMs, count });
}
