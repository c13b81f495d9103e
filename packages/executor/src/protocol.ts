// What the driver asks of an executor, and what it gets back. All of it is plain data.
import type { PlainError, Warning } from '@tidemark/base';
import type { Block, HalfSpec } from '@tidemark/connectors';
import type { PhysicalPlan } from '@tidemark/planner';
import type { EventTimeStats } from './event-time-stats.ts';

/** A streaming query, or one action on a frame that is no stream. */
export interface JobSpec {
  readonly plan: PhysicalPlan;
  /** One for each scan. */
  readonly readers: readonly HalfSpec[];
  /** The rows of each of the plan's tables. */
  readonly tables: readonly (readonly Block[])[];
  readonly writer: HalfSpec;
  readonly committer?: HalfSpec;
  readonly queryId: string;
  readonly state?: { readonly directory: string; readonly durable: boolean };
}

export interface BatchInfo {
  readonly batchId: number;
  /** Rows are late for the groups that this has closed. */
  readonly lateMs: number;
  /** Groups that end at or before this close. */
  readonly evictMs: number;
  /** Whether every window closes, whatever the watermark. */
  readonly drains?: boolean;
  /** Whether aggregations keep their results to themselves, because only a later batch's are wanted. */
  readonly isSilent?: boolean;
}

/** Part of a partition's input. It owns its buffer, and so moves between threads without a copy. */
export type Parcel = Uint8Array<ArrayBuffer>;

export interface Addressed {
  readonly partition: number;
  readonly parcel: Parcel;
}

export interface MapTask {
  readonly stage: number;
  readonly feed: number;
  readonly batch: BatchInfo;
  /** A split of the feed's scan, or a run of the rows that a partition of an earlier stage emits. */
  readonly input:
    { readonly split: unknown } | { readonly partition: number; readonly from: number; readonly to: number };
  /** The codes of warnings that need not be given again. */
  readonly warned: readonly string[];
}

export interface MapResult {
  readonly parcels: readonly Addressed[];
  /** From the sink's writer, in the last stage. */
  readonly part?: unknown;
  readonly inputRows: number;
  readonly malformedRows: number;
  readonly lateRows: number;
  /** The rows that reached the stage's operator. */
  readonly outputRows: number;
  /** By watermark, for those that saw a time. */
  readonly eventTimes: ReadonlyMap<number, EventTimeStats>;
  readonly warnings: readonly Warning[];
  readonly report: unknown;
  /** It counts only once the driver knows that the split started in the right place. */
  readonly failure?: PlainError;
}

export interface StateMetrics {
  readonly version: number;
  /** After a drain, the watermark that would have closed the same groups. */
  readonly drainedUpToMs?: number;
  readonly totalRows: number;
  readonly updatedRows: number;
  readonly removedRows: number;
  readonly updateMs: number;
  readonly removalMs: number;
  readonly commitMs: number;
  readonly memoryBytes: number;
  readonly storedBytes: number;
}

export interface Finished {
  /** How many rows the partition emits. */
  readonly rows: number;
  readonly state?: StateMetrics;
}

interface Partitions {
  readonly stage: number;
  readonly partitions: readonly number[];
}

/** By name, each task's argument and result. An executor runs the tasks of one job in the order sent. */
export interface Tasks {
  open: [JobSpec, void];
  /** Loads each partition's state, at the version in the same place of `versions`. */
  restore: [Partitions & { readonly versions: readonly number[] }, void];
  /** Reads one partition of an earlier layout, and addresses its groups to the partitions of this job. */
  unload: [
    { readonly stage: number; readonly directory: string; readonly partition: number; readonly version: number },
    readonly Addressed[],
  ];
  map: [MapTask, MapResult];
  merge: [{ readonly stage: number; readonly parcels: readonly Addressed[] }, void];
  /** Ends the batch: closes groups, commits state, and says what there is to emit. */
  finish: [Partitions & { readonly batch: BatchInfo }, readonly Finished[]];
  /** Runs the sink's committer. */
  commit: [unknown, void];
  close: [undefined, void];
}

export interface Request<Name extends keyof Tasks = keyof Tasks> {
  readonly jobId: number;
  readonly name: Name;
  readonly argument: Tasks[Name][0];
}

export type Reply<Name extends keyof Tasks = keyof Tasks> =
  { readonly value: Tasks[Name][1] } | { readonly error: PlainError };
