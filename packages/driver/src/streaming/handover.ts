import { Stopped } from './stopped.ts';

interface Offered<T> {
  readonly item: T;
  resolve(): void;
  reject(error: Error): void;
}

/** Passes items from a query to a loop, one at a time. The query waits until the loop has come back for the next. */
export class Handover<T> {
  private offered: Offered<T> | undefined;
  private isClosed = false;
  private wake = (): void => undefined;

  give(item: T): Promise<void> {
    if (this.isClosed) return Promise.reject(new Stopped());
    return new Promise((resolve, reject) => {
      this.offered = { item, resolve, reject };
      this.wake();
    });
  }

  /** An item that the loop has not finished with counts as not taken. */
  close(): void {
    this.isClosed = true;
    this.offered?.reject(new Stopped());
    this.wake();
  }

  async *items(): AsyncGenerator<T> {
    while (!this.isClosed) {
      const { offered } = this;
      if (!offered) {
        await new Promise<void>((resolve) => (this.wake = resolve));
        continue;
      }
      yield offered.item;
      this.offered = undefined;
      offered.resolve();
    }
  }
}
