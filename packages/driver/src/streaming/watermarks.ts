// The watermark's decisions, as pure functions of where the last batch left off.
import { type EventTimeStats, mergeEventTimes } from '@tidemark/executor';
import type { Standing } from '../checkpoint/records.ts';

export interface WatermarkRules {
  readonly delaysMs: readonly number[];
  readonly policy: 'min' | 'max';
  readonly allowMultiple: boolean;
}

/** Late rows go by the previous watermark, so that a group that closes in this batch still takes this batch's rows. */
export function nextWatermarks(
  last: Standing,
  { delaysMs, policy, allowMultiple }: WatermarkRules,
): { lateMs: number; evictMs: number } {
  const streamsMs = delaysMs.map((_, i) => last.streamsMs[i] ?? 0);
  const evictMs = streamsMs.length === 0 ? last.evictMs : Math.max(last.evictMs, Math[policy](...streamsMs));
  return { lateMs: allowMultiple ? last.evictMs : evictMs, evictMs };
}

/** Each stream's own watermark after a batch. It starts at 0 and never moves back. */
export function advancedStreams(
  last: Standing,
  seen: readonly (EventTimeStats | undefined)[],
  { delaysMs }: WatermarkRules,
): number[] {
  return delaysMs.map((delayMs, i) => Math.max(last.streamsMs[i] ?? 0, (seen[i]?.maxMs ?? -Infinity) - delayMs));
}

export function totalOf(all: readonly EventTimeStats[]): EventTimeStats | undefined {
  return all.length === 0 ? undefined : all.reduce(mergeEventTimes);
}
