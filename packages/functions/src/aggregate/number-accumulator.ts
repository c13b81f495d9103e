import {
  dirtyBytes,
  dirtyInts,
  type Float64Vector,
  float64Vector,
  type Int64Vector,
  int64Vector,
  NO_BYTES,
  NO_INTS,
  type NumberVector,
  type Region,
  rowsWhere,
  runKernel,
  take,
  takeInts,
  type Vector,
} from '@tidemark/columnar';
import type { Accumulator } from './accumulator.ts';

/** Eight bytes for each group, and whether it has had a value. A partial result is just one more value. */
export abstract class NumberAccumulator implements Accumulator {
  protected values = NO_INTS;
  /** Marks the groups whose values have come to zero, which is also what a group with no value holds. */
  protected zeros = NO_BYTES;

  constructor(private readonly region: Region) {}

  /** Takes numbers of which none is null. */
  protected abstract add(groups: Int32Array, numbers: NumberVector): void;

  update(groups: Int32Array, [numbers]: readonly Vector[]): void {
    if (!numbers.nulls) return this.add(groups, numbers as NumberVector);
    const rows = rowsWhere(numbers.nulls, 0);
    this.add(takeInts(groups, rows), take(numbers as NumberVector, rows));
  }

  reserve(groupCount: number): void {
    this.values = this.region.grown(this.values, 2 * groupCount);
    this.zeros = this.region.grown(this.zeros, groupCount);
  }

  merge(groups: Int32Array, state: Vector): void {
    this.update(groups, [state]);
  }

  abstract state(groups: Int32Array): NumberVector;

  evaluate(groups: Int32Array): NumberVector {
    return this.state(groups);
  }

  protected longsOf(groups: Int32Array): Int64Vector {
    const [values, nulls] = [dirtyInts(2 * groups.length), dirtyBytes(groups.length)];
    const unseen = runKernel('takeHeld', [this.values, this.zeros, groups, groups.length], [values, nulls]);
    return int64Vector(values, unseen > 0 ? nulls : null);
  }

  protected doublesOf(groups: Int32Array): Float64Vector {
    const { values, nulls } = this.longsOf(groups);
    return float64Vector(new Float64Array(values.buffer, values.byteOffset, groups.length), nulls);
  }
}
