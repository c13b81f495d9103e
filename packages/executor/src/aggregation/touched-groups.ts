import { grown } from '@tidemark/columnar';

/** The groups that have taken a row in this batch, in the order in which they did. */
export class TouchedGroups {
  private marks = new Uint8Array(0);
  private list = new Int32Array(0);
  private count = 0;

  add(groups: Int32Array, groupCount: number): void {
    const marks = (this.marks = grown(this.marks, groupCount));
    const list = (this.list = grown(this.list, this.count + groups.length));
    let { count } = this;
    for (let row = 0; row < groups.length; row++) {
      const group = groups[row];
      list[count] = group;
      count += marks[group] ^ 1;
      marks[group] = 1;
    }
    this.count = count;
  }

  /** Empties the set. The result is valid until the next `add`. */
  take(keep: (group: number) => boolean): Int32Array {
    const { marks, list } = this;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      marks[list[i]] = 0;
      if (keep(list[i])) list[kept++] = list[i];
    }
    this.count = 0;
    return list.subarray(0, kept);
  }
}
