/** Of the rows that passed one watermark. */
export interface EventTimeStats {
  readonly maxMs: number;
  readonly minMs: number;
  readonly sumMs: number;
  readonly count: number;
}

export function mergeEventTimes(a: EventTimeStats, b: EventTimeStats): EventTimeStats {
  return {
    maxMs: Math.max(a.maxMs, b.maxMs),
    minMs: Math.min(a.minMs, b.minMs),
    sumMs: a.sumMs + b.sumMs,
    count: a.count + b.count,
  };
}
