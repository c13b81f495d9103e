import { codeOf, type PlainError, quoted, reasonOf, TidemarkError, toPlainError, type Warning } from '@tidemark/base';
import type { RecordBatch } from '@tidemark/columnar';
import type { BadRecord, Reading, RowOrigins } from '@tidemark/connectors';
import { type EventTimeStats, mergeEventTimes } from './event-time-stats.ts';
import { beat } from './heartbeat.ts';
import type { Sender, Sent } from './operator.ts';
import type { Observer, Pipeline } from './pipeline.ts';
import type { MapResult, MapTask } from './protocol.ts';
import { firstFailure, isRowError, runAroundFailures } from './row-failures.ts';
import type { SideOutputs } from './side-outputs.ts';

const WAY_PAST =
  'To go on past such records, start the query again with the option badRecordsPath, onBadRecords or the flag --bad-records.';

/** One map task: rows go through a feed's steps to the stage's operator, and are counted on the way. */
export class MapRun implements Reading, Observer {
  readonly takesBadRecords: boolean;
  readonly nowMs: number;
  report: unknown;
  lane = '';
  private readonly eventTimes = new Map<number, EventTimeStats>();
  private readonly warnings: Warning[] = [];
  private readonly counts = { inputRows: 0, outputRows: 0, malformedRows: 0, badRows: 0 };
  private hasBadRow = false;

  constructor(
    private readonly job: { readonly id: number; readonly isStream: boolean },
    private readonly task: MapTask,
    private readonly pipeline: Pipeline,
    private readonly sender: Sender,
    private readonly sides: SideOutputs,
  ) {
    this.takesBadRecords = sides.takes('bad');
    this.nowMs = task.batch.nowMs ?? Infinity;
  }

  push(
    batch: RecordBatch,
    origins: RowOrigins = { placeOf: () => `a result of batch ${this.task.batch.batchId}` },
  ): void {
    this.counts.inputRows += batch.length;
    beat(this.job.id);
    const send = (output: RecordBatch): void => {
      this.counts.outputRows += output.length;
      this.sender.push(output);
    };
    if (this.takesBadRecords) {
      const bad = runAroundFailures(this.pipeline, batch, this, send).map(({ row, error }) => ({
        record: origins.textOf ? origins.textOf(row) : this.pipeline.textOf(batch, row),
        place: origins.placeOf(row),
        reason: reasonOf(error),
        code: error.code,
      }));
      return this.addBad(bad);
    }
    try {
      this.pipeline.run(batch, this, send);
    } catch (error) {
      throw this.located(batch, origins, error);
    }
  }

  reject(records: readonly BadRecord[]): void {
    this.counts.inputRows += records.length;
    this.addBad(records);
  }

  countMalformed(records: number, dropped: number): void {
    this.counts.malformedRows += records;
    this.counts.inputRows += dropped;
  }

  addEventTimes(watermark: number, stats: EventTimeStats): void {
    const before = this.eventTimes.get(watermark);
    this.eventTimes.set(watermark, before ? mergeEventTimes(before, stats) : stats);
  }

  warn(code: string, message: () => string): void {
    if (!this.task.warned.includes(code) && !this.warnings.some((warning) => warning.code === code))
      this.warnings.push({ code, message: message() });
  }

  async complete(transfer: ArrayBuffer[], read: () => Promise<void> | void): Promise<MapResult> {
    let [sent, sideParts]: [Sent, unknown[]] = [{}, []];
    let failure: PlainError | undefined;
    try {
      await read();
      sent = await this.sender.finish();
      sideParts = await this.sides.finish(transfer);
    } catch (error) {
      failure = toPlainError(error);
      const isOneRecord = this.hasBadRow || codeOf(error)?.startsWith('MALFORMED_RECORD_IN_PARSING');
      if (isOneRecord && this.job.isStream) failure = { ...failure, message: `${failure.message}\n${WAY_PAST}` };
    }
    this.sender.release?.();
    const { parcels = [], lateRows = 0, part, copy } = sent;
    for (const buffer of [...parcels.map(({ parcel }) => parcel.buffer), ...(sent.transfer ?? [])])
      transfer.push(buffer);
    const { counts, eventTimes, warnings, report } = this;
    return { parcels, part, copy, sideParts, ...counts, lateRows, eventTimes, warnings, report, failure };
  }

  private addBad(records: readonly BadRecord[]): void {
    this.counts.badRows += records.length;
    if (records.length > 0) this.sides.addBad(records);
  }

  private located(batch: RecordBatch, { placeOf, textOf }: RowOrigins, thrown: unknown): unknown {
    const found = isRowError(thrown) ? firstFailure(this.pipeline, batch) : undefined;
    if (!found) return thrown;
    const { error, row } = found;
    const text = textOf?.(row) ?? null;
    this.hasBadRow = true;
    return new TidemarkError(
      error.code,
      `${reasonOf(error)} The input is ${placeOf(row)}${text === null ? '' : `: ${quoted(text)}`}`,
      error.cause === undefined ? undefined : { cause: error.cause },
    );
  }
}
