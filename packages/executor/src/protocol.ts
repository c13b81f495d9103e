// What the driver asks of an executor, and what it gets back. All of it is plain data.
import type { PlainError, Warning } from '@tidemark/base';
import type { Block, HalfSpec } from '@tidemark/connectors';
import type { AggregateOperator, DeduplicateOperator, PhysicalPlan } from '@tidemark/planner';
import type { Delta, Tail } from '@tidemark/state-store';
import type { EventTimeStats } from './event-time-stats.ts';

export type { Delta, Tail };

/** Late rows, or bad records. */
export type SideKind = 'late' | 'bad';

/** A streaming query, or one action on a frame that is no stream. */
export interface JobSpec {
  readonly plan: PhysicalPlan;
  /** One for each scan. */
  readonly readers: readonly HalfSpec[];
  /** The rows of each of the plan's tables. */
  readonly tables: readonly (readonly Block[])[];
  readonly writer: HalfSpec;
  readonly committer?: HalfSpec;
  readonly sideOutputs: readonly { readonly kind: SideKind; readonly writer: HalfSpec }[];
  readonly queryId: string;
  readonly isStream: boolean;
}

/** One version of one partition's state. */
export interface StorePlace {
  readonly directory: string;
  readonly identity: string;
  readonly version: number;
  readonly tail: Tail;
  readonly durable: boolean;
  /** For reading: whether a running query has it open. */
  readonly isInUse?: boolean;
}

/** Where an aggregate is in stored state: among the aggregates' states, and among their arguments. */
export interface Origin {
  readonly position: number;
  readonly inputs: readonly number[];
}

export interface StateReaderSettings {
  readonly operator: AggregateOperator | DeduplicateOperator;
  /** By aggregate. */
  readonly origins: readonly Origin[];
  /** For each column of the frame, its position among the operator's keys and values. */
  readonly columns: readonly number[];
}

export interface BatchInfo {
  readonly batchId: number;
  /** The clock when the batch was planned, so that a replay judges future rows the same way. */
  readonly nowMs?: number;
  /** Rows are late for the groups that this has closed. */
  readonly lateMs: number;
  /** Groups that end at or before this close. */
  readonly evictMs: number;
  /** Whether every window closes, whatever the watermark. */
  readonly drains?: boolean;
  /** Whether aggregations keep their results to themselves, because only a later batch's are wanted. */
  readonly isSilent?: boolean;
  /** Whether earlier versions of state must stay, because they are being read. */
  readonly keepsVersions?: boolean;
}

/** Part of a partition's input. It owns its buffer, and so moves between threads without a copy. */
export type Parcel = Uint8Array<ArrayBuffer>;

export interface Addressed {
  readonly partition: number;
  readonly parcel: Parcel;
}

export interface CopyRequest {
  /** Rows are copied until there is this much text. */
  readonly characters: number;
  readonly timeZone: string;
}

export interface MapTask {
  readonly stage: number;
  readonly feed: number;
  readonly batch: BatchInfo;
  /** A split of the feed's scan, or a run of the rows that a partition of an earlier stage emits, which may end before `to`. */
  readonly input:
    { readonly split: unknown } | { readonly partition: number; readonly from: number; readonly to: number };
  /** The codes of warnings that need not be given again. */
  readonly warned: readonly string[];
  /** For the last stage. */
  readonly copy?: CopyRequest;
}

export interface MapResult {
  readonly parcels: readonly Addressed[];
  /** From the sink's writer, in the last stage. */
  readonly part?: unknown;
  /** The first output rows as JSON lines, if the task asked for them. */
  readonly copy?: string;
  /** By side output, from those that got rows. */
  readonly sideParts: readonly unknown[];
  readonly inputRows: number;
  readonly badRows: number;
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
  /** Those of `totalRows` that are on the disk only. */
  readonly spilledRows: number;
}

export interface Finished {
  /** How many rows the partition emits. */
  readonly rows: number;
  readonly state?: StateMetrics;
  /** The new version of its state, if that is left to the commit record. */
  readonly delta?: Delta;
}

interface Partitions {
  readonly stage: number;
  readonly partitions: readonly number[];
}

/** By name, each task's argument and result. An executor runs the tasks of one job in the order sent. */
export interface Tasks {
  /** Belongs to no job. It shows that the thread is not stuck, while its tasks wait for the network. */
  ping: [undefined, void];
  open: [JobSpec, void];
  /** Loads each partition's state, from the same place in `places`. Past `budgetBytes`, one spills. */
  restore: [
    Partitions & {
      readonly places: readonly StorePlace[];
      readonly budgetBytes: number;
      readonly maxTailBytes: number;
    },
    void,
  ];
  /**
   * Reads the next groups of one partition of an earlier layout, and addresses them to the partitions of this job. It is
   * repeated until it gives nothing. An aggregate with no origin is new.
   */
  unload: [
    { readonly stage: number; readonly place: StorePlace; readonly origins: readonly (Origin | null)[] },
    readonly Addressed[] | undefined,
  ];
  /** Reads all of a version and checks it. Gives its size. */
  verify: [StorePlace, number];
  map: [MapTask, MapResult];
  merge: [{ readonly stage: number; readonly parcels: readonly Addressed[] }, void];
  /** Ends the batch: closes groups, commits state, and says what there is to emit. */
  finish: [Partitions & { readonly batch: BatchInfo }, readonly Finished[]];
  /** Runs the sink's committer. */
  commit: [unknown, void];
  close: [undefined, void];
}

/** What a thread shares with the driver. */
export interface ThreadData {
  readonly gate: Int32Array;
  readonly pulse: Int32Array;
}

export interface Request<Name extends keyof Tasks = keyof Tasks> {
  readonly jobId: number;
  readonly name: Name;
  readonly argument: Tasks[Name][0];
}

export type Reply<Name extends keyof Tasks = keyof Tasks> =
  { readonly value: Tasks[Name][1] } | { readonly error: PlainError };
