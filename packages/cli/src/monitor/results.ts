import { readLog, RecordLog, TidemarkError } from '@tidemark/base';
import type { BatchCopy } from '@tidemark/driver';
import { sumOf } from './history.ts';

export interface ResultBatch {
  readonly queryId: string;
  readonly batchId: number;
  /** That of the last batch before it that had a result, or -1. A reader that has not seen it has missed some. */
  readonly previousId: number;
  /** Whether it is the whole result so far. */
  readonly isComplete: boolean;
  /** JSON, with a line end after each row. */
  readonly lines: string;
  readonly outputRows: number;
}

const MAX_BATCHES = 10_000;

const damagedResults = (file: string, problem: string): TidemarkError =>
  new TidemarkError(
    'RESULTS_DAMAGED',
    `${file} is damaged: ${problem}. It holds only a copy of recent output, so remove it.`,
  );

export const rowsIn = ({ lines }: ResultBatch): string[] => lines.split('\n').slice(0, -1);

/** A query's latest output. Readers take it at their own pace, so none can hold the query up. */
export class Results {
  /** Oldest first. */
  batches: ResultBatch[] = [];
  readonly wakers = new Set<() => void>();
  isClosed = false;
  private characters = 0;
  private staged: ResultBatch | undefined;
  private log: RecordLog<ResultBatch> | undefined;

  /** With a file, the results outlast the process. */
  constructor(
    private readonly maxCharacters: number,
    private readonly file?: string,
  ) {}

  /** It is apart from the constructor so that a damaged file fails its query, and not the server. */
  load(): void {
    if (this.log || this.file === undefined) return;
    const { records = [], bytes = 0 } = readLog<ResultBatch>(this.file, damagedResults) ?? {};
    for (const batch of records) this.keep(batch);
    this.log = new RecordLog(this.file, true, bytes);
  }

  /** Call before the batch commits, so that no crash can leave a committed batch out. */
  async stage({ batchId, lines, outputRows }: BatchCopy, queryId: string, isComplete: boolean): Promise<void> {
    if (outputRows === 0 && !isComplete) return;
    const earlier = this.batches.findLast((batch) => batch.queryId === queryId && batch.batchId < batchId);
    const last = this.batches.at(-1);
    const previousId =
      last?.queryId === queryId && last.batchId === batchId ? last.previousId : (earlier?.batchId ?? -1);
    const batch = { queryId, batchId, previousId, isComplete, lines, outputRows };
    const { log } = this;
    if (log && log.bytes > 0 && log.bytes < 4 * (this.characters + (1 << 20))) await log.append(batch);
    else await log?.rewrite([...this.batches, batch]);
    this.staged = batch;
  }

  publish(): void {
    if (!this.staged) return;
    this.keep(this.staged);
    this.staged = undefined;
    for (const wake of this.wakers) wake();
  }

  /** The last rows, oldest first. In complete mode, the first rows of the last batch. */
  recent(limit: number): { rows: string[]; omittedRows: number } {
    const last = this.batches.at(-1);
    if (last?.isComplete) {
      const rows = rowsIn(last).slice(0, limit);
      return { rows, omittedRows: last.outputRows - rows.length };
    }
    const parts: string[][] = [];
    for (let [i, room] = [this.batches.length - 1, limit]; i >= 0 && room > 0; i--) {
      parts.push(rowsIn(this.batches[i]).slice(-room));
      room -= parts[parts.length - 1].length;
    }
    const rows = parts.reverse().flat();
    return { rows, omittedRows: sumOf(this.batches, ({ outputRows }) => outputRows) - rows.length };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const wake of this.wakers) wake();
    await this.log?.close();
  }

  /** A batch that is run again takes the place of its first run, and another checkpoint's batch that of all. */
  private keep(batch: ResultBatch): void {
    const { batches } = this;
    const drop = (dropped: ResultBatch | undefined): number => (this.characters -= dropped?.lines.length ?? 0);
    const isSuperseded = (last: ResultBatch | undefined): boolean =>
      last !== undefined && (last.queryId !== batch.queryId || last.batchId >= batch.batchId);
    while (isSuperseded(batches.at(-1))) drop(batches.pop());
    batches.push(batch);
    this.characters += batch.lines.length;
    while (batches.length > MAX_BATCHES || (batches.length > 1 && this.characters > this.maxCharacters))
      drop(batches.shift());
  }
}
