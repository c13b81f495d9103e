import {
  BIGINT,
  BOOLEAN,
  anyNull,
  getNumber,
  grown,
  type Int64Vector,
  int64Vector,
  newInts,
  setNumber,
  type Vector,
} from '@tidemark/columnar';
import { aggregate } from '../definition.ts';
import { truthMask } from '../scalar/conditionals.ts';
import type { Accumulator } from './accumulator.ts';

export class CountAccumulator implements Accumulator {
  private counts = new Float64Array(0);

  /** `skipped` marks the rows that do not count. */
  constructor(private readonly skipped: (args: readonly Vector[]) => Uint8Array | null = anyNull) {}

  get bytes(): number {
    return this.counts.byteLength;
  }

  reserve(groupCount: number): void {
    this.counts = grown(this.counts, groupCount);
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    const { counts } = this;
    const skipped = this.skipped(args);
    if (skipped) for (let row = 0; row < groups.length; row++) counts[groups[row]] += skipped[row] ^ 1;
    else for (let row = 0; row < groups.length; row++) counts[groups[row]]++;
  }

  merge(groups: Int32Array, state: Vector): void {
    const { counts } = this;
    const { values } = state as Int64Vector;
    for (let row = 0; row < groups.length; row++) counts[groups[row]] += getNumber(values, row);
  }

  state(groups: Int32Array): Int64Vector {
    const { counts } = this;
    const values = newInts(2 * groups.length);
    for (let row = 0; row < groups.length; row++) setNumber(values, row, counts[groups[row]]);
    return int64Vector(values);
  }

  evaluate(groups: Int32Array): Int64Vector {
    return this.state(groups);
  }
}

export const count = aggregate(
  'count(col, ...cols)',
  "The number of rows in which no argument is null. `count('*')` counts all.",
  () => ({
    returns: BIGINT,
    accumulator: () => new CountAccumulator(),
  }),
);

export const countIf = aggregate('count_if(col)', 'The number of rows in which the condition is true.', () => ({
  takes: [BOOLEAN],
  returns: BIGINT,
  accumulator: () => new CountAccumulator(([condition]) => truthMask(condition).map((holds) => holds ^ 1)),
}));
