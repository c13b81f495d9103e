import { withScratch } from '@tidemark/columnar';
import type { Delta, StateStore } from '@tidemark/state-store';
import { Content, NO_ROWS, parcelOf } from '../exchange.ts';
import type { Parcel } from '../protocol.ts';
import { recycle } from '../spare-buffers.ts';
import { type Ended, groupsPerParcel, type KeyedTable, livingBytes, partsOf } from './keyed-table.ts';

/** Below this, replaying is quick whatever the size of the state. */
const MIN_CHAIN_BYTES = 1 << 20;
const MAX_CHAIN_PER_STATE = 1.5;

/**
 * Makes a table durable. A delta is the batch's own parcels, which are packed already: committing them reads no group,
 * and a long list or a pane of thirty windows costs only what was added. Once the deltas outweigh the state, a snapshot
 * takes their place.
 */
export class Journal {
  /** Undefined where the next version must be a snapshot. */
  private pending: Parcel[] | undefined;
  private hasInput = false;
  private pendingBytes = 0;

  /** `isInChain` says whether the store's chain builds the table as it is now. */
  constructor(
    private readonly store: StateStore,
    private readonly table: KeyedTable,
    isInChain: boolean,
  ) {
    this.pending = isInChain ? [] : undefined;
  }

  get bytes(): number {
    return this.pending ? this.pendingBytes : 0;
  }

  /** It takes the parcel over. */
  record(parcel: Parcel): void {
    this.hasInput = true;
    this.pendingBytes += parcel.length;
    if (!this.pending) return recycle(parcel);
    this.pending.push(parcel);
    if (this.outweighsState()) this.forget();
  }

  /** Lets go of the batch's parcels, so that a snapshot must follow. */
  forget(): void {
    this.pending?.forEach(recycle);
    this.pending = undefined;
  }

  /** Writes nothing if the batch brought no parcel and closed no group. Returns a delta that is left to the log. */
  commit({ lateMs, evictMs, removedRows }: Ended): Delta | undefined {
    if (!this.hasInput && removedRows === 0) return undefined;
    if (this.outweighsState()) this.forget();
    const end = parcelOf({ content: Content.END, positions: 0, lateMs, evictMs, batch: NO_ROWS });
    const delta = this.pending && this.store.commitDelta([...this.pending, end]);
    if (!this.pending) this.store.commit('snapshot', this.snapshot());
    [this.pending, this.pendingBytes, this.hasInput] = [[], 0, false];
    return delta;
  }

  private *snapshot(): Generator<Parcel> {
    const { table } = this;
    for (const groups of partsOf(table.living(), groupsPerParcel(table)))
      yield withScratch(() => parcelOf(table.export(groups), true));
  }

  private outweighsState(): boolean {
    const limit = Math.max(MIN_CHAIN_BYTES, MAX_CHAIN_PER_STATE * livingBytes(this.table));
    return this.store.chainBytes + this.pendingBytes > limit;
  }
}
