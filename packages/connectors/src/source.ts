// A source has two halves. On the driver, a `Source` says what is new and cuts it into splits. On an executor, a
// `Reader` turns a split into vectors. Ranges, positions, splits and reports are plain data of the source's own shape.
import type { Warning } from '@tidemark/base';
import type { Field, RecordBatch } from '@tidemark/columnar';
import type { Inference } from './inference/infer.ts';
import type { Options } from './options.ts';

/** What the user passed to `load`. */
export interface SourceRequest {
  /** Without one, the input's first bytes decide. */
  readonly format: string | undefined;
  readonly path: string | undefined;
  readonly fields: readonly Field[] | undefined;
  readonly options: Options;
  readonly streaming: boolean;
  readonly timeZone: string;
  /** What an earlier run inferred, by a source's description. It is preferred to a new sample. */
  readonly remembered?: ReadonlyMap<string, Inference>;
}

/** Names a reader or writer in `executor-halves.ts`, with its settings. It is sent to executors, and never stored. */
export interface HalfSpec {
  readonly connector: string;
  readonly settings?: unknown;
}

/** A source that has been checked and can be opened, once for each query or action. */
export interface SourceProvider {
  /** Shown in plans and progress, so it holds no secret. */
  readonly description: string;
  /** The files that it reads, if it does. They may move together with a checkpoint. */
  readonly location?: string;
  readonly fields: readonly Field[];
  /** Set where no schema was given. */
  readonly inference?: Inference;
  /** Whether the input has an end, as files and standard input do. */
  readonly hasEnd?: boolean;
  /** Whether it reads text, and so can find malformed records. */
  readonly parses?: boolean;
  readonly reader: HalfSpec;
  open(context: SourceContext): Source;
}

export interface SourceContext {
  /** Whether the query ends once it has read what is there now. */
  readonly bounded: boolean;
  /** Tells an idle query that there may be new input. */
  wake(): void;
  warn(warning: Warning): void;
}

export interface Demand {
  /** Ignore limits such as `maxFilesPerTrigger`. */
  readonly unlimited: boolean;
  /** Someone waits for all that is there now, so hints and caches will not do. */
  readonly thorough: boolean;
  /** Set where partitions should keep level in event time. Of those that have input, it picks the ones to leave for later. */
  readonly pace?: (lanes: readonly string[]) => readonly string[];
}

export interface Offer<Range = unknown> {
  readonly range: Range;
  /** Whether a limit kept back input that is already there. */
  readonly hasMore: boolean;
  /** For a source that has partitions: those with input, whether or not the range takes it. */
  readonly lanes?: readonly string[];
}

export interface Offsets {
  readonly committed: unknown;
  readonly latest: unknown;
  readonly metrics?: Readonly<Record<string, string>>;
}

/**
 * A range is logged before it is read, and read again after a crash. The source moves on only in `advance`, which is
 * called when a batch commits and, after a restart, for each batch since the position that was last saved.
 */
export interface Source<Range = unknown, Split = unknown, Report = unknown> {
  /** For input that has an end of its own: whether that has been reached. A query ends when all of its sources have. */
  readonly ended?: boolean;
  /** Makes contact, after any `restore`. */
  start?(): Promise<void> | void;
  /** The input after all that has been committed, if there is any. */
  next(demand: Demand): Promise<Offer<Range> | undefined>;
  /** In the order of arrival. Splits depend on the range alone, never on the number of executors. */
  splits(range: Range, wanted: readonly number[]): Iterable<Split>;
  /** How much of all that a bounded query reads is in this split, if that is known. */
  shareOf?(split: Split): number;
  /** For a split that had to guess where it starts: the split to read in its place, if the one before proves it wrong. */
  correct?(split: Split, report: Report, previous: Report | undefined): Split | undefined;
  /** The range as it turned out to be, from the reports of its splits. */
  settle?(range: Range, reports: readonly Report[]): Range;
  advance(range: Range): void;
  /** Hears that a batch of this run has committed. */
  committed?(): void;
  /** Null while there is nothing to remember. */
  position(): unknown;
  restore(position: unknown): void;
  offsets(): Offsets;
  close?(): Promise<void> | void;
}

/** Where the rows of a batch come from. It is asked only about rows that go wrong. */
export interface RowOrigins {
  readonly placeOf: (row: number) => string;
  /** The record as it was read, for a source that has one. */
  readonly textOf?: (row: number) => string | null;
}

export interface BadRecord {
  readonly record: string | null;
  readonly place: string;
  readonly reason: string;
  readonly code: string;
}

/** One split being read. */
export interface Reading<Report = unknown> {
  /** Whether malformed records are to be rejected, whatever the format's `mode`. */
  readonly takesBadRecords: boolean;
  /** A source that has partitions sets this to the one that the next rows are from. */
  lane?: string;
  /** Takes the next rows, which are valid only during the call. */
  push(batch: RecordBatch, origins: RowOrigins): void;
  reject(records: readonly BadRecord[]): void;
  /** Counts records that broke their format, and those of them that were left out. */
  countMalformed(records: number, dropped: number): void;
  /** Warns once for each code. The message is made only if it is needed. */
  warn(code: string, message: () => string): void;
  /** Goes back to the source, even if reading fails. */
  report?: Report;
}

export interface Reader<Split = unknown, Report = unknown> {
  read(split: Split, reading: Reading<Report>): Promise<void> | void;
  close?(): Promise<void> | void;
}
