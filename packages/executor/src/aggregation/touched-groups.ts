import { keptInts, NO_INTS, type Region, runKernel } from '@tidemark/columnar';
import type { Lifetimes } from './lifetimes.ts';

/** The groups that have taken a row in this batch, as one bit for each. */
export class TouchedGroups {
  private marks = NO_INTS;
  private count = 0;

  constructor(
    private readonly region: Region,
    private readonly lifetimes: Lifetimes,
  ) {}

  add(groups: Int32Array): void {
    this.marks = this.region.grown(this.marks, 2 * Math.ceil(this.lifetimes.size / 64));
    this.count += runKernel('markTouched', [groups, groups.length], [this.marks]);
  }

  /** Empties the set, and returns those of its groups that are alive. */
  take(): Int32Array {
    if (this.count === 0) return NO_INTS;
    const { marks, count } = this;
    this.count = 0;
    return keptInts(count, (room) => runKernel('takeTouched', [marks.length / 2, this.lifetimes.ends], [marks, room]));
  }
}
