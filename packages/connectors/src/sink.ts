// A sink has two halves. On executors, a `Writer` takes the rows of one task and gives back a part. On the driver, the
// `Sink` commits a batch's parts. A task can run twice, so a part has no effect until it is committed.
import type { Field, RecordBatch } from '@tidemark/columnar';
import type { Options } from './options.ts';
import type { HalfSpec } from './source.ts';

/** What the user passed to `start`. */
export interface SinkRequest {
  readonly format: string;
  readonly path: string | undefined;
  readonly fields: readonly Field[];
  readonly options: Options;
  readonly mode: 'append' | 'update' | 'complete';
  readonly timeZone: string;
}

export interface Sink<Part = unknown> {
  /** Shown in plans and progress, so it holds no secret. */
  readonly description: string;
  readonly writer: HalfSpec;
  /** Gets the parts in order. After a crash it can be called again for the same batch, with the same rows. */
  commit(batchId: number, parts: readonly Part[]): Promise<void> | void;
  close?(): Promise<void> | void;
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
