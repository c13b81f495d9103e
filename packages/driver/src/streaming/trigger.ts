import { quoted, TidemarkError } from '@tidemark/base';
import { intervalOf } from '@tidemark/functions';

/** When batches run. With none, a batch starts as soon as there is input. */
export type Trigger =
  /** At each multiple of an interval, such as `'1 second'`. */
  | { readonly processingTime: string }
  /** All input that is there now, in batches that obey the source's limits. Then the query ends, with `drain` after closing every window. */
  | { readonly availableNow: true; readonly drain?: boolean }
  /** All input that is there now, in one batch. Then the query ends. */
  | { readonly once: true; readonly drain?: boolean };

export interface Schedule {
  readonly intervalMs: number;
  readonly ends: 'never' | 'whenCaughtUp' | 'afterOneBatch';
  /** Whether every window is closed when the input ends. */
  readonly drains?: boolean;
  /** Whether aggregations emit only then. */
  readonly emitsOnce?: boolean;
}

export const AS_SOON_AS_POSSIBLE: Schedule = { intervalMs: 0, ends: 'never' };

export function scheduleOf(trigger: Trigger): Schedule {
  const { drain, ...timing } = { drain: false, ...trigger };
  const drains = drain === true;
  const entries = Object.entries(timing).filter(([, value]) => value !== undefined);
  const [name, value] = entries.length === 1 ? entries[0] : [];
  if (name === 'availableNow' && value === true) return { intervalMs: 0, ends: 'whenCaughtUp', drains };
  if (name === 'once' && value === true) return { intervalMs: 0, ends: 'afterOneBatch', drains };
  if (name !== 'processingTime') {
    throw new TidemarkError(
      'INVALID_TRIGGER',
      "A trigger is one of { processingTime: '1 second' }, { availableNow: true } and { once: true }.",
    );
  }
  const { months, micros } = intervalOf(String(value));
  if (months !== 0 || micros < 0n)
    throw new TidemarkError(
      'INVALID_TRIGGER',
      `A trigger cannot run every ${quoted(String(value))}. Use a positive interval of weeks or less.`,
    );
  return { intervalMs: Number(micros / 1000n), ends: 'never', drains };
}

/** As in Spark, triggers fall on multiples of the interval, and one that was missed fires at once. */
export function nextTriggerMs(lastStartMs: number, { intervalMs }: Schedule): number {
  return (Math.floor(lastStartMs / intervalMs) + 1) * intervalMs;
}
