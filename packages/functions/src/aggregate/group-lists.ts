import {
  blankVector,
  ColumnBuffer,
  type DataType,
  dense,
  grown,
  type ListVector,
  listVector,
  newInts,
  take,
  type Vector,
} from '@tidemark/columnar';

/** A list of values for each group. All values share one column, and a group is a chain of runs in it. */
export class GroupLists {
  private readonly values: ColumnBuffer;
  /** For each run: where it ends in `values` and the run before it in its group. It starts where the run before it here ends. */
  private runs = new Int32Array(2);
  /** Run 0 is the end of every chain. */
  private runCount = 1;
  private lastRuns = new Int32Array(0);
  private sizes = new Int32Array(0);

  constructor(type: DataType) {
    this.values = new ColumnBuffer(blankVector(type, 0));
  }

  get bytes(): number {
    return this.values.bytes + this.runs.byteLength + this.lastRuns.byteLength + this.sizes.byteLength;
  }

  reserve(groupCount: number): void {
    this.lastRuns = grown(this.lastRuns, groupCount);
    this.sizes = grown(this.sizes, groupCount);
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
    const { runs, lastRuns, sizes } = this;
    const offsets = newInts(groups.length + 1);
    for (let row = 0; row < groups.length; row++) offsets[row + 1] = offsets[row] + sizes[groups[row]];
    const places = newInts(offsets[groups.length]);
    for (let row = 0; row < groups.length; row++) {
      let at = offsets[row + 1];
      for (let run = lastRuns[groups[row]]; run !== 0; run = runs[2 * run + 1]) {
        const start = runs[2 * run - 2];
        for (let place = runs[2 * run] - 1; place >= start; place--) places[--at] = place;
      }
    }
    return listVector(take(this.values.view(), places), offsets.subarray(0, groups.length), offsets.subarray(1));
  }

  private addRuns(groups: Int32Array, values: Vector, ends: Int32Array | null): void {
    const { lastRuns, sizes } = this;
    const runs = (this.runs = grown(this.runs, 2 * (this.runCount + groups.length)));
    const base = this.values.length;
    let run = this.runCount;
    for (let row = 0; row < groups.length; row++, run++) {
      const group = groups[row];
      runs[2 * run] = base + (ends === null ? row + 1 : ends[row]);
      runs[2 * run + 1] = lastRuns[group];
      lastRuns[group] = run;
      sizes[group] += runs[2 * run] - runs[2 * run - 2];
    }
    this.runCount = run;
    this.values.append(values);
  }
}
