import {
  blankVector,
  ColumnBuffer,
  type DataType,
  dense,
  dirtyInts,
  type Region,
  NO_INTS,
  runKernel,
  type ListVector,
  listVector,
  newInts,
  take,
  takeInts,
  toScratch,
  type Vector,
} from '@tidemark/columnar';

/** A list of values for each group. All values share one column, and a group is a chain of runs in it. */
export class GroupLists {
  private readonly values: ColumnBuffer;
  /** For each run: where it ends in `values` and the run before it in its group. It starts where the run before it here ends. */
  private runs = NO_INTS;
  /** Run 0 is the end of every chain. */
  private runCount = 1;
  private lastRuns = NO_INTS;
  private sizes = NO_INTS;

  constructor(
    private readonly region: Region,
    type: DataType,
  ) {
    this.values = new ColumnBuffer(blankVector(type, 0), region);
  }

  reserve(groupCount: number): void {
    this.lastRuns = this.region.grown(this.lastRuns, groupCount);
    this.sizes = this.region.grown(this.sizes, groupCount);
  }

  /** Adds one value to each row's group. */
  push(groups: Int32Array, values: Vector): void {
    this.addRuns(groups, values, null);
  }

  /** Adds a whole list to each row's group. */
  extend(groups: Int32Array, lists: ListVector): void {
    const { items, ends } = dense(lists);
    this.addRuns(groups, items, ends);
  }

  listsOf(groups: Int32Array): ListVector {
    const { length } = groups;
    const offsets = newInts(length + 1);
    offsets[length] = runKernel('offsetsOf', [takeInts(this.sizes, groups), length], [offsets]);
    const [places, cursors] = [dirtyInts(offsets[length]), toScratch(offsets.subarray(1))];
    const { runs, runCount } = this;
    const chains = takeInts(this.lastRuns, groups);
    // A sweep visits every run, so it pays only where much is wanted.
    const isSwept =
      2 * places.length >= runCount &&
      runKernel('sweepRuns', [runs, runCount, length, chains, cursors], [newInts(runCount), places]);
    if (!isSwept) runKernel('listRuns', [runs, length], [chains, cursors, places]);
    return listVector(take(this.values.view(), places), offsets.subarray(0, length), offsets.subarray(1));
  }

  private addRuns(groups: Int32Array, values: Vector, ends: Int32Array | null): void {
    this.runs = this.region.grown(this.runs, 2 * (this.runCount + groups.length));
    runKernel(
      'addRuns',
      [groups, ends, groups.length, this.values.length, this.runCount],
      [this.runs, this.lastRuns, this.sizes],
    );
    this.runCount += groups.length;
    this.values.append(values);
  }
}
