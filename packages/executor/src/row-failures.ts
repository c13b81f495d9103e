// Finds the rows on which a pipeline fails, by halving. So kernels need not know of rows, and clean input pays nothing.
import { TidemarkError } from '@tidemark/base';
import {
  BatchBuffer,
  type RecordBatch,
  Region,
  sliceBatch,
  slicesOf,
  VECTOR_ROWS,
  withScratch,
} from '@tidemark/columnar';
import { beat } from './heartbeat.ts';
import type { Observer, Pipeline, Push } from './pipeline.ts';

export interface RowFailure {
  readonly row: number;
  readonly error: TidemarkError;
}

export function isRowError(error: unknown): error is TidemarkError {
  return error instanceof TidemarkError && error.code !== 'EXECUTOR_OUT_OF_MEMORY';
}

const UNOBSERVED: Observer = { nowMs: Infinity, lane: '', takesBadRecords: false, addEventTimes() {}, warn() {} };

export function firstFailure(pipeline: Pipeline, batch: RecordBatch): RowFailure | undefined {
  const [first] = failuresOf(pipeline, batch, UNOBSERVED, () => undefined, 0, batch.length);
  return first;
}

/** Passes on what the other rows give, in order. A row that fails leaves no trace, not even on the watermark. */
export function runAroundFailures(
  pipeline: Pipeline,
  batch: RecordBatch,
  observer: Observer,
  output: Push,
): RowFailure[] {
  return [...failuresOf(pipeline, batch, observer, output, 0, batch.length)];
}

function* failuresOf(
  pipeline: Pipeline,
  batch: RecordBatch,
  observer: Observer,
  output: Push,
  from: number,
  to: number,
): Generator<RowFailure> {
  const error = withScratch(() => allOrNothing(pipeline, sliceBatch(batch, from, to), observer, output));
  if (!error) return;
  beat();
  if (to - from === 1) return void (yield { row: from, error });
  yield* failuresOf(pipeline, batch, observer, output, from, (from + to) >> 1);
  yield* failuresOf(pipeline, batch, observer, output, (from + to) >> 1, to);
}

function allOrNothing(
  pipeline: Pipeline,
  batch: RecordBatch,
  observer: Observer,
  output: Push,
): TidemarkError | undefined {
  const noticed: Parameters<Observer['addEventTimes']>[] = [];
  const { nowMs, lane, takesBadRecords } = observer;
  const trial: Observer = {
    nowMs,
    lane,
    takesBadRecords,
    addEventTimes: (...stats) => void noticed.push(stats),
    warn: (code, message) => observer.warn(code, message),
  };
  const region = new Region();
  const copies = new BatchBuffer(region);
  let only: RecordBatch | undefined;
  try {
    try {
      pipeline.run(batch, trial, (rows) => (pipeline.pushesOnce ? void (only = rows) : copies.append(rows)));
    } catch (error) {
      if (isRowError(error)) return error;
      throw error;
    }
    for (const stats of noticed) observer.addEventTimes(...stats);
    if (only) output(only);
    for (const rows of slicesOf(copies.view(), VECTOR_ROWS)) withScratch(() => output(rows));
    return undefined;
  } finally {
    region.release();
  }
}
