/** Of the rows that passed one watermark. */
export interface EventTimeStats {
  /** These leave out the rows that do not move the watermark. With none left, `count` is 0. */
  readonly maxMs: number;
  readonly minMs: number;
  readonly sumMs: number;
  readonly count: number;
  readonly futureRows: number;
  readonly nullRows: number;
  /** The greatest time from each partition of a source, where the watermark goes by those. */
  readonly lanes: Readonly<Record<string, number>>;
}

export function mergeEventTimes(a: EventTimeStats, b: EventTimeStats): EventTimeStats {
  return {
    maxMs: Math.max(a.maxMs, b.maxMs),
    minMs: Math.min(a.minMs, b.minMs),
    sumMs: a.sumMs + b.sumMs,
    count: a.count + b.count,
    futureRows: a.futureRows + b.futureRows,
    nullRows: a.nullRows + b.nullRows,
    lanes: mergeLanes(a.lanes, b.lanes),
  };
}

export function mergeLanes(a: EventTimeStats['lanes'], b: EventTimeStats['lanes']): EventTimeStats['lanes'] {
  const lanes = { ...a };
  for (const [lane, maxMs] of Object.entries(b)) lanes[lane] = Math.max(lanes[lane] ?? -Infinity, maxMs);
  return lanes;
}
