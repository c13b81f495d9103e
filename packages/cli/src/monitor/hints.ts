import type { Run } from '@tidemark/driver';
import type { History } from './history.ts';
import type { Notice } from './views.ts';

const QUIET_MS = 10_000;

const timeText = (ms: number): string =>
  new Date(ms)
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, ' UTC');
const count = (value: number): string => value.toLocaleString('en-US');

/** What a user who is waiting for output would want to be told. */
export function hintsFor(run: Run, { totals, points, lastInputMs }: History, nowMs: number): Notice[] {
  if (!run.isActive) return [];
  if (lastInputMs === undefined)
    return [{ code: 'NO_INPUT', message: 'No row has arrived since the query was started.' }];
  const { watermarkMs, eventTimeMs, stateRows } = points[points.length - 1];
  const waitsForWindows =
    run.request?.mode === 'append' &&
    stateRows > 0 &&
    run.recentProgress.at(-1)?.stateOperators.some(({ operatorName }) => /stateStoreSave/i.test(operatorName));
  const hints: Notice[] = [];
  if (waitsForWindows && totals.outputRows === 0) {
    const times = `The newest event time is ${eventTimeMs === null ? 'not known' : timeText(eventTimeMs)}, and the watermark, which follows it by the delay, is at ${timeText(watermarkMs ?? 0)}.`;
    const message = `No window has closed yet. Append mode emits a window once the watermark has passed its end. ${times}`;
    hints.push({ code: 'NO_WINDOW_CLOSED', message });
  }
  const earlier = points.findLast(({ atMs }) => atMs <= nowMs - QUIET_MS);
  if (waitsForWindows && nowMs - lastInputMs >= QUIET_MS && earlier?.watermarkMs === watermarkMs) {
    const message = `No row has arrived for ${count(Math.round((nowMs - lastInputMs) / 1000))} seconds, so the watermark stands still and the open windows wait. An idleTimeout on the watermark would close them, and so would a drain.`;
    hints.push({ code: 'INPUT_HAS_STOPPED', message });
  }
  if (totals.lateRows > 0) {
    const message = `${count(totals.lateRows)} of ${count(totals.inputRows)} rows came after their window had closed, and are not counted. A longer delay would wait for them, and lateRowsPath keeps them.`;
    hints.push({ code: 'LATE_ROWS', message });
  }
  return hints;
}
