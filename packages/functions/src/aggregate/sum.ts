import {
  BIGINT,
  type DataType,
  decimalOf,
  type DecimalType,
  divideRounded,
  DOUBLE,
  type Float64Vector,
  float64Vector,
  getNumber,
  grown,
  type Int32Vector,
  type Int64Vector,
  int64Vector,
  isFloating,
  isInterval,
  MAX_PRECISION,
  newBytes,
  newDoubles,
  type NumberVector,
  rescale,
  structOf,
  type StructVector,
  structVector,
  takeDoubles,
  takePairs,
  usedNulls,
  type Vector,
  withNulls,
} from '@tidemark/columnar';
import { numericType } from '../coercion.ts';
import { aggregate, type AggregateBinding, type Call } from '../definition.ts';
import { fitDecimal, overflow } from '../scalar/number-arithmetic.ts';
import type { Accumulator } from './accumulator.ts';
import { CountAccumulator } from './count.ts';
import { Presence } from './presence.ts';
import { RowAccumulator } from './row-accumulator.ts';

/** Adds 32-bit and 64-bit integers into exact 64-bit sums, a word at a time. */
class LongSum implements Accumulator {
  private sums = new Int32Array(0);
  private readonly presence = new Presence();

  constructor(private readonly wraps: boolean) {}

  get bytes(): number {
    return this.sums.byteLength + this.presence.bytes;
  }

  reserve(groupCount: number): void {
    this.sums = grown(this.sums, 2 * groupCount);
    this.presence.reserve(groupCount);
  }

  update(groups: Int32Array, [addends]: readonly Vector[]): void {
    const { sums } = this;
    const { seen } = this.presence;
    const { values, nulls, layout } = addends as Int32Vector | Int64Vector;
    const isLong = layout === 'int64';
    let overflows = 0;
    for (let row = 0; row < groups.length; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const group = groups[row];
      const low = isLong ? values[2 * row] : values[row];
      const high = isLong ? values[2 * row + 1] : low >> 31;
      const oldLow = sums[2 * group];
      const oldHigh = sums[2 * group + 1];
      const newLow = (oldLow + low) | 0;
      const newHigh = (oldHigh + high + (((oldLow & low) | ((oldLow | low) & ~newLow)) >>> 31)) | 0;
      // A sum has overflowed when its sign differs from that of both addends.
      overflows |= (oldHigh ^ newHigh) & (high ^ newHigh);
      sums[2 * group] = newLow;
      sums[2 * group + 1] = newHigh;
      seen[group] = 1;
    }
    if (overflows < 0 && !this.wraps) throw overflow('sum');
  }

  merge(groups: Int32Array, state: Vector): void {
    this.update(groups, [state]);
  }

  state(groups: Int32Array): Vector {
    return int64Vector(takePairs(this.sums, groups), this.presence.nullsOf(groups));
  }

  evaluate(groups: Int32Array): Vector {
    return this.state(groups);
  }
}

/** Takes integers as they are, which spares a cast of every row. */
class DoubleSum implements Accumulator {
  private sums = new Float64Array(0);
  private readonly presence = new Presence();

  get bytes(): number {
    return this.sums.byteLength + this.presence.bytes;
  }

  reserve(groupCount: number): void {
    this.sums = grown(this.sums, groupCount);
    this.presence.reserve(groupCount);
  }

  update(groups: Int32Array, [addends]: readonly Vector[]): void {
    const { sums } = this;
    const { seen } = this.presence;
    const { values, nulls } = asDoubles(addends as NumberVector);
    for (let row = 0; row < groups.length; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      sums[groups[row]] += values[row];
      seen[groups[row]] = 1;
    }
  }

  merge(groups: Int32Array, state: Vector): void {
    this.update(groups, [state]);
  }

  state(groups: Int32Array): Float64Vector {
    return float64Vector(takeDoubles(this.sums, groups), this.presence.nullsOf(groups));
  }

  evaluate(groups: Int32Array): Float64Vector {
    return this.state(groups);
  }
}

function asDoubles(vector: NumberVector): Float64Vector {
  if (vector.layout === 'float64') return vector;
  const doubles = newDoubles(vector.length);
  if (vector.layout === 'int32') doubles.set(vector.values);
  else for (let row = 0; row < doubles.length; row++) doubles[row] = getNumber(vector.values, row);
  return float64Vector(doubles, vector.nulls);
}

class Mean implements Accumulator {
  private readonly sum = new DoubleSum();
  private readonly count = new CountAccumulator();

  get bytes(): number {
    return this.sum.bytes + this.count.bytes;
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
    const { values, nulls } = this.sum.evaluate(groups);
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
  const accumulator = (): Accumulator =>
    new RowAccumulator<DecimalTotal>({
      types: [type],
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
    if (given.kind === 'duration') return { returns: given, accumulator: () => new LongSum(false) };
    const type = numericType(call);
    if (type.kind === 'decimal')
      return bindDecimalTotal(call, type, boundedDecimal(type.precision + 10, type.scale), (total) => total);
    if (isFloating(type)) return { takes: [type], returns: DOUBLE, accumulator: () => new DoubleSum() };
    return { returns: BIGINT, accumulator: () => new LongSum(!call.ansi) };
  },
);

export const avg = aggregate(
  'avg(col)',
  'The mean.',
  (call) => {
    const type = numericType(call);
    if (type.kind !== 'decimal') return { takes: [type], returns: DOUBLE, accumulator: () => new Mean() };
    const returns = boundedDecimal(type.precision + 4, type.scale + 4);
    return bindDecimalTotal(call, type, returns, (total, count) =>
      divideRounded(rescale(total, type.scale, returns.scale), count),
    );
  },
  { aliases: ['mean'] },
);
