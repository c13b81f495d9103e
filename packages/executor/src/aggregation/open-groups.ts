import {
  encodeKeys,
  NO_INTS,
  type RecordBatch,
  slicesOf,
  type Vector,
  VECTOR_ROWS,
  withScratch,
} from '@tidemark/columnar';
import { windowsPerRow } from '@tidemark/functions';
import { Content, type Opened } from '../exchange.ts';
import type { BatchInfo } from '../protocol.ts';
import { type Ended, groupsPerParcel, type KeyedTable } from '../state/keyed-table.ts';
import type { Aggregation } from './aggregation.ts';
import { expandPanes } from './expand-panes.ts';
import { forEachVector, type GroupTable } from './group-table.ts';
import { TouchedGroups } from './touched-groups.ts';

/** A smaller table is not worth copying to win back its dead groups. */
const MIN_COMPACTED_BYTES = 1 << 20;

/** The half of an aggregation after the exchange: merges parcels into groups, closes them, and says what to emit. */
export class OpenGroups implements KeyedTable {
  private table: GroupTable;
  /** This batch's panes, for sliding windows. Each is expanded to its windows once, however many splits added to it. */
  private panes: GroupTable | undefined;
  private touched: TouchedGroups;
  private emitted = NO_INTS;
  /** The next position in the order of arrival. */
  private position = 0;

  constructor(private readonly aggregation: Aggregation) {
    this.table = aggregation.newTable('state');
    this.touched = new TouchedGroups(this.table.region, this.table.lifetimes);
  }

  get bytes(): number {
    return this.table.bytes + (this.panes?.bytes ?? 0);
  }

  get count(): number {
    return this.table.lifetimes.alive;
  }

  get size(): number {
    return this.table.size;
  }

  apply({ content, positions, batch, lateMs = 0, evictMs = 0 }: Opened): void {
    if (content === Content.END) {
      this.endInput(lateMs);
      this.table.lifetimes.closeUpTo(evictMs);
      return this.compact();
    }
    const isNew = content !== Content.STATE;
    const isPlaced = content === Content.STATE || content === Content.CHANGED;
    const table =
      isNew && this.aggregation.slidingGrid ? (this.panes ??= this.aggregation.newTable('temporary')) : this.table;
    let position = isPlaced ? 0 : this.position;
    for (const part of slicesOf(batch, VECTOR_ROWS)) {
      withScratch(() => {
        const groups = content === Content.ROWS ? table.addRows(part, position) : table.addGroups(part, position);
        if (isNew && table === this.table) this.touched.add(groups);
      });
      if (content === Content.ROWS) position += part.length;
    }
    this.position = isPlaced ? Math.max(this.position, positions) : this.position + positions;
  }

  end(batch: BatchInfo): Ended {
    const { mode, evicts } = this.aggregation.operator;
    const { lateMs, evictMs: watermarkMs } = evicts ? batch : { lateMs: -Infinity, evictMs: -Infinity };
    const updated = this.endInput(lateMs);
    const { lifetimes } = this.table;
    const evictMs = Math.max(watermarkMs, evicts && batch.drains ? lifetimes.latestEndMs() : -Infinity);
    const closed = lifetimes.closeUpTo(evictMs);
    if (batch.isSilent) this.emitted = NO_INTS;
    else this.emitted = mode === 'append' ? closed : mode === 'update' ? updated : lifetimes.living();
    return { lateMs, evictMs, updatedRows: updated.length, removedRows: closed.length, rows: this.emitted.length };
  }

  emit(from: number, to: number, push: (batch: RecordBatch) => void): void {
    forEachVector(this.emitted.subarray(from, to), (groups) => push(this.rowsOf(groups)), this.table.vectorRows);
  }

  /** The copy is paid for by the groups that died. */
  compact(): void {
    const old = this.table;
    this.emitted = NO_INTS;
    if (old.size <= 2 * old.lifetimes.alive || old.bytes < MIN_COMPACTED_BYTES) return;
    this.table = this.aggregation.newTable('state');
    forEachVector(old.lifetimes.living(), (groups) => this.table.addGroups(old.export(groups), 0), old.vectorRows);
    this.touched = new TouchedGroups(this.table.region, this.table.lifetimes);
    old.region.release();
  }

  living(): Int32Array {
    return this.table.lifetimes.living();
  }

  identityOf(groups: Int32Array): Vector[] {
    return this.table.identityOf(groups);
  }

  export(groups: Int32Array): Opened {
    return { content: Content.STATE, positions: this.position, batch: this.table.export(groups) };
  }

  rowsOf(groups: Int32Array): RecordBatch {
    return {
      length: groups.length,
      columns: [...this.aggregation.keysOf(this.table.identityOf(groups)), ...this.table.valuesOf(groups)],
    };
  }

  earliestEndMs(groups: Int32Array): number {
    return this.table.lifetimes.earliestEndMs(groups);
  }

  evacuate(send: (parcel: Opened) => void): void {
    const { table, panes, position: positions } = this;
    const sendAll = (content: Content, from: GroupTable, groups: Int32Array): void =>
      forEachVector(groups, (part) => send({ content, positions, batch: from.export(part) }), groupsPerParcel(from));
    table.settle();
    const [changed, living] = [this.touched.take(), this.living()];
    let count = 0;
    for (let i = 0, next = 0; i < living.length; i++) {
      if (living[i] === changed[next]) next++;
      else living[count++] = living[i];
    }
    sendAll(Content.STATE, table, living.subarray(0, count));
    sendAll(Content.CHANGED, panes ?? table, panes?.lifetimes.living() ?? changed);
  }

  release(): void {
    this.table.region.release();
    this.panes?.region.release();
  }

  /** Brings the table up to date with the batch's parcels, and returns the groups that they changed. */
  private endInput(lateMs: number): Int32Array {
    const { aggregation, panes, table } = this;
    const grid = aggregation.slidingGrid;
    if (panes && grid) {
      const firstOpen = Number.isFinite(lateMs) ? aggregation.firstTimely(lateMs) : undefined;
      const expand = (groups: Int32Array): void =>
        this.touched.add(table.addGroups(expandPanes(panes.export(groups), grid, firstOpen), 0));
      forEachVector(panes.lifetimes.living(), expand, Math.ceil(panes.vectorRows / windowsPerRow(grid)));
      panes.region.release();
      this.panes = undefined;
    }
    // With no key there is always one group, whether or not it has had a row.
    if (aggregation.operator.keyTypes.length === 0) this.touched.add(table.assign([encodeKeys([], 1)]));
    table.settle();
    return this.touched.take();
  }
}
