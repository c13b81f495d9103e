import { reasonOf, TidemarkError, type Warning } from '@tidemark/base';
import type { SinkContext } from '@tidemark/connectors';
import type { Addressed, JobSpec, Tasks } from '@tidemark/executor';
import type { Settings } from '../settings.ts';
import type { ExecutorPool } from './executor-pool.ts';
import { type Executor, ExecutorLost } from './executor.ts';

/** How often work may lose a thread that was running it, and one that was running another job. */
const MAX_OWN_LOSSES = 3;
const MAX_LOSSES = 30;

/** The driver's handle on one job across the executors: who has been told of it, and who owns which partition. */
export class Job {
  private id: number;
  private readonly opened = new Set<Executor>();

  constructor(
    readonly pool: ExecutorPool,
    readonly spec: JobSpec,
    readonly settings: Settings,
  ) {
    this.id = pool.newJobId();
  }

  ownerOf(partition: number): Executor {
    return this.pool.executors[partition % this.pool.executors.length];
  }

  send<Name extends keyof Tasks>(
    executor: Executor,
    name: Name,
    argument: Tasks[Name][0],
    transfer?: ArrayBuffer[],
  ): Promise<Tasks[Name][1]> {
    const timeoutMs = this.settings.executorTimeoutMs;
    if (!this.opened.has(executor)) {
      this.opened.add(executor);
      // If opening fails, so does every task after it.
      executor.run({ jobId: this.id, name: 'open', argument: this.spec }, timeoutMs).catch(() => undefined);
    }
    return executor.run({ jobId: this.id, name, argument }, timeoutMs, transfer);
  }

  /** Sends one task to each owner of a stage's partitions. Gives their answers in the order of the partitions. */
  async onOwners<T>(
    stage: number,
    send: (owner: Executor, partitions: number[]) => Promise<readonly T[] | void>,
  ): Promise<T[]> {
    const all = Array.from({ length: this.spec.plan.stages[stage].partitions }, (_, partition) => partition);
    const answers: T[] = [];
    const asked = [...new Set(all.map((partition) => this.ownerOf(partition)))].map(async (owner) => {
      const partitions = all.filter((partition) => this.ownerOf(partition) === owner);
      (await send(owner, partitions))?.forEach((answer, i) => (answers[partitions[i]] = answer));
    });
    await Promise.all(asked);
    return answers;
  }

  /** The exchange: moves parcels to the owners of their partitions. They merge in the order of the calls. */
  async deliver(stage: number, parcels: readonly Addressed[]): Promise<void> {
    const owners = new Set(parcels.map(({ partition }) => this.ownerOf(partition)));
    const merges = Array.from(owners, (owner) => {
      const own = parcels.filter(({ partition }) => this.ownerOf(partition) === owner);
      return this.send(
        owner,
        'merge',
        { stage, parcels: own },
        own.map(({ parcel }) => parcel.buffer),
      );
    });
    await Promise.all(merges);
  }

  /** What the job's sink is told when it starts. */
  sinkContext(nextBatchId: number, isTemporary: boolean): SinkContext {
    return {
      queryId: this.spec.queryId,
      nextBatchId,
      isTemporary,
      onExecutor: (request) => this.send(this.ownerOf(0), 'commit', request),
    };
  }

  /** Runs `work` again if it loses an executor. The job then starts afresh on all of them, and `recover` must set it up. */
  async surviving<T>(
    work: () => Promise<T>,
    recover: () => Promise<unknown>,
    warn: (warning: Warning) => void,
  ): Promise<T> {
    for (let losses = 0, ownLosses = 0; ; losses++) {
      try {
        if (losses > 0) await recover();
        return await work();
      } catch (error) {
        if (!(error instanceof ExecutorLost)) throw error;
        if ((ownLosses += Number(error.isOwnFault)) >= MAX_OWN_LOSSES || losses >= MAX_LOSSES) {
          const remedy =
            'Look for a function that ends its thread or fills its heap. Then start the query again: it resumes from its checkpoint.';
          throw new TidemarkError(
            'EXECUTOR_LOST',
            `${reasonOf(error)} The same work has lost ${losses + 1} threads. ${remedy}`,
            { cause: error.cause },
          );
        }
        warn({ code: 'EXECUTOR_REPLACED', message: `${reasonOf(error)} It is replaced, and its work is done again.` });
        await this.close();
        await Promise.all(this.pool.executors.map((executor) => executor.isClear));
        this.id = this.pool.newJobId();
      }
    }
  }

  /** Waits for the job's tasks that are still running, and frees its state. It never fails. */
  async close(): Promise<void> {
    await Promise.allSettled(Array.from(this.opened, (executor) => this.send(executor, 'close', undefined)));
    this.opened.clear();
  }
}
