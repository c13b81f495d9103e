// What a user should know after a batch. Each is given once in a run.
import type { Warning } from '@tidemark/base';
import type { EventTimeStats } from '@tidemark/executor';
import { farTimeWarning } from '@tidemark/functions';
import type { Standing } from '../checkpoint/records.ts';
import { isoTime, type StreamingQueryProgress } from './progress.ts';

export function batchWarnings(
  { stateOperators }: StreamingQueryProgress,
  times: EventTimeStats | undefined,
  before: Standing,
  stateMemory: string,
): Warning[] {
  const lateRows = stateOperators.reduce((rows, operator) => rows + operator.numRowsDroppedByWatermark, 0);
  const given = (holds: unknown, code: string, message: string): Warning | undefined =>
    holds ? { code, message } : undefined;
  return [
    farTimeWarning(times?.count ? times.maxMs : 0),
    given(
      stateOperators.some(({ customMetrics }) => customMetrics.numRowsSpilled > 0),
      'STATE_SPILLED',
      `The query's state has outgrown stateMemory (${stateMemory}), and is kept on the disk, which is slower. Raise it, or check that the watermark closes the groups.`,
    ),
    given(
      times?.futureRows,
      'EVENT_TIME_IN_FUTURE',
      'Some rows are further ahead of the clock than maxFutureSkew. They are aggregated, but do not move the watermark. Progress counts them as numFutureRows.',
    ),
    given(
      times?.nullRows,
      'EVENT_TIME_IS_NULL',
      'Some rows have no event time, and so are in no window. Progress counts them as numRowsWithoutTime. Filter them out, or fill the time in with coalesce.',
    ),
    given(
      lateRows > 0 && isDrained(before),
      'LATE_AFTER_DRAIN',
      `${lateRows} rows are late because a drain has closed every window up to ${isoTime(before.evictMs)}. To keep such rows, set the option lateRowsPath, or stop without draining.`,
    ),
  ].filter((warning) => warning !== undefined);
}

/** For the start of a run. */
export function drainedWarning(standing: Standing): Warning[] {
  const message = `An earlier run drained this checkpoint, so every window up to ${isoTime(standing.evictMs)} has been emitted. Rows for those windows are late now. Later windows work as usual.`;
  return isDrained(standing) ? [{ code: 'CHECKPOINT_DRAINED', message }] : [];
}

/** Only a drain takes the query's watermark past that of every stream. */
function isDrained({ evictMs, streams }: Standing): boolean {
  return streams.length > 0 && streams.every(({ watermarkMs }) => watermarkMs < evictMs);
}
