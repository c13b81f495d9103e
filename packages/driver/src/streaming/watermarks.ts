// The watermark's decisions, as pure functions of where the last batch left off and of what the sources are doing.
import { type EventTimeStats, mergeEventTimes, mergeLanes } from '@tidemark/executor';
import type { WatermarkRule } from '@tidemark/planner';
import type { PlanRecord, Standing, StreamStanding } from '../checkpoint/records.ts';

export interface WatermarkRules {
  readonly streams: readonly WatermarkRule[];
  readonly policy: 'min' | 'max';
  readonly allowMultiple: boolean;
}

/** What the clock adds to what the rows say, for one stream. */
export interface Activity {
  /** How far event time has moved on since the last row. */
  readonly quietMs: number;
  /** For a watermark by partition: those that it waits for. Undefined until the sources have been asked. */
  readonly lanes?: readonly string[];
}

export type Watermarks = Pick<PlanRecord, 'lateMs' | 'evictMs' | 'streams'>;

const UNSEEN: StreamStanding = { watermarkMs: 0, seenMs: -Infinity, quietMs: 0, lanes: {} };

export const streamAt = ({ streams }: Standing, i: number): StreamStanding => streams[i] ?? UNSEEN;

/** Late rows go by the previous watermark, so that a group that closes in this batch still takes this batch's rows. */
export function nextWatermarks(last: Standing, rules: WatermarkRules, activities: readonly Activity[]): Watermarks {
  const streams = rules.streams.map((rule, i) => {
    const [stream, { quietMs, lanes }] = [streamAt(last, i), activities[i]];
    const slowestMs = lanes?.length ? Math.min(...lanes.map((lane) => stream.lanes[lane] ?? -Infinity)) : -Infinity;
    const timeMs = quietMs > 0 ? stream.seenMs + quietMs : slowestMs;
    return { watermarkMs: Math.max(stream.watermarkMs, timeMs - rule.delayMs), quietMs };
  });
  const watermarksMs = streams.map(({ watermarkMs }) => watermarkMs);
  const evictMs = streams.length === 0 ? last.evictMs : Math.max(last.evictMs, Math[rules.policy](...watermarksMs));
  return { lateMs: rules.allowMultiple ? last.evictMs : evictMs, evictMs, streams };
}

/** Each stream after a batch. Its watermark starts at 0 and never moves back. */
export function advancedStreams(
  last: Standing,
  planned: Watermarks,
  seen: readonly (EventTimeStats | undefined)[],
  rules: WatermarkRules,
): StreamStanding[] {
  return rules.streams.map(({ delayMs, perPartition }, i) => {
    const before = streamAt(last, i);
    const { watermarkMs, quietMs } = planned.streams[i] ?? before;
    const maxMs = seen[i]?.maxMs ?? -Infinity;
    return {
      watermarkMs: perPartition ? watermarkMs : Math.max(watermarkMs, maxMs - delayMs),
      seenMs: Math.max(before.seenMs, maxMs),
      quietMs,
      lanes: perPartition ? mergeLanes(before.lanes, seen[i]?.lanes ?? {}) : {},
    };
  });
}

/** Nearer than this, partitions cost little state, and pausing them would only slow the reading. */
const MIN_LEAD_MS = 60_000;

/** Of the partitions that have input, those so far ahead of the slowest that reading on would only pile up open windows. */
export function lanesAhead({ lanes }: StreamStanding, { delayMs }: WatermarkRule, unread: readonly string[]): string[] {
  const slowestMs = Math.min(...unread.map((lane) => lanes[lane] ?? Infinity));
  return unread.filter((lane) => lanes[lane] > slowestMs + Math.max(delayMs, MIN_LEAD_MS));
}

export function totalOf(all: readonly EventTimeStats[]): EventTimeStats | undefined {
  return all.length === 0 ? undefined : all.reduce(mergeEventTimes);
}
