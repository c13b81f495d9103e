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
import { StateStore, StoredVersion } from '@tidemark/state-store';
import { Aggregation } from './aggregation/aggregation.ts';
import { PartialAggregation } from './aggregation/partial-aggregation.ts';
import { DeduplicateSender } from './deduplicate/deduplicate-sender.ts';
import { deduplication } from './deduplicate/seen-keys.ts';
import { GatherReducer, GatherSender } from './gather.ts';
import { LateRows } from './late-rows.ts';
import { MapRun } from './map-run.ts';
import type { Reducer, Sender } from './operator.ts';
import { Pipeline } from './pipeline.ts';
import type { Addressed, Finished, JobSpec, MapResult, MapTask, Parcel, Tasks } from './protocol.ts';
import { ResultCopy } from './result-copy.ts';
import { RunningLimit } from './running-limit.ts';
import { SideOutputs } from './side-outputs.ts';
import { dropSpares, recycle } from './spare-buffers.ts';
import { KeyedReducer } from './state/keyed-reducer.ts';
import type { TableKind } from './state/keyed-table.ts';
import { StateReader } from './state/state-reader.ts';
import { storedParcels } from './state/stored-tables.ts';
import { unloaded } from './state/unload.ts';
import { loadUserFunctions, planExpressions, type UserFunctions } from './user-functions.ts';

/** One job on one executor: its compiled feeds, its readers, and the partitions that this executor owns. */
export class ExecutorJob {
  private readonly pipelines: readonly (readonly Pipeline[])[];
  private readonly kinds: readonly (TableKind | undefined)[];
  private readonly readers: Reader[] = [];
  private readonly reducers: readonly Map<number, Reducer>[];
  /** By stage and then by partition. A stage that has failed to finish has none. */
  private readonly rowsToEmit: ReadonlyMap<number, number>[] = [];
  private committer: Committer | undefined;
  private unloading: { stored: StoredVersion; parts: Generator<Addressed[], undefined> } | undefined;

  private constructor(
    private readonly id: number,
    private readonly spec: JobSpec,
    private readonly gate: WriteGate,
    private readonly userFunctions: UserFunctions,
  ) {
    const { stages } = spec.plan;
    this.pipelines = stages.map((stage) => stage.feeds.map((feed) => new Pipeline(feed, userFunctions, spec.tables)));
    this.kinds = stages.map(({ operator }) => {
      if (operator.kind === 'aggregate') return new Aggregation(operator, userFunctions);
      return operator.kind === 'deduplicate' ? deduplication(operator) : undefined;
    });
    this.reducers = stages.map(() => new Map<number, Reducer>());
  }

  static async open(id: number, spec: JobSpec, gate: WriteGate): Promise<ExecutorJob> {
    return new ExecutorJob(id, spec, gate, await loadUserFunctions(planExpressions(spec.plan)));
  }

  async restore({ stage, partitions, places, budgetBytes, maxTailBytes }: Tasks['restore'][0]): Promise<void> {
    const { operator } = this.stage(stage);
    for (const [i, partition] of partitions.entries()) {
      const store = await StateStore.open({ ...places[i], maxTailBytes, gate: this.gate }, (value) =>
        recycle(value as Parcel),
      );
      const reducer =
        operator.kind === 'gather'
          ? new RunningLimit(operator, store)
          : new KeyedReducer(this.kinds[stage] as TableKind, store, budgetBytes);
      this.reducers[stage].set(partition, reducer);
      reducer.restore();
    }
  }

  async unload({ stage, place, origins }: Tasks['unload'][0], transfer: ArrayBuffer[]): Promise<Tasks['unload'][1]> {
    if (!this.unloading) {
      const { operator, partitions } = this.stage(stage);
      const stored = StoredVersion.forReading({ ...place, gate: this.gate }, false);
      this.unloading = {
        stored,
        parts: unloaded(stored, operator as Operator, partitions, origins, this.userFunctions),
      };
    }
    const { value: parcels } = this.unloading.parts.next();
    if (!parcels) await this.endUnloading();
    for (const { parcel } of parcels ?? []) transfer.push(parcel.buffer);
    return parcels;
  }

  async verify(place: Tasks['verify'][0]): Promise<number> {
    const stored = StoredVersion.forReading({ ...place, gate: this.gate }, false);
    let bytes = 0;
    try {
      for (const { value } of storedParcels(stored)) bytes += value.length;
      return bytes;
    } finally {
      await stored.close();
    }
  }

  async map(task: MapTask, transfer: ArrayBuffer[]): Promise<MapResult> {
    const { index } = this.stage(task.stage).feeds[task.feed];
    const [job, sides] = [{ id: this.id, isStream: this.spec.isStream }, new SideOutputs(this.spec)];
    const run = new MapRun(job, task, this.pipelines[task.stage][task.feed], this.senderFor(task, sides), sides);
    const { input } = task;
    return run.complete(transfer, () => {
      if ('split' in input) return (this.readers[index] ??= this.openReader(index)).read(input.split, run);
      const to = Math.min(input.to, this.rowsToEmit[index].get(input.partition) ?? 0);
      if (to > input.from) this.reducer(index, input.partition).emit(input.from, to, (batch) => run.push(batch));
    });
  }

  merge({ stage, parcels }: Tasks['merge'][0]): void {
    for (const { partition, parcel } of parcels) this.reducer(stage, partition).receive(parcel);
  }

  finish({ stage, partitions, batch }: Tasks['finish'][0]): readonly Finished[] {
    this.rowsToEmit[stage] = new Map();
    const finished = partitions.map((partition) => this.reducer(stage, partition).finish(batch));
    this.rowsToEmit[stage] = new Map(finished.map(({ rows }, i) => [partitions[i], rows]));
    return finished;
  }

  commit(request: unknown): Promise<void> {
    this.committer ??= openCommitter(this.spec.committer as HalfSpec);
    return this.committer.run(request as never);
  }

  async close(): Promise<void> {
    const reducers = this.reducers.flatMap((byPartition) => [...byPartition.values()]);
    await Promise.all([...this.readers.filter(Boolean), ...reducers].map(async (part) => part.close?.()));
    await this.committer?.close();
    await this.endUnloading();
    for (const pipeline of this.pipelines.flat()) pipeline.release();
    if (this.spec.isStream) dropSpares();
    trimHeap();
  }

  private async endUnloading(): Promise<void> {
    this.unloading?.parts.return(undefined);
    await this.unloading?.stored.close();
    this.unloading = undefined;
  }

  private stage(index: number): Stage {
    return this.spec.plan.stages[index];
  }

  private openReader(scan: number): Reader {
    const [half, { wanted }] = [this.spec.readers[scan], this.spec.plan.scans[scan]];
    return half.connector === 'state'
      ? new StateReader(half.settings as never, wanted, this.gate)
      : openReader(half, wanted);
  }

  private senderFor({ stage, batch, copy }: MapTask, sides: SideOutputs): Sender {
    const { operator, partitions } = this.stage(stage);
    const late = new LateRows(batch.lateMs, 'lateFields' in operator, sides);
    if (operator.kind === 'aggregate')
      return new PartialAggregation(this.kinds[stage] as Aggregation, partitions, batch.lateMs, late);
    if (operator.kind === 'deduplicate') return new DeduplicateSender(operator, partitions, batch.lateMs, late);
    if (operator.kind === 'gather') return new GatherSender(operator);
    const writer = openWriter(this.spec.writer, this.spec.queryId);
    const copied = copy && new ResultCopy(this.spec.plan.output, copy);
    return {
      push: (rows) => (copied?.add(rows), writer.write(rows)),
      finish: async () => ({ ...(await writer.finish()), copy: copied?.text }),
    };
  }

  private reducer(stage: number, partition: number): Reducer {
    const { operator } = this.stage(stage);
    let reducer = this.reducers[stage].get(partition);
    if (!reducer) {
      reducer =
        operator.kind === 'gather' ? new GatherReducer(operator) : new KeyedReducer(this.kinds[stage] as TableKind);
      this.reducers[stage].set(partition, reducer);
    }
    return reducer;
  }
}
