import { type Region, NO_BYTES, runKernel, newBytes } from '@tidemark/columnar';

/** Which groups have seen a value. The others give null. */
export class Presence {
  seen = NO_BYTES;

  constructor(private readonly region: Region) {}

  reserve(groupCount: number): void {
    this.seen = this.region.grown(this.seen, groupCount);
  }

  nullsOf(groups: Int32Array): Uint8Array | null {
    const nulls = newBytes(groups.length);
    return runKernel('markUnseen', [groups, groups.length, this.seen], [nulls]) > 0 ? nulls : null;
  }
}
