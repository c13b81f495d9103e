import { grown, type Int64Vector, int64Vector, type Keys, KeyTable, newInts, type Vector } from '@tidemark/columnar';
import { ceilMillis } from '../event-times.ts';
import type { GroupIndex } from './group-table.ts';
import type { Lifetimes } from './lifetimes.ts';

// A session is eight words of `nodes`, so that one cache line holds all of it. A node is named by the index of its
// first word. Node 0 is none, and group `g` is node `(g + 1) * 8`.
const START = 0;
const END = 2;
const LEFT = 4;
const RIGHT = 5;
const KEY = 6;
const SURVIVOR = 7;

const groupOf = (node: number): number => (node >> 3) - 1;
const nodeOf = (group: number): number => (group + 1) << 3;
const priorityOf = (node: number): number =>
  Math.imul(Math.imul(node, 0x9e3779b1 | 0) ^ (Math.imul(node, 0x9e3779b1 | 0) >>> 15), 0x85ebca6b | 0);

/** Whether the 64-bit time at `a[i]` is before the one at `b[j]`. */
function isBefore(a: Int32Array, i: number, b: Int32Array, j: number): boolean {
  return a[i + 1] !== b[j + 1] ? a[i + 1] < b[j + 1] : a[i] >>> 0 < b[j] >>> 0;
}

function copyTime(from: Int32Array, i: number, to: Int32Array, j: number): void {
  to[j] = from[i];
  to[j + 1] = from[i + 1];
}

/**
 * One group for each session. The open sessions of a key never touch, so they have an order, and are kept in a treap:
 * most keys have one or two, but a backfill in random order can give one key millions.
 *
 * An interval that touches one session extends it. One that touches none or several starts a new group, which absorbs those.
 */
export class SessionIndex implements GroupIndex {
  readonly width = 3;
  private readonly keys = new KeyTable();
  private roots = new Int32Array(0);
  private nodes = new Int32Array(0);
  private absorbed: number[] = [];
  /** The second result of `split`. */
  private later = 0;
  /** Keeps the loads of `prefetch` from being optimised away. */
  protected prefetched = 0;

  constructor(private readonly lifetimes: Lifetimes) {}

  get bytes(): number {
    return this.keys.bytes + this.roots.byteLength + this.nodes.byteLength;
  }

  assign(identity: readonly Vector[]): Int32Array {
    const [keys, { values: starts }, { values: ends }] = identity as [Keys, Int64Vector, Int64Vector];
    const keyNumbers = this.keys.intern(keys);
    this.roots = grown(this.roots, this.keys.size);
    this.nodes = grown(this.nodes, nodeOf(this.lifetimes.size + keys.length));
    this.lifetimes.reserve(keys.length);
    this.prefetch(keyNumbers);
    const groups = newInts(keys.length);
    for (let row = 0; row < groups.length; row++) {
      const key = keyNumbers[row];
      this.dropClosed(key);
      groups[row] = groupOf(this.extend(key, starts, ends, 2 * row) || this.open(key, starts, ends, 2 * row));
    }
    return groups;
  }

  identityOf(groups: Int32Array): Vector[] {
    const { nodes } = this;
    const [keyNumbers, starts, ends] = [newInts(groups.length), newInts(2 * groups.length), newInts(2 * groups.length)];
    for (let row = 0; row < groups.length; row++) {
      const node = nodeOf(groups[row]);
      keyNumbers[row] = nodes[node + KEY];
      copyTime(nodes, node + START, starts, 2 * row);
      copyTime(nodes, node + END, ends, 2 * row);
    }
    return [this.keys.keysOf(keyNumbers), int64Vector(starts), int64Vector(ends)];
  }

  takeMerges(): { absorbed: Int32Array; survivors: Int32Array } {
    const { nodes, absorbed } = this;
    // A survivor is absorbed after what it absorbed, so going backwards finds each chain's end in one step.
    for (const node of absorbed.toReversed())
      nodes[node + SURVIVOR] = nodes[nodes[node + SURVIVOR] + SURVIVOR] || nodes[node + SURVIVOR];
    this.absorbed = [];
    return {
      absorbed: Int32Array.from(absorbed, groupOf),
      survivors: Int32Array.from(absorbed, (node) => groupOf(nodes[node + SURVIVOR])),
    };
  }

  /** Touches each key's first session in a loop whose loads do not wait for each other, so that cache misses overlap. */
  private prefetch(keyNumbers: Int32Array): void {
    const { nodes, roots, lifetimes } = this;
    let sum = 0;
    for (let row = 0; row < keyNumbers.length; row++) {
      const root = roots[keyNumbers[row]];
      sum |= nodes[root] | Number(lifetimes.isAlive(Math.max(groupOf(root), 0)));
    }
    this.prefetched = sum & 1;
  }

  /** Closed sessions are always a key's earliest, so they hang off the left edge of its tree. */
  private dropClosed(key: number): void {
    const { nodes, roots, lifetimes } = this;
    for (let parent = 0, node = roots[key]; node !== 0;) {
      if (lifetimes.isAlive(groupOf(node))) node = nodes[(parent = node) + LEFT];
      else if (parent === 0) node = roots[key] = nodes[node + RIGHT];
      else node = nodes[parent + LEFT] = nodes[node + RIGHT];
    }
  }

  /** Extends the session that the interval at `at` touches, if it touches exactly one. Otherwise returns 0. */
  private extend(key: number, starts: Int32Array, ends: Int32Array, at: number): number {
    const { nodes } = this;
    let node = this.roots[key];
    while (node !== 0) {
      if (isBefore(nodes, node + END, starts, at)) node = nodes[node + RIGHT];
      else if (isBefore(ends, at, nodes, node + START)) node = nodes[node + LEFT];
      else break;
    }
    if (node === 0) return 0;
    const startsEarlier = isBefore(starts, at, nodes, node + START);
    const endsLater = isBefore(nodes, node + END, ends, at);
    const previous = startsEarlier ? this.outermost(nodes[node + LEFT], RIGHT) : 0;
    const next = endsLater ? this.outermost(nodes[node + RIGHT], LEFT) : 0;
    if (
      (previous !== 0 && !isBefore(nodes, previous + END, starts, at)) ||
      (next !== 0 && !isBefore(ends, at, nodes, next + START))
    )
      return 0;
    if (startsEarlier) copyTime(starts, at, nodes, node + START);
    if (endsLater) {
      copyTime(ends, at, nodes, node + END);
      this.lifetimes.postpone(groupOf(node), ceilMillis(ends, at >> 1));
    }
    return node;
  }

  private open(key: number, starts: Int32Array, ends: Int32Array, at: number): number {
    const { nodes, roots, lifetimes } = this;
    const node = nodeOf(lifetimes.add(ceilMillis(ends, at >> 1)));
    copyTime(starts, at, nodes, node + START);
    copyTime(ends, at, nodes, node + END);
    nodes[node + KEY] = key;
    const before = this.split(roots[key], END, starts, at);
    const touched = this.split(this.later, START, ends, at);
    const after = this.later;
    if (touched !== 0) this.absorb(touched, node);
    roots[key] = this.join(this.join(before, node), after);
    return node;
  }

  private absorb(node: number, survivor: number): void {
    const { nodes, lifetimes } = this;
    if (nodes[node + LEFT] !== 0) this.absorb(nodes[node + LEFT], survivor);
    if (isBefore(nodes, node + START, nodes, survivor + START)) copyTime(nodes, node + START, nodes, survivor + START);
    if (isBefore(nodes, survivor + END, nodes, node + END)) {
      copyTime(nodes, node + END, nodes, survivor + END);
      lifetimes.postpone(groupOf(survivor), ceilMillis(nodes, (survivor + END) >> 1));
    }
    nodes[node + SURVIVOR] = survivor;
    lifetimes.remove(groupOf(node));
    this.absorbed.push(node);
    if (nodes[node + RIGHT] !== 0) this.absorb(nodes[node + RIGHT], survivor);
  }

  private outermost(node: number, side: number): number {
    while (node !== 0 && this.nodes[node + side] !== 0) node = this.nodes[node + side];
    return node;
  }

  /** Returns the sessions that end before the time (by END), or start no later than it (by START). The rest are left in `later`. */
  private split(node: number, by: number, times: Int32Array, at: number): number {
    const { nodes } = this;
    if (node === 0) return (this.later = 0);
    if (by === END ? isBefore(nodes, node + END, times, at) : !isBefore(times, at, nodes, node + START)) {
      nodes[node + RIGHT] = this.split(nodes[node + RIGHT], by, times, at);
      return node;
    }
    const earlier = this.split(nodes[node + LEFT], by, times, at);
    nodes[node + LEFT] = this.later;
    this.later = node;
    return earlier;
  }

  private join(earlier: number, later: number): number {
    const { nodes } = this;
    if (earlier === 0 || later === 0) return earlier | later;
    if (priorityOf(earlier) > priorityOf(later)) {
      nodes[earlier + RIGHT] = this.join(nodes[earlier + RIGHT], later);
      return earlier;
    }
    nodes[later + LEFT] = this.join(earlier, nodes[later + LEFT]);
    return later;
  }
}
