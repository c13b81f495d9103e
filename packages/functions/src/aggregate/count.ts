import {
  BIGINT,
  BOOLEAN,
  anyNull,
  takePairs,
  type Region,
  NO_INTS,
  runKernel,
  type Int64Vector,
  int64Vector,
  type Vector,
} from '@tidemark/columnar';
import { aggregate } from '../definition.ts';
import { truthMask } from '../scalar/conditionals.ts';
import type { Accumulator } from './accumulator.ts';

export class CountAccumulator implements Accumulator {
  private counts = NO_INTS;

  /** `skipped` marks the rows that do not count. */
  constructor(
    private readonly region: Region,
    private readonly skipped: (args: readonly Vector[]) => Uint8Array | null = anyNull,
  ) {}

  reserve(groupCount: number): void {
    this.counts = this.region.grown(this.counts, 2 * groupCount);
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    runKernel('countRows', [groups, this.skipped(args), groups.length], [this.counts]);
  }

  merge(groups: Int32Array, state: Vector): void {
    runKernel('mergeCounts', [groups, (state as Int64Vector).values, groups.length], [this.counts]);
  }

  state(groups: Int32Array): Int64Vector {
    return int64Vector(takePairs(this.counts, groups));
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
    accumulator: (region) => new CountAccumulator(region),
  }),
);

export const countIf = aggregate('count_if(col)', 'The number of rows in which the condition is true.', () => ({
  takes: [BOOLEAN],
  returns: BIGINT,
  accumulator: (region) =>
    new CountAccumulator(region, ([condition]) => truthMask(condition).map((holds) => holds ^ 1)),
}));
