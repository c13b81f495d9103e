import { Executor } from './executor.ts';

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
