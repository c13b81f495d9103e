import type { StateStore } from '@tidemark/state-store';
import { Content, parcelOf } from './exchange.ts';
import type { Parcel } from './protocol.ts';
import { recycle } from './spare-buffers.ts';

/** State that the same parcels, in the same order, always build again. */
export interface Replayable {
  /** A guess at the size of a snapshot. */
  readonly livingBytes: number;
  apply(parcel: Uint8Array): void;
  snapshot(): Iterable<Parcel>;
}

/** Below this, replaying is quick whatever the size of the state. */
const MIN_CHAIN_BYTES = 1 << 20;
const MAX_CHAIN_PER_STATE = 1.5;

/**
 * Makes a partition's state durable. A delta is the batch's own parcels, which are packed already: committing them
 * reads no group, and a long list or a pane of thirty windows costs only what was added. Once the deltas outweigh the
 * state, a snapshot takes their place.
 */
export class Journal {
  /** Undefined once they are too many to be worth keeping, so that a batch of any size needs bounded memory. */
  private pending: Parcel[] | undefined = [];
  private pendingBytes = 0;

  constructor(
    readonly store: StateStore,
    private readonly groups: Replayable,
  ) {}

  restore(): void {
    for (const parcel of this.store.read()) this.groups.apply(parcel);
  }

  record(parcel: Parcel): void {
    this.pending?.push(parcel);
    this.pendingBytes += parcel.length;
    if (this.pending && !this.outweighsState()) return;
    (this.pending ?? [parcel]).forEach(recycle);
    this.pending = undefined;
  }

  /** Writes nothing if the batch brought no parcel and closed no group. */
  commit(lateMs: number, evictMs: number, closedGroups: number): void {
    if (this.pendingBytes === 0 && closedGroups === 0) return;
    const end = parcelOf({ content: Content.END, positions: 0, lateMs, evictMs }, { length: 0, columns: [] });
    if (this.pending && !this.outweighsState()) this.store.commit('delta', [...this.pending, end]);
    else this.store.commit('snapshot', this.groups.snapshot(), recycle);
    this.pending?.forEach(recycle);
    this.pending = [];
    this.pendingBytes = 0;
  }

  private outweighsState(): boolean {
    return (
      this.store.chainBytes + this.pendingBytes >
      Math.max(MIN_CHAIN_BYTES, MAX_CHAIN_PER_STATE * this.groups.livingBytes)
    );
  }
}
