import type { StreamingQueryProgress } from '@tidemark/driver';
import type { Point, Totals } from './views.ts';

const MAX_POINTS = 600;
const RATE_WINDOW_MS = 60_000;

export const sumOf = <T>(items: readonly T[], valueOf: (item: T) => number): number =>
  items.reduce((sum, item) => sum + valueOf(item), 0);

const timeOf = (iso: string | undefined): number | null => (iso ? Date.parse(iso) || null : null);

/** A query's figures over time. A busy query runs a hundred batches a second, so they are summed by the second. */
export class History {
  readonly points: Point[] = [];
  readonly totals: Totals = {
    batches: 0,
    inputRows: 0,
    outputRows: 0,
    lateRows: 0,
    badRecords: 0,
    malformedRecords: 0,
  };
  /** When a batch last had input. */
  lastInputMs: number | undefined;

  add(progress: StreamingQueryProgress): void {
    const { numInputRows, stateOperators, sources, stages, eventTime } = progress;
    const endMs = Date.parse(progress.timestamp) + progress.batchDuration;
    const lateRows = sumOf(stateOperators, (operator) => operator.numRowsDroppedByWatermark);
    const { totals } = this;
    totals.batches++;
    totals.inputRows += numInputRows;
    totals.outputRows += Math.max(0, progress.sink.numOutputRows);
    totals.lateRows += lateRows;
    totals.badRecords += sumOf(stages, (stage) => stage.numBadRecords);
    totals.malformedRecords += sumOf(sources, ({ metrics }) => Number(metrics.numMalformedRecords ?? 0));
    if (numInputRows > 0) this.lastInputMs = endMs;

    const point = this.pointAt(endMs - (endMs % 1000));
    point.batches++;
    point.inputRows += numInputRows;
    point.lateRows += lateRows;
    for (const [name, ms] of durationsOf(progress)) point.durationsMs[name] = (point.durationsMs[name] ?? 0) + ms;
    point.watermarkMs = timeOf(eventTime.watermark);
    point.eventTimeMs = timeOf(eventTime.max) ?? point.eventTimeMs;
    point.stateRows = sumOf(stateOperators, (operator) => operator.numRowsTotal);
    point.stateBytes = sumOf(stateOperators, (operator) => operator.memoryUsedBytes);
  }

  inputRowsPerSecond(nowMs: number): number {
    const fromMs = Math.max(nowMs - RATE_WINDOW_MS, this.points[0]?.atMs ?? nowMs);
    const rows = sumOf(this.points, ({ atMs, inputRows }) => (atMs >= fromMs ? inputRows : 0));
    return Math.round((10_000 * rows) / Math.max(1000, nowMs - fromMs)) / 10;
  }

  private pointAt(atMs: number): Point {
    const last = this.points.at(-1);
    if (last && last.atMs >= atMs) return last;
    const levels = { watermarkMs: null, eventTimeMs: last?.eventTimeMs ?? null, stateRows: 0, stateBytes: 0 };
    const point = { atMs, batches: 0, inputRows: 0, lateRows: 0, durationsMs: {}, ...levels };
    if (this.points.push(point) > MAX_POINTS) this.points.shift();
    return point;
  }
}

function durationsOf({ stages, durationMs, batchDuration }: StreamingQueryProgress): [string, number][] {
  const work = stages.map(({ operator, durationMs: ms }, i): [string, number] => {
    const isRepeated = stages.some((other, at) => at !== i && other.operator === operator);
    return [isRepeated ? `${operator} ${i + 1}` : operator, ms];
  });
  // A cluster does not report stages.
  if (work.length === 0) work.push(['run', durationMs.addBatch]);
  const planMs = durationMs.latestOffset + durationMs.getBatch + durationMs.queryPlanning;
  return [['plan', planMs], ...work, ['commit', Math.max(0, batchDuration - planMs - sumOf(work, ([, ms]) => ms))]];
}
