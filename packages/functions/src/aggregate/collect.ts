import {
  arrayOf,
  type DataType,
  dense,
  DOUBLE,
  encodeKeys,
  type Float64Vector,
  int32Vector,
  isOrderable,
  KeyTable,
  type ListVector,
  listVector,
  rowRange,
  rowsOfItems,
  rowsOfNewKeys,
  type Region,
  rowsWhere,
  structOf,
  type StructVector,
  structVector,
  take,
  takeInts,
  type Vector,
} from '@tidemark/columnar';
import { aggregate, mismatch } from '../definition.ts';
import type { Accumulator } from './accumulator.ts';
import { GroupLists } from './group-lists.ts';
import { movedPositions, positionsFrom } from './positions.ts';

/** The values of each group in the order in which they are given, which is that of arrival. */
export class ListAccumulator implements Accumulator {
  protected readonly lists: GroupLists;

  constructor(region: Region, type: DataType) {
    this.lists = new GroupLists(region, type);
  }

  reserve(groupCount: number): void {
    this.lists.reserve(groupCount);
  }

  update(groups: Int32Array, [values]: readonly Vector[], _position: number): void {
    if (!values.nulls) return this.push(groups, values);
    const present = rowsWhere(values.nulls, 0);
    this.push(takeInts(groups, present), { ...take(values, present), nulls: null });
  }

  merge(groups: Int32Array, state: Vector, _position: number): void {
    this.lists.extend(groups, state as ListVector);
  }

  state(groups: Int32Array): ListVector {
    return this.lists.listsOf(groups);
  }

  evaluate(groups: Int32Array): ListVector {
    return this.state(groups);
  }

  protected push(groups: Int32Array, values: Vector): void {
    this.lists.push(groups, values);
  }
}

/** For panes and sessions, which merge out of arrival order: each value keeps its position, and is sorted by it at the end. */
class PositionedListAccumulator extends ListAccumulator {
  constructor(region: Region, type: DataType) {
    super(
      region,
      structOf([
        { name: 'position', type: DOUBLE },
        { name: 'value', type },
      ]),
    );
  }

  override update(groups: Int32Array, [values]: readonly Vector[], position: number): void {
    super.update(
      groups,
      [structVector(values.length, [positionsFrom(position, values.length), values], values.nulls)],
      position,
    );
  }

  override merge(groups: Int32Array, state: Vector, position: number): void {
    const { items, starts, ends } = dense(state as ListVector);
    const [positions, values] = (items as StructVector).fields;
    super.merge(
      groups,
      listVector(structVector(items.length, [movedPositions(positions, position), values]), starts, ends),
      position,
    );
  }

  override evaluate(groups: Int32Array): ListVector {
    const { items, starts, ends } = this.state(groups);
    const [{ values: positions }, values] = (items as StructVector).fields as [Float64Vector, Vector];
    const order = rowRange(0, items.length);
    for (let row = 0; row < groups.length; row++) {
      let sorted = starts[row] + 1;
      while (sorted < ends[row] && positions[sorted - 1] < positions[sorted]) sorted++;
      if (sorted < ends[row]) order.subarray(starts[row], ends[row]).sort((a, b) => positions[a] - positions[b]);
    }
    return listVector(take(values, order), starts, ends);
  }
}

/** The distinct values of each group. One table of (group, value) pairs tells which are new. */
export class SetAccumulator extends ListAccumulator {
  private readonly pairs: KeyTable;

  constructor(region: Region, type: DataType) {
    super(region, type);
    this.pairs = new KeyTable(region);
  }

  override merge(groups: Int32Array, state: Vector): void {
    const lists = dense(state as ListVector);
    this.push(takeInts(groups, rowsOfItems(lists)), lists.items);
  }

  protected override push(groups: Int32Array, values: Vector): void {
    const known = this.pairs.size;
    const numbers = this.pairs.intern(encodeKeys([int32Vector(groups), values], groups.length));
    const rows = rowsOfNewKeys(numbers, known);
    super.push(takeInts(groups, rows), take(values, rows));
  }
}

export const collectList = aggregate(
  'collect_list(col)',
  'The values that are not null, in the order of their arrival.',
  ({ types: [type] }) => ({
    returns: arrayOf(type),
    holdsValues: true,
    accumulator: (region, inOrder) =>
      inOrder ? new ListAccumulator(region, type) : new PositionedListAccumulator(region, type),
  }),
  { aliases: ['array_agg'], display: ([value]) => `collect_list(${value})` },
);

export const collectSet = aggregate(
  'collect_set(col)',
  'The distinct values that are not null, in no stated order.',
  (call) => {
    const [type] = call.types;
    if (!isOrderable(type)) throw mismatch(call, 'values that hold no map');
    return { returns: arrayOf(type), holdsValues: true, accumulator: (region) => new SetAccumulator(region, type) };
  },
);
