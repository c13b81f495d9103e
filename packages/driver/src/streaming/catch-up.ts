interface Waiter {
  /** `looking` once a search for input has begun after the call, and `taken` once all that it found is committed. */
  stage: 'new' | 'looking' | 'taken';
  resolve(): void;
  reject(error: unknown): void;
}

/** The callers of `processAllAvailable`. They are let go even if input never pauses. */
export class CatchUp {
  private waiters: Waiter[] = [];

  wait(): Promise<void> {
    return new Promise((resolve, reject) => this.waiters.push({ stage: 'new', resolve, reject }));
  }

  /** Call before looking for input. Returns whether someone needs the search to be complete. */
  beginSearch(): boolean {
    for (const waiter of this.waiters) if (waiter.stage === 'new') waiter.stage = 'looking';
    return this.waiters.some((waiter) => waiter.stage === 'looking');
  }

  /** Call when the search has found nothing, or its batch is committed. */
  endSearch({ hasMore, owesNoDataBatch }: { hasMore: boolean; owesNoDataBatch: boolean }): void {
    this.waiters = this.waiters.filter((waiter) => {
      // Any batch after the one that took the input has applied that input's watermark.
      const isDone = waiter.stage === 'taken' || (waiter.stage === 'looking' && !hasMore && !owesNoDataBatch);
      if (isDone) waiter.resolve();
      else if (waiter.stage === 'looking' && !hasMore) waiter.stage = 'taken';
      return !isDone;
    });
  }

  end(failure: Error | undefined): void {
    for (const waiter of this.waiters.splice(0)) {
      if (failure) waiter.reject(failure);
      else waiter.resolve();
    }
  }
}
