/** The longest delay that Node's timers take. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** A sleep that can be cut short. A ring before the sleep is not lost. While it sleeps, it keeps the process alive. */
export class Alarm {
  private hasRung = false;
  private wake: (() => void) | undefined;

  ring(): void {
    this.hasRung = true;
    this.wake?.();
  }

  reset(): void {
    this.hasRung = false;
  }

  async sleep(millis: number): Promise<void> {
    if (this.hasRung) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, Math.min(millis, MAX_TIMER_MS));
    });
    clearTimeout(timer);
    this.wake = undefined;
  }
}

/** Whether the promise resolves within the time. With none given, it waits for as long as it takes. */
export async function resolvesWithin(promise: Promise<unknown>, timeoutMs = Infinity): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<boolean>((resolve) => {
    if (timeoutMs <= MAX_TIMER_MS) timer = setTimeout(resolve, timeoutMs, false);
  });
  try {
    return await Promise.race([promise.then(() => true), timeout]);
  } finally {
    clearTimeout(timer);
  }
}
