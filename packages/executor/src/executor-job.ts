import path from 'node:path';
import type { WriteGate } from '@tidemark/base';
import { trimHeap } from '@tidemark/columnar';
import {
  type Committer,
  openCommitter,
  type HalfSpec,
  openReader,
  openWriter,
  type Reader,
} from '@tidemark/connectors';
import type { Operator, Stage } from '@tidemark/planner';
import { StateStore } from '@tidemark/state-store';
import { Aggregation } from './aggregation/aggregation.ts';
import { FinalAggregation } from './aggregation/final-aggregation.ts';
import { PartialAggregation } from './aggregation/partial-aggregation.ts';
import { DeduplicateReducer, DeduplicateSender } from './deduplicate/deduplicate.ts';
import { GatherReducer, GatherSender } from './gather.ts';
import { MapRun } from './map-run.ts';
import type { Reducer, Sender, StatefulReducer } from './operator.ts';
import { Pipeline } from './pipeline.ts';
import type { Addressed, Finished, JobSpec, MapResult, MapTask, Tasks } from './protocol.ts';
import { RunningLimit } from './running-limit.ts';
import { dropSpares } from './spare-buffers.ts';
import { loadUserFunctions, type UserFunctions } from './user-functions.ts';

/** One job on one executor: its compiled feeds, its readers, and the partitions that this executor owns. */
export class ExecutorJob {
  private readonly pipelines: readonly (readonly Pipeline[])[];
  private readonly aggregations: readonly (Aggregation | undefined)[];
  private readonly readers: Reader[] = [];
  private readonly reducers: readonly Map<number, Reducer>[];

  private committer: Committer | undefined;

  private constructor(
    private readonly spec: JobSpec,
    private readonly gate: WriteGate,
    userFunctions: UserFunctions,
  ) {
    const { stages } = spec.plan;
    this.pipelines = stages.map((stage) => stage.feeds.map((feed) => new Pipeline(feed, userFunctions, spec.tables)));
    this.aggregations = stages.map(({ operator }) =>
      operator.kind === 'aggregate' ? new Aggregation(operator, userFunctions) : undefined,
    );
    this.reducers = stages.map(() => new Map<number, Reducer>());
  }

  static async open(spec: JobSpec, gate: WriteGate): Promise<ExecutorJob> {
    return new ExecutorJob(spec, gate, await loadUserFunctions(spec.plan));
  }

  restore({ stage, partitions, versions }: Tasks['restore'][0]): void {
    const { directory, durable } = this.spec.state as NonNullable<JobSpec['state']>;
    partitions.forEach((partition, i) => {
      const reducer = this.statefulReducer(stage, directory, partition, versions[i], durable);
      this.reducers[stage].set(partition, reducer);
      reducer.restore();
    });
  }

  async unload(
    { stage, directory, partition, version }: Tasks['unload'][0],
    transfer: ArrayBuffer[],
  ): Promise<readonly Addressed[]> {
    const reducer = this.statefulReducer(stage, directory, partition, version, true);
    try {
      reducer.restore();
      const parcels = reducer.spread(this.stage(stage).partitions);
      for (const { parcel } of parcels) transfer.push(parcel.buffer);
      return parcels;
    } finally {
      await reducer.close();
    }
  }

  async map(task: MapTask, transfer: ArrayBuffer[]): Promise<MapResult> {
    const { index } = this.stage(task.stage).feeds[task.feed];
    const run = new MapRun(this.pipelines[task.stage][task.feed], this.senderFor(task), task.warned);
    const { input } = task;
    return run.complete(transfer, () => {
      if ('partition' in input)
        return this.reducer(index, input.partition).emit(input.from, input.to, (batch) => run.push(batch));
      this.readers[index] ??= openReader(this.spec.readers[index], this.spec.plan.scans[index].wanted);
      return this.readers[index].read(input.split, run);
    });
  }

  merge({ stage, parcels }: Tasks['merge'][0]): void {
    for (const { partition, parcel } of parcels) this.reducer(stage, partition).receive(parcel);
  }

  finish({ stage, partitions, batch }: Tasks['finish'][0]): readonly Finished[] {
    return partitions.map((partition) => this.reducer(stage, partition).finish(batch));
  }

  commit(request: unknown): Promise<void> {
    this.committer ??= openCommitter(this.spec.committer as HalfSpec);
    return this.committer.run(request as never);
  }

  async close(): Promise<void> {
    const reducers = this.reducers.flatMap((byPartition) => [...byPartition.values()]);
    await Promise.all([...this.readers.filter(Boolean), ...reducers].map(async (part) => part.close?.()));
    await this.committer?.close();
    for (const pipeline of this.pipelines.flat()) pipeline.release();
    trimHeap();
    dropSpares();
  }

  private stage(index: number): Stage {
    return this.spec.plan.stages[index];
  }

  private senderFor({ stage, batch }: MapTask): Sender {
    const { operator, partitions } = this.stage(stage);
    if (operator.kind === 'aggregate')
      return new PartialAggregation(this.aggregations[stage] as Aggregation, partitions, batch.lateMs);
    if (operator.kind === 'deduplicate') return new DeduplicateSender(operator, partitions, batch.lateMs);
    if (operator.kind === 'gather') return new GatherSender(operator);
    const writer = openWriter(this.spec.writer, this.spec.queryId);
    return { push: (rows) => writer.write(rows), finish: () => writer.finish() };
  }

  private reducer(stage: number, partition: number): Reducer {
    const { operator } = this.stage(stage);
    let reducer = this.reducers[stage].get(partition);
    if (!reducer) {
      reducer = operator.kind === 'gather' ? new GatherReducer(operator) : this.keyedReducer(stage, undefined);
      this.reducers[stage].set(partition, reducer);
    }
    return reducer;
  }

  private statefulReducer(
    stage: number,
    root: string,
    partition: number,
    version: number,
    durable: boolean,
  ): StatefulReducer {
    const operator = this.stage(stage).operator as Operator;
    const directory = path.join(root, String(operator.state?.operatorId), String(partition));
    const store = new StateStore({ directory, version, durable, gate: this.gate });
    return operator.kind === 'gather' ? new RunningLimit(operator, store) : this.keyedReducer(stage, store);
  }

  private keyedReducer(stage: number, store: StateStore | undefined): StatefulReducer {
    const aggregation = this.aggregations[stage];
    return aggregation ? new FinalAggregation(aggregation, store) : new DeduplicateReducer(store);
  }
}
