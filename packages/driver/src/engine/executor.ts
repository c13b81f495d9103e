import { atExit, fromPlainError, loadPackage, Pulse, reasonOf, TidemarkError, WriteGate } from '@tidemark/base';
import type { Reply, Request, Tasks, ThreadData } from '@tidemark/executor';
import type { Piscina } from 'piscina';
import { resolvesWithin } from '../streaming/alarm.ts';

const WATCH_MS = 250;
/** A thread that is stuck in native code never ends, and must not keep its session from stopping. */
const EXIT_WAIT_MS = 5000;

/** A task has no answer, because its thread died or was given up. */
export class ExecutorLost extends TidemarkError {
  constructor(
    reason: string,
    /** Whether it was this task's job that the thread was working on. */
    readonly isOwnFault: boolean,
    options?: ErrorOptions,
  ) {
    super('EXECUTOR_LOST', `An executor thread ended: ${reason}.`, options);
  }
}

interface Thread {
  readonly pool: Piscina;
  readonly gate: WriteGate;
  readonly pulse: Pulse;
  forget(): void;
}

interface Waiting {
  readonly jobId: number;
  readonly name: keyof Tasks;
  readonly timeoutMs: number;
  reject(error: Error): void;
}

/** One worker thread. State lives in a thread, so each has a pool of its own: one pool would not say where a task runs. */
export class Executor {
  private thread: Thread | undefined;
  private readonly waiting = new Set<Waiting>();
  private watch: NodeJS.Timeout | undefined;
  private ending: Promise<unknown> = Promise.resolve();

  /** Tasks that have been sent and not answered. Merges are left out: every executor gets as many, and most are brief. */
  get load(): number {
    return [...this.waiting].filter(({ name }) => name !== 'merge').length;
  }

  /** Resolves once an earlier thread has let go of its files. */
  get isClear(): Promise<unknown> {
    return this.ending;
  }

  /** The task fails if it keeps the thread for `timeoutMs` with no sign of getting on. */
  run<Name extends keyof Tasks>(
    request: Request<Name>,
    timeoutMs: number,
    transferList: ArrayBuffer[] = [],
  ): Promise<Tasks[Name][1]> {
    const thread = (this.thread ??= this.start());
    this.watch ??= this.startWatching(thread);
    return new Promise((resolve, reject) => {
      const task = { jobId: request.jobId, name: request.name, timeoutMs, reject };
      this.waiting.add(task);
      const answer = (reply: Reply<Name>): void => {
        this.waiting.delete(task);
        if ('value' in reply) resolve(reply.value);
        else if (reply.error.code === 'EXECUTOR_LOST') reject(new ExecutorLost(reply.error.message, false));
        else reject(fromPlainError(reply.error));
      };
      thread.pool
        .run(request, { transferList: transferList as never })
        .then(answer, (error: unknown) => this.lose(thread, error));
    });
  }

  /** Starts the thread ahead of its first task. */
  warm(): void {
    this.thread ??= this.start();
  }

  async stop(): Promise<void> {
    const { thread } = this;
    clearInterval(this.watch);
    [this.thread, this.watch] = [undefined, undefined];
    if (thread) this.ending = Promise.all([this.ending, end(thread)]).then(() => undefined);
    await this.ending;
  }

  private start(): Thread {
    const [gate, pulse] = [new WriteGate(), new Pulse()];
    const pool: Piscina = new (loadPackage<typeof import('piscina')>('piscina').Piscina)({
      filename: new URL('./executor.js', import.meta.url).href,
      workerData: { gate: gate.cells, pulse: pulse.cells } satisfies ThreadData,
      minThreads: 1,
      maxThreads: 1,
      idleTimeout: Infinity,
      // Tasks queue at the thread, so that it never waits for the driver between two of them.
      concurrentTasksPerWorker: 1 << 20,
      stricterFIFO: true,
      // An idle thread must keep its event loop, for sockets and timers.
      atomics: 'disabled',
      recordTiming: false,
      // Left alone, V8 grows this to 48 MB in any thread that runs for long, though vectors make little garbage.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
      // A thread cannot inherit `node --input-type=module -e ...`.
      execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
    });
    const thread = { pool, gate, pulse, forget: atExit(() => gate.close()) };
    pool.on('error', (error) => this.lose(thread, error));
    return thread;
  }

  /** It counts its own turns and not the clock, so a process that was suspended does not blame its threads. */
  private startWatching(thread: Thread): NodeJS.Timeout {
    let [beats, stillMs] = [0, 0];
    return setInterval(() => {
      if (this.waiting.size === 0) return void (clearInterval(this.watch), (this.watch = undefined));
      // A thread that is still starting has not beaten yet.
      stillMs = thread.pulse.beats === beats && beats !== 0 ? stillMs + WATCH_MS : 0;
      beats = thread.pulse.beats;
      if (stillMs === WATCH_MS) thread.pool.run({ name: 'ping' }).catch(() => undefined);
      const stuck = [...this.waiting].find(
        ({ jobId, timeoutMs }) => jobId === thread.pulse.jobId && stillMs > Math.max(timeoutMs, WATCH_MS),
      );
      if (!stuck) return;
      const message = `An executor thread made no progress for ${stuck.timeoutMs} ms. Look for a function or regular expression that never ends, or raise tidemark.executor.timeoutMs.`;
      for (const task of this.waiting)
        if (task.jobId === stuck.jobId) task.reject(new TidemarkError('EXECUTOR_HUNG', message));
      this.lose(thread, "another query's task hung");
    }, WATCH_MS).unref();
  }

  /** Failures of a task come back as data, so this is the thread itself. The next task starts a new one. */
  private lose(thread: Thread, cause: unknown): void {
    if (this.thread && this.thread !== thread) return;
    for (const { jobId, reject } of this.waiting) {
      const isOwnFault = jobId === thread.pulse.jobId || thread.pulse.jobId === 0;
      reject(new ExecutorLost(reasonOf(cause), isOwnFault, { cause }));
    }
    this.waiting.clear();
    void this.stop();
  }
}

/** A thread that is ended inside an LMDB transaction would hang the process, so one that stays in there is left alone. */
async function end({ pool, gate, forget }: Thread): Promise<void> {
  if (!(await gate.closeSoon(EXIT_WAIT_MS))) return pool.threads.forEach((thread) => thread.unref());
  forget();
  await resolvesWithin(pool.destroy(), EXIT_WAIT_MS).catch(() => undefined);
}
