import {
  type Float64Vector,
  float64Vector,
  type Int64Vector,
  int64Vector,
  NO_INTS,
  type NumberVector,
  type Region,
  takePairs,
  type Vector,
} from '@tidemark/columnar';
import type { Accumulator } from './accumulator.ts';
import { Presence } from './presence.ts';

/** Eight bytes for each group, and whether it has had a value. A partial result is just one more value. */
export abstract class NumberAccumulator implements Accumulator {
  protected values = NO_INTS;
  protected readonly presence: Presence;

  constructor(private readonly region: Region) {
    this.presence = new Presence(region);
  }

  abstract update(groups: Int32Array, args: readonly Vector[]): void;

  reserve(groupCount: number): void {
    this.values = this.region.grown(this.values, 2 * groupCount);
    this.presence.reserve(groupCount);
  }

  merge(groups: Int32Array, state: Vector): void {
    this.update(groups, [state]);
  }

  abstract state(groups: Int32Array): NumberVector;

  evaluate(groups: Int32Array): NumberVector {
    return this.state(groups);
  }

  protected longsOf(groups: Int32Array): Int64Vector {
    return int64Vector(takePairs(this.values, groups), this.presence.nullsOf(groups));
  }

  protected doublesOf(groups: Int32Array): Float64Vector {
    const { values, nulls } = this.longsOf(groups);
    return float64Vector(new Float64Array(values.buffer, values.byteOffset, groups.length), nulls);
  }
}
