import {
  BIGINT,
  decimalOf,
  type DecimalType,
  divideRounded,
  DOUBLE,
  type Float64Vector,
  float64Vector,
  getNumber,
  type Region,
  runKernel,
  type Int64Vector,
  isFloating,
  MAX_PRECISION,
  type NumberVector,
  rescale,
  structOf,
  type StructVector,
  structVector,
  type Vector,
} from '@tidemark/columnar';
import { numericType } from '../coercion.ts';
import { aggregate, type AggregateBinding, type Call } from '../definition.ts';
import { fitDecimal, overflow } from '../scalar/number-arithmetic.ts';
import type { Accumulator } from './accumulator.ts';
import { CountAccumulator } from './count.ts';
import { NumberAccumulator } from './number-accumulator.ts';
import { RowAccumulator } from './row-accumulator.ts';

class LongSum extends NumberAccumulator {
  constructor(
    region: Region,
    private readonly wraps: boolean,
  ) {
    super(region);
  }

  protected add(groups: Int32Array, { values, layout }: NumberVector): void {
    const hasWrapped = runKernel(
      'sumIntegers',
      [groups, values, groups.length, layout === 'int64'],
      [this.values, this.zeros],
    );
    if (hasWrapped && !this.wraps) throw overflow('sum');
  }

  state(groups: Int32Array): Int64Vector {
    return this.longsOf(groups);
  }
}

/** Takes integers as they are, which spares a cast of every row. */
class DoubleSum extends NumberAccumulator {
  protected add(groups: Int32Array, { values, layout }: NumberVector): void {
    runKernel(
      'sumDoubles',
      [groups, values, groups.length, layout === 'int64', layout === 'float64'],
      [this.values, this.zeros],
    );
  }

  state(groups: Int32Array): Float64Vector {
    return this.doublesOf(groups);
  }
}

class Mean implements Accumulator {
  private readonly sum: DoubleSum;
  private readonly count: CountAccumulator;

  constructor(region: Region) {
    this.sum = new DoubleSum(region);
    this.count = new CountAccumulator(region);
  }

  reserve(groupCount: number): void {
    this.sum.reserve(groupCount);
    this.count.reserve(groupCount);
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    this.sum.update(groups, args);
    this.count.update(groups, args);
  }

  merge(groups: Int32Array, state: Vector): void {
    const [sums, counts] = (state as StructVector).fields;
    this.sum.merge(groups, sums);
    this.count.merge(groups, counts);
  }

  state(groups: Int32Array): Vector {
    return structVector(groups.length, [this.sum.state(groups), this.count.state(groups)]);
  }

  evaluate(groups: Int32Array): Vector {
    const { values, nulls } = this.sum.state(groups);
    const counts = this.count.evaluate(groups).values;
    for (let row = 0; row < values.length; row++) values[row] /= getNumber(counts, row);
    return float64Vector(values, nulls);
  }
}

type DecimalTotal = readonly [sum: bigint | null, count: bigint];

/** A sum that has overflowed with ANSI off stays null. */
function bindDecimalTotal(
  call: Call,
  type: DecimalType,
  returns: DecimalType,
  finish: (sum: bigint, count: bigint) => bigint,
): AggregateBinding {
  const widest = decimalOf(MAX_PRECISION, type.scale);
  const accumulator = (region: Region): Accumulator =>
    new RowAccumulator<DecimalTotal>(region, {
      takes: [type],
      stateType: structOf([
        { name: 'sum', type: widest },
        { name: 'count', type: BIGINT },
      ]),
      returns,
      lift: (value: bigint) => [value, 1n],
      merge: ([a, countA], [b, countB]) => [
        a === null || b === null ? null : fitDecimal(a + b, widest, call.ansi),
        countA + countB,
      ],
      finish: ([total, count]) => (total === null ? null : fitDecimal(finish(total, count), returns, call.ansi)),
    });
  return { returns, accumulator };
}

function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalOf(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

export const sum = aggregate(
  'sum(col)',
  'The sum: an exact bigint for integers, an exact decimal for decimals, and otherwise a double.',
  (call) => {
    const [given] = call.types;
    if (given.kind === 'duration') return { returns: given, accumulator: (region) => new LongSum(region, false) };
    const type = numericType(call);
    if (type.kind === 'decimal')
      return bindDecimalTotal(call, type, boundedDecimal(type.precision + 10, type.scale), (total) => total);
    if (isFloating(type)) return { takes: [type], returns: DOUBLE, accumulator: (region) => new DoubleSum(region) };
    return { returns: BIGINT, accumulator: (region) => new LongSum(region, !call.ansi) };
  },
);

export const avg = aggregate(
  'avg(col)',
  'The mean.',
  (call) => {
    const type = numericType(call);
    if (type.kind !== 'decimal') return { takes: [type], returns: DOUBLE, accumulator: (region) => new Mean(region) };
    const returns = boundedDecimal(type.precision + 4, type.scale + 4);
    return bindDecimalTotal(call, type, returns, (total, count) =>
      divideRounded(rescale(total, type.scale, returns.scale), count),
    );
  },
  { aliases: ['mean'] },
);
