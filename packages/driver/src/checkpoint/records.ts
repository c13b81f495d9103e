// The records of a checkpoint's log: one base, then for each batch a plan and, once it has ended, a commit.
import type { Inference } from '@tidemark/connectors';
import type { Delta, Tail } from '@tidemark/executor';
import type { StoredOperator } from './stored-operator.ts';

export interface SourceIdentity {
  readonly description: string;
  /** For files, the way to them from the checkpoint, which stays the same when both are moved together. */
  readonly relativePath?: string;
  /** What was inferred in the first run, so that a later sample cannot change how input is read. */
  readonly inference?: Inference;
}

/** What the positions and the state mean. */
export interface QueryShape {
  readonly sources: readonly SourceIdentity[];
  readonly operators: readonly StoredOperator[];
}

export interface StreamStanding {
  /** The stream's own watermark, with the batch's rows counted. */
  readonly watermarkMs: number;
  /** The greatest event time of any row, and how far idleness has moved on from there. */
  readonly seenMs: number;
  readonly quietMs: number;
  /** For a watermark by partition, the greatest event time of each. */
  readonly lanes: Readonly<Record<string, number>>;
}

/** Where a query stands after a batch. Before the first, `batchId` is -1. */
export interface Standing {
  readonly batchId: number;
  /** The watermark that the batch closed groups by. */
  readonly evictMs: number;
  /** By watermark in the plan. */
  readonly streams: readonly StreamStanding[];
  /** By operator and partition. */
  readonly versions: readonly (readonly number[])[];
  /** Likewise: the newest versions, where only the log holds them. */
  readonly tails: readonly (readonly Tail[])[];
}

/** Stands for everything that has been trimmed. */
export interface BaseRecord extends Standing {
  readonly kind: 'base';
  readonly id: string;
  readonly shape: QueryShape;
  /** Counts the times that state has been written anew, for other partitions or aggregates. */
  readonly generation: number;
  /** By source. Null for one that has read nothing. */
  readonly positions: readonly unknown[];
}

export interface PlanRecord {
  readonly kind: 'plan';
  readonly batchId: number;
  /** The clock, by which rows are too far ahead. */
  readonly nowMs: number;
  readonly lateMs: number;
  readonly evictMs: number;
  readonly streams: readonly Pick<StreamStanding, 'watermarkMs' | 'quietMs'>[];
  /** Whether the batch closes every window. Its commit then moves the watermark to the end of the last. */
  readonly drains?: boolean;
  /** By source. Null for one that has nothing new. */
  readonly ranges: readonly unknown[];
}

export interface CommitRecord extends Omit<Standing, 'tails'> {
  readonly kind: 'commit';
  /** By operator and partition, what the batch adds to the tail. A new version that adds nothing has emptied it. */
  readonly deltas: readonly (readonly (Delta | null)[])[];
  readonly ranges: readonly unknown[];
}

export type LogRecord = BaseRecord | PlanRecord | CommitRecord;

export const START: Standing = { batchId: -1, evictMs: 0, streams: [], versions: [], tails: [] };

export function standingAfter(before: Standing, record: LogRecord): Standing {
  if (record.kind === 'plan') return before;
  const { batchId, evictMs, streams, versions } = record;
  return {
    batchId,
    evictMs,
    streams,
    versions,
    tails: record.kind === 'base' ? record.tails : tailsAfter(before, record),
  };
}

function tailsAfter(before: Standing, { versions, deltas }: CommitRecord): Standing['tails'] {
  return deltas.map((byPartition, operator) =>
    byPartition.map((delta, partition) => {
      const tail = before.tails.at(operator)?.[partition] ?? [];
      if (delta) return [...tail, delta];
      return versions[operator][partition] === before.versions.at(operator)?.[partition] ? tail : [];
    }),
  );
}
