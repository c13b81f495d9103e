import { grown } from '@tidemark/columnar';

const BLOCK_BITS = 8;
const DEAD = Number.NaN;

/**
 * Which groups are alive, and the watermark at which each closes.
 *
 * Groups are numbered as they arrive, so neighbours close at about the same time. Keeping the earliest closing time of
 * each block of 256 lets a batch skip every block in which nothing closes.
 */
export class Lifetimes {
  /** Group numbers given out, and how many of those are alive. */
  size = 0;
  alive = 0;
  private closeMs = new Float64Array(0);
  private blockMs = new Float64Array(0);

  get bytes(): number {
    return this.closeMs.byteLength + this.blockMs.byteLength;
  }

  reserve(more: number): void {
    this.closeMs = grown(this.closeMs, this.size + more);
    this.blockMs = grown(this.blockMs, ((this.size + more) >> BLOCK_BITS) + 1);
  }

  /** Returns the new group's number. Room must have been reserved. */
  add(closeMs: number): number {
    const group = this.size++;
    const block = group >> BLOCK_BITS;
    if (group === block << BLOCK_BITS || closeMs < this.blockMs[block]) this.blockMs[block] = closeMs;
    this.closeMs[group] = closeMs;
    this.alive++;
    return group;
  }

  /** Its block's time stays early, which only costs one needless look. */
  postpone(group: number, closeMs: number): void {
    this.closeMs[group] = closeMs;
  }

  remove(group: number): void {
    this.closeMs[group] = DEAD;
    this.alive--;
  }

  isAlive(group: number): boolean {
    return !Number.isNaN(this.closeMs[group]);
  }

  /** Removes the groups that the watermark has reached, and returns them. Their values can still be read. */
  closeUpTo(watermarkMs: number): Int32Array {
    const { closeMs, blockMs, size } = this;
    let closed = new Int32Array(0);
    let count = 0;
    for (let block = 0; block << BLOCK_BITS < size; block++) {
      if (blockMs[block] > watermarkMs) continue;
      closed = grown(closed, count + (1 << BLOCK_BITS));
      const end = Math.min(size, (block + 1) << BLOCK_BITS);
      let earliest = Infinity;
      for (let group = block << BLOCK_BITS; group < end; group++) {
        if (closeMs[group] <= watermarkMs) closeMs[(closed[count++] = group)] = DEAD;
        else if (closeMs[group] < earliest) earliest = closeMs[group];
      }
      blockMs[block] = earliest;
    }
    this.alive -= count;
    return closed.subarray(0, count);
  }

  living(): Int32Array {
    const groups = new Int32Array(this.alive);
    for (let group = 0, count = 0; count < groups.length; group++) if (this.isAlive(group)) groups[count++] = group;
    return groups;
  }
}
