// An operator has a half on each side of the exchange.
import type { RecordBatch } from '@tidemark/columnar';
import type { Addressed, BatchInfo, Finished, Parcel } from './protocol.ts';

export interface Sent {
  readonly parcels?: readonly Addressed[];
  readonly lateRows?: number;
  readonly part?: unknown;
  readonly copy?: string;
  readonly transfer?: readonly ArrayBuffer[];
}

/** Takes the rows of one map task, on any executor. */
export interface Sender {
  /** The rows are valid only during the call. */
  push(batch: RecordBatch): void;
  finish(): Promise<Sent> | Sent;
  /** Frees its memory, whether or not it has finished. */
  release?(): void;
}

/** A reducer that has a store. */
export interface StatefulReducer extends Reducer {
  restore(): void;
}

/** One partition, on the executor that owns it. For each batch: parcels in order, then `finish`, then `emit`. */
export interface Reducer {
  receive(parcel: Parcel): void;
  finish(batch: BatchInfo): Finished;
  /** Pushes rows `from` up to `to` of those that `finish` counted. */
  emit(from: number, to: number, push: (batch: RecordBatch) => void): void;
  close(): Promise<void> | void;
}
