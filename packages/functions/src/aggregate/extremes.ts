import {
  compareDoubles,
  type Float64Vector,
  float64Vector,
  grown,
  type Int32Vector,
  int32Vector,
  type Int64Vector,
  int64Vector,
  isOrderable,
  layoutOf,
  structOf,
  structVector,
  takeDoubles,
  takeInts,
  takePairs,
  type Vector,
} from '@tidemark/columnar';
import { aggregate, type AggregateBinding, type Call, mismatch } from '../definition.ts';
import type { Accumulator } from './accumulator.ts';
import { PickAccumulator } from './pick-accumulator.ts';
import { Presence } from './presence.ts';

/** The greatest number of each group, or with a `sign` of -1 the least. */
class NumberExtreme implements Accumulator {
  private ints = new Int32Array(0);
  private doubles = new Float64Array(0);
  private readonly presence = new Presence();

  constructor(
    private readonly layout: 'int32' | 'int64' | 'float64',
    private readonly sign: 1 | -1,
  ) {}

  get bytes(): number {
    return this.ints.byteLength + this.doubles.byteLength + this.presence.bytes;
  }

  reserve(groupCount: number): void {
    if (this.layout === 'float64') this.doubles = grown(this.doubles, groupCount);
    else this.ints = grown(this.ints, this.layout === 'int64' ? 2 * groupCount : groupCount);
    this.presence.reserve(groupCount);
  }

  update(groups: Int32Array, [values]: readonly Vector[]): void {
    if (values.layout === 'int32') this.updateInts(groups, values);
    else if (values.layout === 'int64') this.updateLongs(groups, values);
    else this.updateDoubles(groups, values as Float64Vector);
  }

  merge(groups: Int32Array, state: Vector): void {
    this.update(groups, [state]);
  }

  state(groups: Int32Array): Vector {
    const nulls = this.presence.nullsOf(groups);
    if (this.layout === 'float64') return float64Vector(takeDoubles(this.doubles, groups), nulls);
    return this.layout === 'int64'
      ? int64Vector(takePairs(this.ints, groups), nulls)
      : int32Vector(takeInts(this.ints, groups), nulls);
  }

  evaluate(groups: Int32Array): Vector {
    return this.state(groups);
  }

  private updateInts(groups: Int32Array, { values, nulls }: Int32Vector): void {
    const { ints } = this;
    const { seen } = this.presence;
    // Inverting every bit reverses the order of integers.
    const flip = this.sign >> 1;
    for (let row = 0; row < groups.length; row++) {
      const group = groups[row];
      if ((nulls !== null && nulls[row] !== 0) || (seen[group] !== 0 && (values[row] ^ flip) <= (ints[group] ^ flip)))
        continue;
      ints[group] = values[row];
      seen[group] = 1;
    }
  }

  private updateLongs(groups: Int32Array, { values, nulls }: Int64Vector): void {
    const { ints, sign } = this;
    const { seen } = this.presence;
    for (let row = 0; row < groups.length; row++) {
      const group = groups[row];
      const order = values[2 * row + 1] - ints[2 * group + 1] || (values[2 * row] >>> 0) - (ints[2 * group] >>> 0);
      if ((nulls !== null && nulls[row] !== 0) || (seen[group] !== 0 && sign * order <= 0)) continue;
      ints[2 * group] = values[2 * row];
      ints[2 * group + 1] = values[2 * row + 1];
      seen[group] = 1;
    }
  }

  private updateDoubles(groups: Int32Array, { values, nulls }: Float64Vector): void {
    const { doubles, sign } = this;
    const { seen } = this.presence;
    for (let row = 0; row < groups.length; row++) {
      const group = groups[row];
      if (
        (nulls !== null && nulls[row] !== 0) ||
        (seen[group] !== 0 && compareDoubles(values[row], doubles[group]) !== sign)
      )
        continue;
      doubles[group] = values[row];
      seen[group] = 1;
    }
  }
}

function bindExtreme(call: Call, sign: 1 | -1): AggregateBinding {
  const [type] = call.types;
  if (!isOrderable(type)) throw mismatch(call, 'values that have an order');
  const layout = layoutOf(type);
  const accumulator = (): Accumulator =>
    layout === 'int32' || layout === 'int64' || layout === 'float64'
      ? new NumberExtreme(layout, sign)
      : new PickAccumulator({
          type: structOf([{ name: 'value', type }]),
          wins: (order) => sign * order > 0,
          candidates: ([values]) => structVector(values.length, [values], values.nulls),
        });
  return { returns: type, accumulator };
}

export const max = aggregate('max(col)', 'The greatest value.', (call) => bindExtreme(call, 1));

export const min = aggregate('min(col)', 'The least value.', (call) => bindExtreme(call, -1));
