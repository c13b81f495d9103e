import { atExit, fromPlainError, loadPackage, reasonOf, TidemarkError, WriteGate } from '@tidemark/base';
import type { Reply, Request, Tasks } from '@tidemark/executor';
import type { Piscina } from 'piscina';

/** One worker thread. State lives in a thread, so each has a pool of its own: one pool would not say where a task runs. */
export class Executor {
  private thread: { readonly pool: Piscina; readonly gate: WriteGate; readonly forget: () => void } | undefined;
  private readonly waiting = new Set<(error: Error) => void>();

  /** Tasks that have been sent and not answered. */
  get load(): number {
    return this.waiting.size;
  }

  run<Name extends keyof Tasks>(request: Request<Name>, transferList: ArrayBuffer[] = []): Promise<Tasks[Name][1]> {
    const { pool } = (this.thread ??= this.start());
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      const answer = (reply: Reply<Name>): void => {
        this.waiting.delete(reject);
        if ('error' in reply) reject(fromPlainError(reply.error));
        else resolve(reply.value);
      };
      pool
        .run(request, { transferList: transferList as never })
        .then(answer, (error: unknown) => this.lose(pool, error));
    });
  }

  /** Starts the thread ahead of its first task. */
  warm(): void {
    this.thread ??= this.start();
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    thread?.forget();
    thread?.gate.close();
    await thread?.pool.destroy();
  }

  private start(): NonNullable<Executor['thread']> {
    const gate = new WriteGate();
    const pool: Piscina = new (loadPackage<typeof import('piscina')>('piscina').Piscina)({
      filename: new URL('./executor.js', import.meta.url).href,
      workerData: gate.cells,
      minThreads: 1,
      maxThreads: 1,
      idleTimeout: Infinity,
      // Tasks queue at the thread, so that it never waits for the driver between two of them.
      concurrentTasksPerWorker: 1 << 20,
      stricterFIFO: true,
      // An idle thread must keep its event loop, for sockets and timers.
      atomics: 'disabled',
      recordTiming: false,
      // A thread cannot inherit `node --input-type=module -e ...`.
      execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
    });
    pool.on('error', (error) => this.lose(pool, error));
    return { pool, gate, forget: atExit(() => gate.close()) };
  }

  /** Failures of a task come back as data, so this is the thread itself. The next task starts a new one. */
  private lose(pool: Piscina, cause: unknown): void {
    if (this.thread && this.thread.pool !== pool) return;
    const message = `An executor thread ended: ${reasonOf(cause)}. Start the query again: it resumes from its checkpoint.`;
    for (const reject of this.waiting) reject(new TidemarkError('EXECUTOR_LOST', message, { cause }));
    this.waiting.clear();
    this.stop().catch(() => undefined);
  }
}

/** A session's executors, which all of its queries share. Each starts when it first gets a task. */
export class ExecutorPool {
  readonly executors: readonly Executor[];
  private lastJobId = 0;

  constructor(size: number) {
    this.executors = Array.from({ length: size }, () => new Executor());
  }

  newJobId(): number {
    return ++this.lastJobId;
  }

  leastLoaded(): Executor {
    return this.executors.reduce((best, executor) => (executor.load < best.load ? executor : best));
  }

  async stop(): Promise<void> {
    await Promise.all(this.executors.map((executor) => executor.stop()));
  }
}
