import { compareDoubles } from '@tidemark/columnar';

/** Its least possible rank is `step` more than that of the entry before, and its greatest is `slack` more again. */
type Entry = [value: number, step: number, slack: number];

/** The values that wait, and then the numbers of the entries. */
export type StoredSketch = [pending: number[], entries: number[]];

const PENDING_VALUES = 50_000;
/** With the room that an array keeps for growing. */
const [BYTES_PER_VALUE, BYTES_PER_ENTRY] = [12, 88];

/**
 * Greenwald and Khanna's summary. However it is built and merged, the rank of its answer is off by at most `error` times
 * the count, so it is exact until that reaches one.
 */
export class RankSketch {
  private pending: number[] = [];
  private entries: Entry[] = [];

  constructor(private readonly error: number) {}

  static of(error: number, [pending, numbers]: StoredSketch): RankSketch {
    const sketch = new RankSketch(error);
    sketch.pending = pending;
    for (let at = 0; at < numbers.length; at += 3) sketch.entries.push([numbers[at], numbers[at + 1], numbers[at + 2]]);
    return sketch;
  }

  get bytes(): number {
    return BYTES_PER_VALUE * this.pending.length + BYTES_PER_ENTRY * this.entries.length;
  }

  stored(): StoredSketch {
    const numbers: number[] = [];
    for (const entry of this.entries) numbers.push(entry[0], entry[1], entry[2]);
    return [this.pending, numbers];
  }

  add(value: number): this {
    if (this.pending.push(value) >= PENDING_VALUES) this.absorb([]);
    return this;
  }

  merge(other: RankSketch): this {
    if (other.entries.length > 0) this.absorb(other.entries);
    for (const value of other.pending) this.add(value);
    return this;
  }

  /** It changes nothing, so that looking at a result has no effect on later ones. */
  valuesAt(fractions: readonly number[]): number[] {
    const count = this.pending.length + countOf(this.entries);
    const ranks = fractions.map((fraction) => Math.max(1, Math.ceil(fraction * count)));
    if (this.entries.length === 0) {
      const sorted = this.sortedPending();
      return ranks.map((rank) => sorted[rank - 1]);
    }
    const entries = this.summary();
    return ranks.map((rank) => {
      let [least, best, bestMiss] = [0, 0, Infinity];
      for (const [value, step, slack] of entries) {
        least += step;
        const miss = Math.max(rank - least, least + slack - rank);
        if (miss < bestMiss) [best, bestMiss] = [value, miss];
      }
      return best;
    });
  }

  private sortedPending(): Float64Array {
    return new Float64Array(this.pending).sort();
  }

  private summary(): Entry[] {
    return interleaved(
      this.entries,
      Array.from(this.sortedPending(), (value) => [value, 1, 0]),
    );
  }

  private absorb(theirs: Entry[]): void {
    const all = theirs.length > 0 ? interleaved(this.summary(), theirs) : this.summary();
    const widest = 2 * this.error * countOf(all);
    const kept: Entry[] = [];
    for (const entry of all) {
      // The first entry is the exact minimum, and stays.
      if (kept.length > 1 && kept[kept.length - 1][1] + entry[1] + entry[2] <= widest)
        entry[1] += (kept.pop() as Entry)[1];
      kept.push(entry);
    }
    [this.entries, this.pending] = [kept, []];
  }
}

const countOf = (entries: readonly Entry[]): number => entries.reduce((count, entry) => count + entry[1], 0);

/** An entry's rank grows less sure by the span of the other summary's next entry. The entries that it gives are new. */
function interleaved(a: readonly Entry[], b: readonly Entry[]): Entry[] {
  const all: Entry[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const takesA = j === b.length || (i < a.length && compareDoubles(a[i][0], b[j][0]) <= 0);
    const next = takesA ? b.at(j) : a.at(i);
    const entry = takesA ? a[i++] : b[j++];
    all.push([entry[0], entry[1], entry[2] + (next ? next[1] + next[2] - 1 : 0)]);
  }
  return all;
}
