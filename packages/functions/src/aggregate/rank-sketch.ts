import { compareDoubles } from '@tidemark/columnar';

/** Its least possible rank is `step` more than that of the entry before, and its greatest is `slack` more again. */
export type Entry = [value: number, step: number, slack: number];

const PENDING_VALUES = 50_000;

/**
 * Greenwald and Khanna's summary. However it is built and merged, the rank of its answer is off by at most `error` times
 * the count, so it is exact until that reaches one.
 */
export class RankSketch {
  private pending: number[] = [];

  constructor(
    private readonly error: number,
    private entries: Entry[] = [],
  ) {}

  add(value: number): this {
    if (this.pending.push(value) >= PENDING_VALUES) this.absorb([]);
    return this;
  }

  merge(other: RankSketch): this {
    const theirs = other.summary();
    // Exact values can wait, so that many small merges do not each pass over the whole summary.
    if (theirs.every(([, step, slack]) => step === 1 && slack === 0)) for (const [value] of theirs) this.add(value);
    else this.absorb(theirs);
    return this;
  }

  /** It changes nothing, so that taking a snapshot has no effect on later results. */
  summary(): Entry[] {
    return interleaved(
      this.entries,
      Array.from(Float64Array.from(this.pending).sort(), (value) => [value, 1, 0]),
    );
  }

  valuesAt(fractions: readonly number[]): number[] {
    const entries = this.summary();
    const count = countOf(entries);
    return fractions.map((fraction) => {
      const rank = Math.max(1, Math.ceil(fraction * count));
      let [least, best, bestMiss] = [0, 0, Infinity];
      for (const [value, step, slack] of entries) {
        least += step;
        const miss = Math.max(rank - least, least + slack - rank);
        if (miss < bestMiss) [best, bestMiss] = [value, miss];
      }
      return best;
    });
  }

  private absorb(theirs: Entry[]): void {
    const all = interleaved(this.summary(), theirs);
    const widest = 2 * this.error * countOf(all);
    const kept: Entry[] = [];
    for (const [value, step, slack] of all) {
      // The first entry is the exact minimum, and stays.
      const joins = kept.length > 1 && kept[kept.length - 1][1] + step + slack <= widest;
      kept.push([value, step + (joins ? (kept.pop() as Entry)[1] : 0), slack]);
    }
    [this.entries, this.pending] = [kept, []];
  }
}

const countOf = (entries: readonly Entry[]): number => entries.reduce((count, [, step]) => count + step, 0);

/** An entry's rank grows less sure by the span of the other summary's next entry. */
function interleaved(a: readonly Entry[], b: readonly Entry[]): Entry[] {
  const all: Entry[] = [];
  for (let [i, j] = [0, 0]; i < a.length || j < b.length;) {
    const takesA = j === b.length || (i < a.length && compareDoubles(a[i][0], b[j][0]) <= 0);
    const [[value, step, slack], next] = takesA ? [a[i++], b.at(j)] : [b[j++], a.at(i)];
    all.push([value, step, slack + (next ? next[1] + next[2] - 1 : 0)]);
  }
  return all;
}
