import { type PlainError, reasonOf, TidemarkError, toPlainError, type Warning } from '@tidemark/base';
import type { RecordBatch } from '@tidemark/columnar';
import type { Reading } from '@tidemark/connectors';
import { beat } from './heartbeat.ts';
import type { Sender, Sent } from './operator.ts';
import type { Observer, Pipeline } from './pipeline.ts';
import type { EventTimeStats } from './event-time-stats.ts';
import type { MapResult } from './protocol.ts';

/** One map task: rows go through a feed's steps to the stage's operator, and are counted on the way. */
export class MapRun implements Reading, Observer {
  readonly eventTimes = new Map<number, EventTimeStats>();
  report: unknown;
  private readonly warnings: Warning[] = [];
  private inputRows = 0;
  private outputRows = 0;
  private malformedRows = 0;

  constructor(
    private readonly jobId: number,
    private readonly pipeline: Pipeline,
    private readonly sender: Sender,
    private readonly warned: readonly string[],
  ) {}

  push(batch: RecordBatch, placeOf?: (row: number) => string): void {
    this.inputRows += batch.length;
    beat(this.jobId);
    try {
      this.pipeline.run(batch, this, (output) => {
        this.outputRows += output.length;
        this.sender.push(output);
      });
    } catch (error) {
      throw placeOf ? this.located(batch, placeOf, error) : error;
    }
  }

  countMalformed(records: number, dropped: number): void {
    this.malformedRows += records;
    this.inputRows += dropped;
  }

  warn(code: string, message: () => string): void {
    if (!this.warned.includes(code) && !this.warnings.some((warning) => warning.code === code))
      this.warnings.push({ code, message: message() });
  }

  async complete(transfer: ArrayBuffer[], read: () => Promise<void> | void): Promise<MapResult> {
    let sent: Sent = {};
    let failure: PlainError | undefined;
    try {
      await read();
      sent = await this.sender.finish();
    } catch (error) {
      failure = toPlainError(error);
    }
    this.sender.release?.();
    const { parcels = [], lateRows = 0, part } = sent;
    for (const buffer of [...parcels.map(({ parcel }) => parcel.buffer), ...(sent.transfer ?? [])])
      transfer.push(buffer);
    const { inputRows, outputRows, malformedRows, eventTimes, warnings, report } = this;
    return { parcels, part, inputRows, outputRows, malformedRows, lateRows, eventTimes, warnings, report, failure };
  }

  private located(batch: RecordBatch, placeOf: (row: number) => string, thrown: unknown): unknown {
    const found = this.pipeline.firstFailure(batch);
    if (!found || !(found.error instanceof TidemarkError)) return thrown;
    const { error, row } = found;
    return new TidemarkError(
      error.code,
      `${reasonOf(error)} The input is ${placeOf(row)}`,
      error.cause === undefined ? undefined : { cause: error.cause },
    );
  }
}
