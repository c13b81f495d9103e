import {
  ColumnBuffer,
  type DataType,
  type Region,
  NO_INTS,
  isNull,
  newInts,
  nullVector,
  rowComparator,
  type StructType,
  type StructVector,
  take,
  takeInts,
  type Vector,
  withNulls,
} from '@tidemark/columnar';
import type { Accumulator } from './accumulator.ts';

export interface Pick {
  /** A candidate. Its first field ranks it, and its last is the result; they may be the same. */
  readonly type: StructType;
  /** Whether a candidate replaces the one held, given how their ranks compare. */
  wins(order: number): boolean;
  /** Rows as candidates. A null one does not take part. */
  candidates(args: readonly Vector[], position: number): StructVector;
  /** Moves the positions in partial results, where ranks are positions. */
  rebase?(state: StructVector, position: number): StructVector;
}

/** Keeps the best-ranked row of each group, of any type, without making an object of it. */
export class PickAccumulator implements Accumulator {
  /** Winners, some of them since beaten. Row 0 is null, for the groups that have none. */
  private held: ColumnBuffer;
  private heldRows = NO_INTS;
  /** While a vector is merged: the group's best row in it, plus one. */
  private leaders = NO_INTS;
  private groupCount = 0;
  private readonly rankType: DataType;

  constructor(
    private readonly region: Region,
    private readonly pick: Pick,
  ) {
    this.rankType = pick.type.fields[0].type;
    this.held = this.emptyBuffer();
  }

  reserve(groupCount: number): void {
    this.groupCount = groupCount;
    this.heldRows = this.region.grown(this.heldRows, groupCount);
    this.leaders = this.region.grown(this.leaders, groupCount);
  }

  update(groups: Int32Array, args: readonly Vector[], position: number): void {
    this.consider(groups, this.pick.candidates(args, position));
  }

  merge(groups: Int32Array, state: Vector, position: number): void {
    this.consider(groups, this.pick.rebase?.(state as StructVector, position) ?? (state as StructVector));
  }

  state(groups: Int32Array): StructVector {
    return take(this.held.view() as StructVector, takeInts(this.heldRows, groups));
  }

  evaluate(groups: Int32Array): Vector {
    const { fields, nulls } = this.state(groups);
    return withNulls(fields[fields.length - 1], nulls);
  }

  private consider(groups: Int32Array, candidates: StructVector): void {
    const { heldRows, leaders, rankType, pick } = this;
    const [ranks] = candidates.fields;
    const withLeader = rowComparator(rankType, ranks, ranks);
    const withHeld = rowComparator(rankType, ranks, (this.held.view() as StructVector).fields[0]);
    for (let row = 0; row < groups.length; row++) {
      if (isNull(candidates, row)) continue;
      const group = groups[row];
      const leader = leaders[group] - 1;
      const wins =
        leader >= 0
          ? pick.wins(withLeader(row, leader))
          : heldRows[group] === 0 || pick.wins(withHeld(row, heldRows[group]));
      if (wins) leaders[group] = row + 1;
    }
    const winners = newInts(groups.length);
    let count = 0;
    for (let row = 0; row < groups.length; row++) {
      if (leaders[groups[row]] !== row + 1) continue;
      leaders[groups[row]] = 0;
      heldRows[groups[row]] = this.held.length + count;
      winners[count++] = row;
    }
    this.held.append(take(candidates, winners.subarray(0, count)));
    if (this.held.length > 2 * this.groupCount + 4096) this.dropBeaten();
  }

  private dropBeaten(): void {
    const rows = this.heldRows.subarray(0, this.groupCount);
    const current = take(this.held.view(), rows);
    const beaten = this.held;
    this.held = this.emptyBuffer();
    this.held.append(current);
    beaten.free();
    rows.forEach((row, group) => (rows[group] = row === 0 ? 0 : group + 1));
  }

  private emptyBuffer(): ColumnBuffer {
    const none = nullVector(this.pick.type, 1);
    const buffer = new ColumnBuffer(none, this.region);
    buffer.append(none);
    return buffer;
  }
}
