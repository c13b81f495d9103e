import {
  dirtyInts,
  type NumberVector,
  type Region,
  runKernel,
  int32Vector,
  int64Vector,
  isOrderable,
  layoutOf,
  structOf,
  structVector,
} from '@tidemark/columnar';
import { aggregate, type AggregateBinding, type Call, mismatch } from '../definition.ts';
import type { Accumulator } from './accumulator.ts';
import { PickAccumulator } from './pick-accumulator.ts';
import { NumberAccumulator } from './number-accumulator.ts';

/** The greatest number of each group, or with a `sign` of -1 the least. */
class NumberExtreme extends NumberAccumulator {
  constructor(
    region: Region,
    private readonly layout: NumberVector['layout'],
    private readonly sign: 1 | -1,
  ) {
    super(region);
  }

  protected add(groups: Int32Array, { values }: NumberVector): void {
    const [rows, flip, held] = [[groups, values, groups.length], this.sign >> 1, [this.values, this.zeros]];
    if (this.layout === 'float64') runKernel('extremeDoubles', [...rows, flip], held);
    else runKernel('extremeIntegers', [...rows, this.layout === 'int64', flip], held);
  }

  state(groups: Int32Array): NumberVector {
    if (this.layout === 'float64') return this.doublesOf(groups);
    const { values: held, nulls, length } = this.longsOf(groups);
    const isLong = this.layout === 'int64';
    const values = dirtyInts(isLong ? 2 * length : length);
    runKernel('readExtremes', [held, nulls, length, isLong, this.sign >> 1], [values]);
    return isLong ? int64Vector(values, nulls) : int32Vector(values, nulls);
  }
}

function bindExtreme(call: Call, sign: 1 | -1): AggregateBinding {
  const [type] = call.types;
  if (!isOrderable(type)) throw mismatch(call, 'values that have an order');
  const layout = layoutOf(type);
  const accumulator = (region: Region): Accumulator =>
    layout === 'int32' || layout === 'int64' || layout === 'float64'
      ? new NumberExtreme(region, layout, sign)
      : new PickAccumulator(region, {
          type: structOf([{ name: 'value', type }]),
          wins: (order) => sign * order > 0,
          candidates: ([values]) => structVector(values.length, [values], values.nulls),
        });
  return { returns: type, accumulator };
}

function bindByRank(call: Call, sign: 1 | -1): AggregateBinding {
  const [type, rankType] = call.types;
  if (!isOrderable(rankType)) throw mismatch(call, 'a value, and a rank that has an order');
  const accumulator = (region: Region): Accumulator =>
    new PickAccumulator(region, {
      type: structOf([
        { name: 'rank', type: rankType },
        { name: 'value', type },
      ]),
      // As in Spark, the later row wins a tie.
      wins: (order) => sign * order >= 0,
      candidates: ([values, ranks]) => structVector(values.length, [ranks, values], ranks.nulls),
    });
  return { returns: type, accumulator };
}

export const maxBy = aggregate('max_by(col, ord)', 'The value in the row where `ord` is greatest.', (call) =>
  bindByRank(call, 1),
);

export const minBy = aggregate('min_by(col, ord)', 'The value in the row where `ord` is least.', (call) =>
  bindByRank(call, -1),
);

export const max = aggregate('max(col)', 'The greatest value.', (call) => bindExtreme(call, 1));

export const min = aggregate('min(col)', 'The least value.', (call) => bindExtreme(call, -1));
