// A sink has two halves. On executors, a `Writer` takes the rows of one task and gives back a part. On the driver, the
// `Sink` commits a batch's parts. A task can run twice, so a part has no effect until it is committed.
import { TidemarkError } from '@tidemark/base';
import type { Field, RecordBatch } from '@tidemark/columnar';
import type { Options } from './options.ts';
import type { HalfSpec } from './source.ts';

/** What the user passed to `start`. */
export interface SinkRequest {
  readonly format: string;
  readonly path: string | undefined;
  readonly fields: readonly Field[];
  readonly options: Options;
  readonly partitionBy: readonly string[];
  /** A stream has an output mode, and a frame that is no stream has a save mode. */
  readonly mode?: 'append' | 'update' | 'complete';
  readonly saveMode?: 'errorifexists' | 'append' | 'overwrite' | 'ignore';
  readonly timeZone: string;
}

export interface SinkContext {
  /** The same for every run on one checkpoint. */
  readonly queryId: string;
  readonly nextBatchId: number;
  /** Whether the checkpoint ends with this run. */
  readonly isTemporary: boolean;
  /** Passes plain data to the sink's committer. */
  onExecutor(request: unknown): Promise<void>;
}

export interface Sink<Part = unknown> {
  /** Shown in plans and progress, so it holds no secret. */
  readonly description: string;
  readonly writer: HalfSpec;
  /** For a sink whose commit handles rows, which must stay off the driver's thread. */
  readonly committer?: HalfSpec;
  /** Makes contact, and recovers from a crash. A write that has nothing to do returns `skip`. */
  start?(context: SinkContext): Promise<void | 'skip'> | void;
  /** Gets the parts in order. After a crash it can be called again for the same batch, with the same rows. */
  commit(batchId: number, parts: readonly Part[]): Promise<void> | void;
  /** Hears that the query is stopping, for a commit that could otherwise wait for ever. */
  interrupt?(): void;
  close?(): Promise<void> | void;
}

/** Lives on one executor for as long as the query runs. */
export interface Committer<Request = never> {
  run(request: Request): Promise<void>;
  close(): Promise<void>;
}

/** The batches in between would be cut differently when run again, so skipping them by id could lose or repeat rows. */
export function checkpointBehindOutput(output: string, writtenBatchId: number, nextBatchId: number): TidemarkError {
  const problem = `${output} has this query's batch ${writtenBatchId}, but the checkpoint has only come to batch ${nextBatchId}: it is an older copy.`;
  return new TidemarkError(
    'CHECKPOINT_BEHIND_OUTPUT',
    `${problem} Use the current checkpoint, or restore the output from the same backup.`,
  );
}

export interface Written<Part = unknown> {
  readonly part: Part;
  /** The buffers in `part` that can move to the driver without a copy. */
  readonly transfer?: ArrayBuffer[];
}

export interface Writer<Part = unknown> {
  /** The rows are valid only during the call. */
  write(batch: RecordBatch): void;
  finish(): Promise<Written<Part>> | Written<Part>;
}
