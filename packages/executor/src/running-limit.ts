import type { GatherOperator } from '@tidemark/planner';
import type { StateStore } from '@tidemark/state-store';
import { Content, NO_ROWS, openParcel, parcelOf } from './exchange.ts';
import { GatherReducer } from './gather.ts';
import type { StatefulReducer } from './operator.ts';
import type { BatchInfo, Finished, Parcel } from './protocol.ts';

/** A limit on all batches of a stream together. Its state is the number of rows that have passed. */
export class RunningLimit extends GatherReducer implements StatefulReducer {
  private passed = 0;
  private committed = 0;

  constructor(
    operator: GatherOperator,
    private readonly store: StateStore,
  ) {
    super(operator);
  }

  restore(): void {
    for (const parcel of this.store.read()) this.passed = this.committed = openParcel(parcel).positions;
  }

  override receive(parcel: Parcel): void {
    const { content, positions } = openParcel(parcel);
    if (content === Content.STATE) this.passed = positions;
    else super.receive(parcel);
  }

  override finish(batch: BatchInfo): Finished {
    const rows = Math.max(0, Math.min(super.finish(batch).rows, this.operator.limit - this.passed));
    this.passed += rows;
    const startedMs = performance.now();
    if (this.passed !== this.committed) this.store.commit('snapshot', [this.count()]);
    this.committed = this.passed;
    const { version, chainBytes: storedBytes } = this.store;
    const times = { updateMs: 0, removalMs: 0, commitMs: performance.now() - startedMs };
    return {
      rows,
      state: {
        version,
        totalRows: 1,
        updatedRows: 1,
        removedRows: 0,
        ...times,
        memoryBytes: 0,
        spilledRows: 0,
        storedBytes,
      },
    };
  }

  override async close(): Promise<void> {
    await super.close();
    await this.store.close();
  }

  private count(): Parcel {
    return parcelOf({ content: Content.STATE, positions: this.passed, batch: NO_ROWS });
  }
}
