import type { EventTimeStats, StateMetrics } from '@tidemark/executor';
import type { ScanTotals, StageTotals } from '../engine/batch-run.ts';
import type { StatefulStage } from './stored-state.ts';

/** The figures of one batch, in Spark's shape. Times are ISO text in UTC. */
export interface StreamingQueryProgress {
  readonly id: string;
  readonly runId: string;
  readonly name: string | null;
  readonly timestamp: string;
  readonly batchId: number;
  readonly batchDuration: number;
  /** The rows read, before any filter. */
  readonly numInputRows: number;
  /** The rows read, over the time since the batch before started. */
  readonly inputRowsPerSecond: number;
  /** The rows read, over this batch's duration. */
  readonly processedRowsPerSecond: number;
  readonly durationMs: Readonly<
    Record<
      'addBatch' | 'commitOffsets' | 'getBatch' | 'latestOffset' | 'queryPlanning' | 'triggerExecution' | 'walCommit',
      number
    >
  >;
  /** Empty in a query with no watermark. `watermark` is the one that this batch closed groups by. */
  readonly eventTime: {
    readonly avg?: string;
    readonly max?: string;
    readonly min?: string;
    readonly watermark?: string;
  };
  readonly stateOperators: readonly StateOperatorProgress[];
  readonly sources: readonly SourceProgress[];
  readonly sink: { readonly description: string; readonly numOutputRows: number };
  /** Not in Spark. A stage runs up to an exchange, and the last one up to the sink. */
  readonly stages: readonly StageProgress[];
}

export interface StageProgress {
  readonly operator: string;
  readonly durationMs: number;
  /** The rows that reached its operator. */
  readonly numRows: number;
  /** Those that went to the output for bad records. */
  readonly numBadRecords: number;
  /** Those that passed a watermark and did not move it: too far ahead of the clock, or with a null time. */
  readonly numFutureRows: number;
  readonly numRowsWithoutTime: number;
  readonly partitions: readonly Readonly<
    Record<'exchangeBytes' | 'numOutputRows' | 'numRowsUpdated' | 'numRowsTotal' | 'memoryUsedBytes', number>
  >[];
}

export interface StateOperatorProgress {
  readonly operatorName: string;
  readonly numRowsTotal: number;
  readonly numRowsUpdated: number;
  readonly allUpdatesTimeMs: number;
  readonly numRowsRemoved: number;
  readonly allRemovalsTimeMs: number;
  readonly commitTimeMs: number;
  readonly memoryUsedBytes: number;
  /** The input rows that no window took. */
  readonly numRowsDroppedByWatermark: number;
  readonly numShufflePartitions: number;
  readonly numStateStoreInstances: number;
  readonly customMetrics: Readonly<Record<string, number>>;
}

export interface SourceProgress {
  readonly description: string;
  readonly startOffset: unknown;
  readonly endOffset: unknown;
  readonly latestOffset: unknown;
  readonly numInputRows: number;
  readonly inputRowsPerSecond: number;
  readonly processedRowsPerSecond: number;
  readonly metrics: Readonly<Record<string, string>>;
}

const MAX_DATE_MS = 8.64e15;

export function isoTime(epochMs: number): string {
  return new Date(Math.max(-MAX_DATE_MS, Math.min(MAX_DATE_MS, epochMs))).toISOString();
}

export function ratesOf(
  rows: number,
  sinceLastMs: number,
  durationMs: number,
): Pick<SourceProgress, 'numInputRows' | 'inputRowsPerSecond' | 'processedRowsPerSecond'> {
  const perSecond = (millis: number): number => (millis > 0 ? Math.round((10_000 * rows) / millis) / 10 : 0);
  return {
    numInputRows: rows,
    inputRowsPerSecond: perSecond(sinceLastMs),
    processedRowsPerSecond: perSecond(durationMs),
  };
}

export function eventTimeProgress(
  stats: EventTimeStats | undefined,
  watermarkMs: number,
): StreamingQueryProgress['eventTime'] {
  const watermark = isoTime(watermarkMs);
  if (!stats?.count) return { watermark };
  // A sum of many epoch times is rounded, and must not push the mean outside its bounds.
  const avgMs = Math.min(stats.maxMs, Math.max(stats.minMs, stats.sumMs / stats.count));
  return { avg: isoTime(avgMs), max: isoTime(stats.maxMs), min: isoTime(stats.minMs), watermark };
}

export function stageProgress(
  operator: string,
  { durationMs, rows, badRows, futureRows, timelessRows, partitions, exchangeBytes }: StageTotals,
): StageProgress {
  return {
    operator,
    durationMs: Math.round(10 * durationMs) / 10,
    numRows: rows,
    numBadRecords: badRows,
    numFutureRows: futureRows,
    numRowsWithoutTime: timelessRows,
    partitions: partitions.map(({ rows: numOutputRows, state }, i) => ({
      exchangeBytes: exchangeBytes[i],
      numOutputRows,
      numRowsUpdated: state?.updatedRows ?? 0,
      numRowsTotal: state?.totalRows ?? 0,
      memoryUsedBytes: state?.memoryBytes ?? 0,
    })),
  };
}

export function sourceMetrics(
  totals: ScanTotals,
  parses: boolean,
  takesBadRecords: boolean,
): SourceProgress['metrics'] {
  return {
    ...(parses && { numMalformedRecords: String(totals.malformedRows) }),
    ...(takesBadRecords && { numBadRecords: String(totals.badRows) }),
  };
}

function operatorName(operator: StatefulStage['operator']): string {
  if (operator.kind === 'gather') return 'globalLimit';
  if (operator.kind === 'deduplicate') return operator.keepMs ? 'dedupeWithinWatermark' : 'dedupe';
  return operator.time.kind === 'session' ? 'sessionWindowStateStoreSaveExec' : 'stateStoreSave';
}

export function operatorProgress(
  { operator }: StatefulStage,
  { partitions, lateRows }: StageTotals,
): StateOperatorProgress {
  const total = (metric: keyof StateMetrics): number =>
    Math.round(partitions.reduce((sum, { state }) => sum + (state?.[metric] ?? 0), 0));
  return {
    operatorName: operatorName(operator),
    numRowsTotal: total('totalRows'),
    numRowsUpdated: total('updatedRows'),
    allUpdatesTimeMs: total('updateMs'),
    numRowsRemoved: total('removedRows'),
    allRemovalsTimeMs: total('removalMs'),
    commitTimeMs: total('commitMs'),
    memoryUsedBytes: total('memoryBytes'),
    numRowsDroppedByWatermark: lateRows,
    numShufflePartitions: partitions.length,
    numStateStoreInstances: partitions.length,
    customMetrics: { stateOnCurrentVersionSizeBytes: total('storedBytes'), numRowsSpilled: total('spilledRows') },
  };
}
