import { type Int64Vector, type Keys, KeyTable, newInts, type Region, rowRange, type Vector } from '@tidemark/columnar';
import type { GroupIndex } from './group-table.ts';
import type { Lifetimes } from './lifetimes.ts';

/** One group for each key. A closed key stays in the table unharmed, since any further row for it is late. */
export class KeyIndex implements GroupIndex {
  readonly width = 1;
  private readonly keys: KeyTable;

  /** `endsOf` gives the time at which each key's group closes. Without it, or where that is null, none ever does. */
  constructor(
    region: Region,
    private readonly lifetimes: Lifetimes,
    private readonly endsOf?: (keys: Keys) => Int64Vector,
  ) {
    this.keys = new KeyTable(region);
  }

  assign([keys]: readonly Vector[]): Int32Array {
    const { lifetimes } = this;
    // With no grouping key, every row's is empty, and all are in the one group.
    if (lifetimes.size > 0 && (keys as Keys).items.length === 0) return newInts(keys.length);
    const groups = this.keys.intern(keys as Keys);
    const added = this.keys.size - lifetimes.size;
    if (added > 0) lifetimes.add(added, this.endsOf?.(this.keys.keysOf(rowRange(lifetimes.size, this.keys.size))));
    return groups;
  }

  identityOf(groups: Int32Array): Vector[] {
    return [this.keys.keysOf(groups)];
  }
}
