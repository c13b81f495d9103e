import { type RecordBatch, type Region, residentInts, VECTOR_ROWS, type Vector, withScratch } from '@tidemark/columnar';
import { beat } from '../heartbeat.ts';
import { groupsPerParcel, partsOf } from '../state/keyed-table.ts';
import type { Accumulators } from './accumulators.ts';
import type { Lifetimes } from './lifetimes.ts';

/** Gives each identity its group number. */
export interface GroupIndex {
  /** How many columns an identity has. */
  readonly width: number;
  assign(identity: readonly Vector[]): Int32Array;
  identityOf(groups: Int32Array): Vector[];
  /** The groups that have become part of others since the last call, and those others. */
  takeMerges?(): { readonly absorbed: Int32Array; readonly survivors: Int32Array };
}

/** Runs `work` on each vector's worth of groups, in scratch memory. */
export function forEachVector(groups: Int32Array, work: (part: Int32Array) => void, rows = VECTOR_ROWS): void {
  for (const part of partsOf(groups, rows)) {
    withScratch(() => work(residentInts(part)));
    beat();
  }
}

/**
 * Groups and their running values: an index from identities to numbers, and accumulators over those numbers.
 * It only grows. A closed group is marked dead, and its memory is won back by copying the living to a new table.
 */
export class GroupTable {
  constructor(
    /** Holds all of the table's arrays. Releasing it ends the table. */
    readonly region: Region,
    private readonly index: GroupIndex,
    readonly lifetimes: Lifetimes,
    private readonly accumulators: Accumulators,
  ) {}

  get bytes(): number {
    return this.region.bytes;
  }

  get size(): number {
    return this.lifetimes.size;
  }

  get vectorRows(): number {
    return Math.min(VECTOR_ROWS, groupsPerParcel(this));
  }

  /** Takes identities, then arguments. Returns the group of each row. */
  addRows({ columns }: RecordBatch, position: number): Int32Array {
    const groups = this.assign(columns);
    this.accumulators.update(groups, columns.slice(this.index.width), position);
    return groups;
  }

  /** Takes what `export` gives. Returns the group of each row. */
  addGroups({ columns }: RecordBatch, position: number): Int32Array {
    const groups = this.assign(columns);
    this.accumulators.merge(groups, columns.slice(this.index.width), position);
    return groups;
  }

  /**
   * Joins the values of sessions that have met. It must come before any reading. Doing it once, at the end, makes the
   * order of floating-point additions independent of how rows were cut into vectors.
   */
  settle(): void {
    const { absorbed, survivors } = this.index.takeMerges?.() ?? {};
    if (!absorbed || !survivors) return;
    let from = 0;
    forEachVector(absorbed, (part) =>
      this.accumulators.merge(survivors.subarray(from, (from += part.length)), this.accumulators.states(part), 0),
    );
  }

  /** Identities, then partial states. */
  export(groups: Int32Array): RecordBatch {
    return { length: groups.length, columns: [...this.identityOf(groups), ...this.accumulators.states(groups)] };
  }

  identityOf(groups: Int32Array): Vector[] {
    return this.index.identityOf(groups);
  }

  valuesOf(groups: Int32Array): Vector[] {
    return this.accumulators.values(groups);
  }

  assign(columns: readonly Vector[]): Int32Array {
    const groups = this.index.assign(columns);
    this.accumulators.reserve(this.lifetimes.size);
    return groups;
  }
}
