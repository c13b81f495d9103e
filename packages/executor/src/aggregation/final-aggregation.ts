import { NO_INTS, type RecordBatch } from '@tidemark/columnar';
import type { StateStore } from '@tidemark/state-store';
import type { StatefulReducer } from '../operator.ts';
import type { Addressed, BatchInfo, Finished, Parcel } from '../protocol.ts';
import type { Aggregation } from './aggregation.ts';
import { forEachVector } from './group-table.ts';
import { Journal } from '../journal.ts';
import { OpenGroups } from './open-groups.ts';

/** The half of an aggregation after the exchange, for one partition: merges into state, closes, commits and emits. */
export class FinalAggregation implements StatefulReducer {
  private readonly groups: OpenGroups;
  private readonly journal: Journal | undefined;
  private emitted = NO_INTS;
  private rowsToEmit = 0;
  private updateMs = 0;

  /** A frame that is no stream has no store. */
  constructor(
    private readonly aggregation: Aggregation,
    store: StateStore | undefined,
  ) {
    this.groups = new OpenGroups(aggregation);
    this.journal = store && new Journal(store, this.groups);
  }

  restore(): void {
    this.journal?.restore();
  }

  spread(partitions: number): Addressed[] {
    return this.groups.spread(partitions);
  }

  receive(parcel: Parcel): void {
    const startedMs = performance.now();
    this.groups.apply(parcel);
    this.journal?.record(parcel);
    this.updateMs += performance.now() - startedMs;
  }

  finish(batch: BatchInfo): Finished {
    const { mode, evicts } = this.aggregation.operator;
    const { lateMs, evictMs: watermarkMs } = evicts ? batch : { lateMs: -Infinity, evictMs: -Infinity };
    const startedMs = performance.now();
    const updated = this.groups.endInput(lateMs);
    const { table } = this.groups;
    const updatedMs = performance.now();
    const drainedUpToMs = evicts && batch.drains ? table.lifetimes.latestEndMs() : undefined;
    const evictMs = Math.max(watermarkMs, drainedUpToMs ?? -Infinity);
    const closed = table.lifetimes.closeUpTo(evictMs);
    const closedMs = performance.now();
    this.journal?.commit(lateMs, evictMs, closed.length);

    const state = this.journal && {
      version: this.journal.store.version,
      drainedUpToMs,
      totalRows: table.lifetimes.alive,
      updatedRows: updated.length,
      removedRows: closed.length,
      updateMs: this.updateMs + updatedMs - startedMs,
      removalMs: closedMs - updatedMs,
      commitMs: performance.now() - closedMs,
      memoryBytes: table.region.bytes,
      storedBytes: this.journal.store.chainBytes,
    };
    this.updateMs = 0;
    this.emitted = batch.isSilent
      ? NO_INTS
      : mode === 'append'
        ? closed
        : mode === 'update'
          ? updated
          : table.lifetimes.living();
    this.rowsToEmit = this.emitted.length;
    if (this.rowsToEmit === 0) this.groups.compact();
    return { rows: this.rowsToEmit, state };
  }

  emit(from: number, to: number, push: (batch: RecordBatch) => void): void {
    forEachVector(
      this.emitted.subarray(from, to),
      (groups) => push(this.groups.rowsOf(groups)),
      this.groups.table.vectorRows,
    );
    if ((this.rowsToEmit -= to - from) === 0) this.groups.compact();
  }

  async close(): Promise<void> {
    this.groups.release();
    await this.journal?.store.close();
  }
}
