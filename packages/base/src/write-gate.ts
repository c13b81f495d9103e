import { setTimeout } from 'node:timers/promises';

const CLOSED = 0;
const WRITERS = 1;
const MAX_WAIT_MS = 10_000;

/**
 * A thread that is ended inside an LMDB transaction never exits, and then neither does its process. So threads write
 * through this gate, and whoever ends them closes it first. It lives in memory that they share.
 */
export class WriteGate {
  constructor(readonly cells: Int32Array = new Int32Array(new SharedArrayBuffer(8))) {}

  pass<T>(write: () => T): T {
    Atomics.add(this.cells, WRITERS, 1);
    try {
      if (Atomics.load(this.cells, CLOSED) !== 0) throw new Error('the process is exiting');
      return write();
    } finally {
      Atomics.sub(this.cells, WRITERS, 1);
    }
  }

  /** Resolves to whether the writes under way have ended within the time. */
  async closeSoon(timeoutMs: number): Promise<boolean> {
    Atomics.store(this.cells, CLOSED, 1);
    for (let waitedMs = 0; waitedMs < timeoutMs && Atomics.load(this.cells, WRITERS) > 0; waitedMs += 5)
      await setTimeout(5);
    return Atomics.load(this.cells, WRITERS) === 0;
  }

  /** Blocks until the writes under way have ended, since it must work in an `exit` listener. */
  close(): void {
    Atomics.store(this.cells, CLOSED, 1);
    for (let waitedMs = 0; waitedMs < MAX_WAIT_MS && Atomics.load(this.cells, WRITERS) > 0; waitedMs++) {
      Atomics.wait(this.cells, CLOSED, 1, 1);
    }
  }
}
