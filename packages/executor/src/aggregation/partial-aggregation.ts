import { type RecordBatch } from '@tidemark/columnar';
import { instantsOf } from '../event-times.ts';
import { Content, Outbox } from '../exchange.ts';
import type { LateRows } from '../late-rows.ts';
import type { Sender, Sent } from '../operator.ts';
import type { Addressed } from '../protocol.ts';
import type { Aggregation } from './aggregation.ts';
import { forEachVector, type GroupTable } from './group-table.ts';

/** Once this many rows have made nearly as many groups, aggregating the rest of the split would only double the work. */
const SAMPLE_ROWS = 8192;
const MAX_GROUPS_PER_ROW = 0.9;
const MAX_GROUPS = 1 << 17;

/** The half of an aggregation before the exchange, for one split: drops late rows, and sums up the rest by group. */
export class PartialAggregation implements Sender {
  private table: GroupTable | undefined;
  private tableRows = 0;
  private readonly outbox: Outbox;
  private readonly parcels: Addressed[] = [];
  private readonly firstTimely: bigint | undefined;

  constructor(
    private readonly aggregation: Aggregation,
    partitions: number,
    lateMs: number,
    private readonly late: LateRows,
  ) {
    this.table = aggregation.newTable('temporary');
    this.outbox = new Outbox(partitions, aggregation.wordsOutsideHash);
    this.firstTimely = aggregation.operator.dropsLateRows ? aggregation.firstTimely(lateMs) : undefined;
  }

  push(input: RecordBatch): void {
    const batch = this.aggregation.identified(this.timely(input));
    if (!this.table) return this.outbox.add(batch);
    this.table.addRows(batch, this.tableRows);
    this.tableRows += batch.length;
    const groups = this.table.lifetimes.size;
    const hardlyRepeat = this.tableRows >= SAMPLE_ROWS && groups > this.tableRows * MAX_GROUPS_PER_ROW;
    if (!hardlyRepeat && groups < MAX_GROUPS) return;
    this.sendGroups(this.table);
    this.table.region.release();
    this.table = hardlyRepeat ? undefined : this.aggregation.newTable('temporary');
  }

  finish(): Sent {
    if (this.table) this.sendGroups(this.table);
    else this.parcels.push(...this.outbox.seal((rows) => ({ content: Content.ROWS, positions: rows })));
    return { parcels: this.parcels, lateRows: this.late.count };
  }

  release(): void {
    this.table?.region.release();
    this.outbox.release();
  }

  private sendGroups(table: GroupTable): void {
    table.settle();
    forEachVector(table.lifetimes.living(), (groups) => this.outbox.add(table.export(groups)));
    this.parcels.push(...this.outbox.seal(() => ({ content: Content.GROUPS, positions: this.tableRows })));
    this.tableRows = 0;
  }

  /** A row with no time is in no window. Where the time is a plain key, null is a group like any other, and never late. */
  private timely(batch: RecordBatch): RecordBatch {
    const { time } = this.aggregation.operator;
    if (time.kind === 'none') return batch;
    return this.late.remove(batch, instantsOf(batch.columns[0]), this.firstTimely, time.kind === 'plain');
  }
}
