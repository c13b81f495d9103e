import { setTimeout } from 'node:timers/promises';
import { TransientError } from '@tidemark/base';

const FIRST_DELAY_MS = 50;
const MAX_DELAY_MS = 5000;
/** Before anything has worked, a fault is more likely a wrong setting than a passing one. */
export const FIRST_CONTACT_MS = 3000;

export type Retry = <T>(action: () => Promise<T> | T) => Promise<T>;

/** Repeats an action that fails with a transient error, ever less often, until the time is up. `pause` may throw to give up. */
export function retryFor(
  timeoutMs: number,
  pause: (delayMs: number, error: TransientError) => Promise<void> = (delayMs) => setTimeout(delayMs),
): Retry {
  return async (action) => {
    const startMs = performance.now();
    for (let delayMs = FIRST_DELAY_MS; ; delayMs = Math.min(MAX_DELAY_MS, 2 * delayMs)) {
      try {
        return await action();
      } catch (error) {
        if (!(error instanceof TransientError) || performance.now() - startMs + delayMs > timeoutMs) throw error;
        await pause(delayMs, error);
      }
    }
  };
}
