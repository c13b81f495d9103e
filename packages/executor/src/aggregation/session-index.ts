import {
  type Int64Vector,
  int64Vector,
  type Keys,
  KeyTable,
  newInts,
  NO_INTS,
  type Region,
  runKernel,
  type Vector,
} from '@tidemark/columnar';
import type { GroupIndex } from './group-table.ts';
import type { Lifetimes } from './lifetimes.ts';

const NODE_WORDS = 8;

/** One group for each session. Each key has a search tree of its open sessions, which the kernels in `sessions.ts` keep. */
export class SessionIndex implements GroupIndex {
  readonly width = 3;
  private readonly keys: KeyTable;
  private roots = NO_INTS;
  private nodes = NO_INTS;
  private absorbed = NO_INTS;
  private absorbedCount = 0;

  constructor(
    private readonly region: Region,
    private readonly lifetimes: Lifetimes,
  ) {
    this.keys = new KeyTable(region);
  }

  assign(identity: readonly Vector[]): Int32Array {
    const { region, lifetimes } = this;
    const [keys, starts, ends] = identity as [Keys, Int64Vector, Int64Vector];
    const keyNumbers = this.keys.intern(keys);
    this.roots = region.grown(this.roots, this.keys.size);
    this.nodes = region.grown(this.nodes, NODE_WORDS * (lifetimes.size + keys.length + 1));
    // One long interval can absorb every session there is.
    this.absorbed = region.grown(this.absorbed, this.absorbedCount + lifetimes.alive + keys.length);
    lifetimes.reserve(keys.length);

    const [counts, groups] = [Int32Array.of(lifetimes.size, this.absorbedCount), newInts(keys.length)];
    runKernel(
      'assignSessions',
      [keyNumbers, starts.values, ends.values, keys.length, lifetimes.closedUpToMs],
      [counts, this.roots, this.nodes, lifetimes.ends, lifetimes.blocks, this.absorbed, groups],
    );
    lifetimes.alive += counts[0] - lifetimes.size - (counts[1] - this.absorbedCount);
    [lifetimes.size, this.absorbedCount] = counts;
    return groups;
  }

  identityOf(groups: Int32Array): Vector[] {
    const [keyNumbers, starts, ends] = [newInts(groups.length), newInts(2 * groups.length), newInts(2 * groups.length)];
    runKernel('describeSessions', [this.nodes, groups, groups.length], [keyNumbers, starts, ends]);
    return [this.keys.keysOf(keyNumbers), int64Vector(starts), int64Vector(ends)];
  }

  takeMerges(): { absorbed: Int32Array; survivors: Int32Array } {
    const [absorbed, survivors] = [this.absorbed.subarray(0, this.absorbedCount), new Int32Array(this.absorbedCount)];
    runKernel('findSurvivors', [absorbed, absorbed.length], [this.nodes, survivors]);
    this.absorbedCount = 0;
    return { absorbed, survivors };
  }
}
