import type { SinkContext } from '@tidemark/connectors';
import type { Addressed, JobSpec, Tasks } from '@tidemark/executor';
import type { Executor, ExecutorPool } from './executor-pool.ts';

/** The driver's handle on one job across the executors: who has been told of it, and who owns which partition. */
export class Job {
  private readonly id: number;
  private readonly opened = new Set<Executor>();

  constructor(
    readonly pool: ExecutorPool,
    readonly spec: JobSpec,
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
    if (!this.opened.has(executor)) {
      this.opened.add(executor);
      // If opening fails, so does every task after it.
      executor.run({ jobId: this.id, name: 'open', argument: this.spec }).catch(() => undefined);
    }
    return executor.run({ jobId: this.id, name, argument }, transfer);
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

  /** Waits for the job's tasks that are still running, and frees its state. It never fails. */
  async close(): Promise<void> {
    await Promise.allSettled(Array.from(this.opened, (executor) => this.send(executor, 'close', undefined)));
    this.opened.clear();
  }
}
