import { grown, newBytes, usedNulls } from '@tidemark/columnar';

/** Which groups have seen a value. The others give null. */
export class Presence {
  seen = new Uint8Array(0);

  get bytes(): number {
    return this.seen.length;
  }

  reserve(groupCount: number): void {
    this.seen = grown(this.seen, groupCount);
  }

  nullsOf(groups: Int32Array): Uint8Array | null {
    const { seen } = this;
    const nulls = newBytes(groups.length);
    for (let row = 0; row < groups.length; row++) nulls[row] = seen[groups[row]] ^ 1;
    return usedNulls(nulls);
  }
}
