import {
  blankVector,
  ColumnBuffer,
  type DataType,
  dense,
  encodeKeys,
  type Float64Vector,
  float64Vector,
  INT,
  int32Vector,
  type Int32Vector,
  KeyTable,
  type ListVector,
  listVector,
  newDoubles,
  NO_DOUBLES,
  type Region,
  rowComparator,
  rowRange,
  rowsOfItems,
  rowsOfNewKeys,
  rowsWhere,
  type StructVector,
  structVector,
  take,
  takeInts,
  type Value,
  valueReader,
  type Vector,
  vectorOf,
} from '@tidemark/columnar';
import type { AggregateBinding } from '../definition.ts';
import type { Accumulator } from './accumulator.ts';
import { GroupLists } from './group-lists.ts';

/** A group's distinct values from the least up, and how often each came. */
export interface Tally {
  readonly counts: readonly number[];
  valueAt(index: number): Value;
}

/** A group with no value gives null. */
export function tallied(type: DataType, returns: DataType, finish: (tally: Tally) => Value): AggregateBinding {
  const accumulator = (region: Region): Accumulator => new TallyAccumulator(region, type, returns, finish);
  return { takes: [type], returns, holdsValues: true, accumulator };
}

/** One table numbers the (group, value) pairs, and a group is a list of those numbers. Its state is a list of values and counts. */
class TallyAccumulator implements Accumulator {
  private readonly pairs: KeyTable;
  private readonly lists: GroupLists;
  private readonly values: ColumnBuffer;
  private counts = NO_DOUBLES;

  constructor(
    private readonly region: Region,
    private readonly type: DataType,
    private readonly returns: DataType,
    private readonly finish: (tally: Tally) => Value,
  ) {
    this.pairs = new KeyTable(region);
    this.lists = new GroupLists(region, INT);
    this.values = new ColumnBuffer(blankVector(type, 0), region);
  }

  reserve(groupCount: number): void {
    this.lists.reserve(groupCount);
  }

  update(groups: Int32Array, [values]: readonly Vector[]): void {
    if (!values.nulls) return this.add(groups, values, newDoubles(groups.length).fill(1));
    const present = rowsWhere(values.nulls, 0);
    this.update(takeInts(groups, present), [{ ...take(values, present), nulls: null }]);
  }

  merge(groups: Int32Array, state: Vector): void {
    const lists = dense(state as ListVector);
    const [values, counts] = (lists.items as StructVector).fields as [Vector, Float64Vector];
    this.add(takeInts(groups, rowsOfItems(lists)), values, counts.values);
  }

  state(groups: Int32Array): ListVector {
    const { items, starts, ends } = this.lists.listsOf(groups);
    const fields = [this.values.view(), float64Vector(this.counts)].map((column) =>
      take(column, (items as Int32Vector).values),
    );
    return listVector(structVector(items.length, fields), starts, ends);
  }

  evaluate(groups: Int32Array): Vector {
    const { items, starts, ends } = this.state(groups);
    const [values, counts] = (items as StructVector).fields as [Vector, Float64Vector];
    const [compare, read] = [rowComparator(this.type, values, values), valueReader(values, this.type)];
    const results = Array.from(starts, (start, row) => {
      if (start === ends[row]) return null;
      const order = Array.from(rowRange(start, ends[row])).sort(compare);
      return this.finish({ counts: order.map((item) => counts.values[item]), valueAt: (index) => read(order[index]) });
    });
    return vectorOf(this.returns, results);
  }

  private add(groups: Int32Array, values: Vector, counts: Float64Array): void {
    const known = this.pairs.size;
    const numbers = this.pairs.intern(encodeKeys([int32Vector(groups), values], groups.length));
    const rows = rowsOfNewKeys(numbers, known);
    this.lists.push(takeInts(groups, rows), int32Vector(rowRange(known, this.pairs.size)));
    this.values.append(take(values, rows));
    const totals = (this.counts = this.region.grown(this.counts, this.pairs.size));
    for (let row = 0; row < numbers.length; row++) totals[numbers[row]] += counts[row];
  }
}
