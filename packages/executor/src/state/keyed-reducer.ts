import { type RecordBatch, toScratch, trimHeap, withScratch } from '@tidemark/columnar';
import type { StateStore } from '@tidemark/state-store';
import { Content, contentOf, type Opened, openParcel, parcelOf } from '../exchange.ts';
import { beat } from '../heartbeat.ts';
import type { StatefulReducer } from '../operator.ts';
import type { BatchInfo, Finished, Parcel } from '../protocol.ts';
import { recycle } from '../spare-buffers.ts';
import { ColdState } from './cold-state.ts';
import { Journal } from './journal.ts';
import type { Ended, KeyedTable, TableKind } from './keyed-table.ts';
import { pagesIn } from './pages.ts';

/** Pages come back into memory once they would fill about a quarter of it, so that state does not go back and forth. */
const BUDGET_PER_STORED_BYTE = 10;

/** One partition of an aggregation or a de-duplication. Its state is a table in memory until that passes the budget. */
export class KeyedReducer implements StatefulReducer {
  /** Empty while the state is cold. */
  private table: KeyedTable;
  private journal: Journal | undefined;
  private cold: ColdState | undefined;
  private hasJustSpilled = false;
  private isBetweenBatches = true;
  private rowsToEmit = 0;
  private updateMs = 0;

  /** A frame that is no stream has no store, and no budget. */
  constructor(
    private readonly kind: TableKind,
    private readonly store?: StateStore,
    private readonly budgetBytes = Infinity,
  ) {
    this.table = kind.newState();
    this.journal = store && new Journal(store, this.table, true);
  }

  restore(): void {
    const store = this.store as StateStore;
    for (const value of store.read()) {
      if (contentOf(value) !== Content.PAGES) this.replay(value);
      else this.cold = new ColdState(this.kind, store, this.budgetBytes, pagesIn(openParcel(value)));
    }
  }

  receive(parcel: Parcel): void {
    const startedMs = performance.now();
    this.begin();
    const { cold, journal, table } = this;
    const keep = journal && ((part: Opened): void => journal.record(parcelOf(part)));
    withScratch(() => {
      const opened = openParcel(toScratch(parcel));
      if (cold) cold.receive(opened, parcel.length);
      else table.apply(opened, keep);
    });
    if (!cold && journal && this.kind.replaysInput) journal.record(parcel);
    else recycle(parcel);
    this.keepToBudget();
    this.updateMs += performance.now() - startedMs;
  }

  finish(batch: BatchInfo): Finished {
    const { store } = this;
    const startedMs = performance.now();
    this.begin();
    if (store) store.keepsVersions = batch.keepsVersions ?? false;
    const ended: Ended = this.cold ? this.cold.end(batch, this.hasJustSpilled) : this.table.end(batch);
    const endedMs = performance.now();
    const delta = this.cold ? undefined : this.journal?.commit(ended);
    const state = store && {
      version: store.version,
      drainedUpToMs: batch.drains ? ended.evictMs : undefined,
      totalRows: this.cold?.total('groups') ?? this.table.count,
      updatedRows: ended.updatedRows,
      removedRows: ended.removedRows,
      updateMs: this.updateMs,
      removalMs: endedMs - startedMs,
      commitMs: performance.now() - endedMs,
      memoryBytes: this.table.bytes,
      storedBytes: store.chainBytes + (this.cold?.total('bytes') ?? 0),
      spilledRows: this.cold?.total('groups') ?? 0,
    };
    [this.updateMs, this.hasJustSpilled, this.isBetweenBatches, this.rowsToEmit] = [0, false, true, ended.rows];
    if (ended.rows === 0) this.tidy();
    return { rows: ended.rows, state, delta };
  }

  emit(from: number, to: number, push: (batch: RecordBatch) => void): void {
    (this.cold ?? this.table).emit(from, to, push);
    if ((this.rowsToEmit -= to - from) === 0) this.tidy();
  }

  async close(): Promise<void> {
    this.table.release();
    this.cold?.release();
    await this.store?.close();
  }

  private replay(value: Uint8Array): void {
    withScratch(() => this.table.apply(openParcel(toScratch(value))));
    beat();
  }

  private tidy(): void {
    this.table.compact();
    this.cold?.release();
  }

  private begin(): void {
    if (!this.isBetweenBatches) return;
    this.isBetweenBatches = false;
    const { cold, store } = this;
    if (!cold || !store || cold.total('bytes') * BUDGET_PER_STORED_BYTE > this.budgetBytes) return this.keepToBudget();
    for (const { id } of cold.pages) {
      this.replay(store.page(id));
      store.dropPage(id);
    }
    cold.release();
    [this.cold, this.journal] = [undefined, new Journal(store, this.table, false)];
  }

  private keepToBudget(): void {
    const { table, store, journal } = this;
    if (this.cold || !store || !journal || table.bytes + journal.bytes <= this.budgetBytes) return;
    journal.forget();
    if (table.bytes <= this.budgetBytes) return;
    const cold = (this.cold = new ColdState(this.kind, store, this.budgetBytes, []));
    table.evacuate(
      (parcel) => cold.receive(parcel),
      (rows) => cold.keepOutput(rows),
    );
    table.release();
    trimHeap();
    [this.table, this.hasJustSpilled] = [this.kind.newState(), true];
  }
}
