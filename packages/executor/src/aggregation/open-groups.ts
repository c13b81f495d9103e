import { encodeKeys, type RecordBatch, slicesOf, toScratch, VECTOR_ROWS, withScratch } from '@tidemark/columnar';
import { windowsPerRow } from '@tidemark/functions';
import { Content, openParcel, Outbox, parcelOf } from '../exchange.ts';
import type { Replayable } from '../journal.ts';
import type { Addressed, Parcel } from '../protocol.ts';
import type { Aggregation } from './aggregation.ts';
import { expandPanes } from './expand-panes.ts';
import { forEachVector, type GroupTable } from './group-table.ts';
import { TouchedGroups } from './touched-groups.ts';

const SNAPSHOT_PARCEL_GROUPS = 1 << 16;
/** A smaller table is not worth copying to win back its dead groups. */
const MIN_COMPACTED_BYTES = 1 << 20;

/** One partition's state in memory. The same parcels in the same order always give the same state, which is how it is restored. */
export class OpenGroups implements Replayable {
  table: GroupTable;
  /** This batch's panes, for sliding windows. Each is expanded to its windows once, however many splits added to it. */
  private panes: GroupTable | undefined;
  private touched: TouchedGroups;
  /** The next position in the order of arrival. */
  private position = 0;

  constructor(private readonly aggregation: Aggregation) {
    this.table = aggregation.newTable('state');
    this.touched = new TouchedGroups(this.table.region, this.table.lifetimes);
  }

  get livingBytes(): number {
    const { alive, size } = this.table.lifetimes;
    return size === 0 ? 0 : (this.table.region.bytes * alive) / size;
  }

  apply(parcel: Uint8Array): void {
    withScratch(() => this.applyResident(toScratch(parcel)));
  }

  private applyResident(parcel: Uint8Array): void {
    const { content, positions, batch, lateMs, evictMs } = openParcel(parcel);
    if (content === Content.END) {
      this.endInput(lateMs);
      this.table.lifetimes.closeUpTo(evictMs);
      return this.compact();
    }
    const isNew = content !== Content.STATE;
    const table =
      isNew && this.aggregation.slidingGrid ? (this.panes ??= this.aggregation.newTable('temporary')) : this.table;
    let position = isNew ? this.position : 0;
    for (const part of slicesOf(batch, VECTOR_ROWS)) {
      withScratch(() => {
        const groups = content === Content.ROWS ? table.addRows(part, position) : table.addGroups(part, position);
        if (isNew && table === this.table) this.touched.add(groups);
      });
      if (content === Content.ROWS) position += part.length;
    }
    this.position = isNew ? this.position + positions : Math.max(this.position, positions);
  }

  /** Brings the table up to date with the batch's parcels, and returns the groups that they changed. */
  endInput(lateMs: number): Int32Array {
    const { aggregation, panes, table } = this;
    const grid = aggregation.slidingGrid;
    if (panes && grid) {
      const firstOpen = Number.isFinite(lateMs) ? aggregation.firstTimely(lateMs) : undefined;
      const expand = (groups: Int32Array): void =>
        this.touched.add(table.addGroups(expandPanes(panes.export(groups), grid, firstOpen), 0));
      forEachVector(panes.lifetimes.living(), expand, Math.ceil(VECTOR_ROWS / windowsPerRow(grid)));
      panes.region.release();
      this.panes = undefined;
    }
    // With no key there is always one group, whether or not it has had a row.
    if (aggregation.operator.keyTypes.length === 0) this.touched.add(table.assign([encodeKeys([], 1)]));
    table.settle();
    return this.touched.take();
  }

  /** Renumbers the groups, so nothing may be waiting to be emitted. The copy is paid for by the groups that died. */
  compact(): void {
    const old = this.table;
    if (old.lifetimes.size <= 2 * old.lifetimes.alive || old.region.bytes < MIN_COMPACTED_BYTES) return;
    this.table = this.aggregation.newTable('state');
    forEachVector(old.lifetimes.living(), (groups) => this.table.addGroups(old.export(groups), 0), old.vectorRows);
    this.touched = new TouchedGroups(this.table.region, this.table.lifetimes);
    old.region.release();
  }

  *snapshot(): Generator<Parcel> {
    const living = this.table.lifetimes.living();
    for (let from = 0; from < living.length; from += this.table.vectorRows) {
      const groups = living.subarray(from, from + this.table.vectorRows);
      yield withScratch(() =>
        parcelOf({ content: Content.STATE, positions: this.position }, this.table.export(groups)),
      );
    }
  }

  /** The snapshot, addressed to another number of partitions. */
  spread(partitions: number): Addressed[] {
    const outbox = new Outbox(partitions, this.aggregation.wordsOutsideHash);
    const parcels: Addressed[] = [];
    const send = (groups: Int32Array): void => {
      outbox.add(this.table.export(groups));
      parcels.push(...outbox.seal(() => ({ content: Content.STATE, positions: this.position })));
    };
    forEachVector(this.table.lifetimes.living(), send, SNAPSHOT_PARCEL_GROUPS);
    return parcels;
  }

  rowsOf(groups: Int32Array): RecordBatch {
    return {
      length: groups.length,
      columns: [...this.aggregation.keysOf(this.table.identityOf(groups)), ...this.table.valuesOf(groups)],
    };
  }

  release(): void {
    this.table.region.release();
    this.panes?.region.release();
  }
}
