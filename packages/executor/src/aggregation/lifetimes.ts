import { getNumber, type Int64Vector, keptInts, NO_INTS, type Region, runKernel } from '@tidemark/columnar';

const BLOCK_GROUPS = 256;
/** No watermark gets this far. The marks for dead groups and for those with no end lie past it. */
const NEVER_MS = 9e15;

/**
 * Which groups are alive, and the time at which each ends.
 *
 * Groups are numbered as they arrive, so neighbours end at about the same time. Keeping the earliest end in each block
 * of 256 lets a batch skip every block in which nothing closes.
 */
export class Lifetimes {
  /** Group numbers given out, and how many of those are alive. */
  size = 0;
  alive = 0;
  closedUpToMs = -Infinity;
  /** A 64-bit time for each group, and for each block. */
  ends = NO_INTS;
  blocks = NO_INTS;

  constructor(private readonly region: Region) {}

  reserve(more: number): void {
    this.ends = this.region.grown(this.ends, 2 * (this.size + more));
    this.blocks = this.region.grown(this.blocks, 2 * Math.ceil((this.size + more) / BLOCK_GROUPS));
  }

  /** Adds groups. Without `times`, or where one is null, a group never closes. */
  add(count: number, times: Int64Vector | undefined): void {
    this.reserve(count);
    runKernel(
      'addLifetimes',
      [times?.values ?? null, times?.nulls ?? null, count, this.size],
      [this.ends, this.blocks],
    );
    this.size += count;
    this.alive += count;
  }

  /** Removes the groups that the watermark has reached, and returns them. Their values can still be read. */
  closeUpTo(watermarkMs: number): Int32Array {
    if (watermarkMs === -Infinity) return NO_INTS;
    const scan = (removes: boolean, closed: Int32Array): number =>
      runKernel('closeLifetimes', [this.size, watermarkMs, removes], [this.ends, this.blocks, closed]);
    const closed = keptInts(scan(false, NO_INTS), (room) => scan(true, room));
    this.alive -= closed.length;
    this.closedUpToMs = Math.max(this.closedUpToMs, watermarkMs);
    return closed;
  }

  /** The least watermark that closes every group that ever closes. */
  latestEndMs(): number {
    let latest = -Infinity;
    for (let group = 0; group < this.size; group++) {
      const endMs = Math.ceil(getNumber(this.ends, group) / 1000);
      if (endMs < NEVER_MS) latest = Math.max(latest, endMs);
    }
    return latest;
  }

  earliestEndMs(groups: Int32Array): number {
    return runKernel('earliestEndMs', [this.ends, groups, groups.length], []);
  }

  living(): Int32Array {
    return keptInts(this.alive, (room) => (runKernel('listLiving', [this.ends, room.length], [room]), room.length));
  }
}
