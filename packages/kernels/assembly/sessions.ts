// The open sessions of a key never touch, so they have an order, and are kept in a treap: most keys have one or two,
// but a backfill in random order can give one key millions.
//
// A node is 32 bytes: start, end, left child, right child, key, and the node that absorbed it. Node 0 is none, and
// group `g` is node `g + 1`.
import { addLifetime, DEAD } from './lifetimes';
import { intAt, longAt, setInt, setLong } from './memory';

const START = 0;
const END = 1;
const LEFT = 4;
const RIGHT = 5;
const KEY = 6;
const SURVIVOR = 7;
const PREFETCH_ROWS = 128;

// The call under way.
let nodes: usize = 0;
let lifetimes: usize = 0;
let absorbed: usize = 0;
let absorbedCount = 0;
/** The second result of `split`. */
let later = 0;
/** Keeps the loads of `prefetch` from being optimised away. */
export let prefetchedSessions = 0;

function time(node: i32, field: i32): i64 {
  return longAt(nodes, 4 * node + field);
}

function link(node: i32, field: i32): usize {
  return nodes + ((8 * node + field) << 2);
}

function linked(node: i32, field: i32): i32 {
  return load<i32>(link(node, field));
}

/**
 * Gives each interval its group. One that touches one session extends it. One that touches none or several starts a
 * new group, which absorbs those. `counts` holds the number of groups, and the number in `absorbedNodes`.
 */
export function assignSessions(
  keys: usize,
  starts: usize,
  ends: usize,
  length: i32,
  closedUpToMs: f64,
  counts: usize,
  roots: usize,
  allNodes: usize,
  groupEnds: usize,
  blocks: usize,
  absorbedNodes: usize,
  groups: usize,
): void {
  nodes = allNodes;
  lifetimes = groupEnds;
  absorbed = absorbedNodes;
  absorbedCount = intAt(counts, 1);
  const closedUpTo = <i64>max(-9e15, min(9e15, closedUpToMs)) * 1000;
  let size = intAt(counts, 0);
  for (let row = 0; row < length; row++) {
    if ((row & (PREFETCH_ROWS - 1)) == 0) prefetch(keys, row, min(length, row + PREFETCH_ROWS), roots, groups);
    const root = roots + (intAt(keys, row) << 2);
    dropClosed(root, closedUpTo);
    let node = extend(load<i32>(root), longAt(starts, row), longAt(ends, row));
    if (node == 0) {
      node = ++size;
      store<i32>(link(node, KEY), intAt(keys, row));
      store<i32>(root, open(load<i32>(root), node, longAt(starts, row), longAt(ends, row)));
      addLifetime(node - 1, time(node, END), lifetimes, blocks);
    }
    setInt(groups, row, node - 1);
  }
  setInt(counts, 0, size);
  setInt(counts, 1, absorbedCount);
}

/** Touches the top of each key's tree, one level at a time, in loops whose loads do not wait for each other. */
function prefetch(keys: usize, from: i32, to: i32, roots: usize, found: usize): void {
  let sum = 0;
  for (let row = from; row < to; row++) setInt(found, row, intAt(roots, intAt(keys, row)));
  for (let row = from; row < to; row++)
    sum ^= linked(intAt(found, row), LEFT) ^ (<i32>longAt(lifetimes, intAt(found, row) - 1));
  for (let row = from; row < to; row++)
    sum ^= linked(linked(intAt(found, row), LEFT), LEFT) ^ linked(linked(intAt(found, row), RIGHT), LEFT);
  prefetchedSessions = sum;
}

/** Closed sessions are always a key's earliest, so they hang off the left edge of its tree. */
function dropClosed(place: usize, closedUpTo: i64): void {
  for (let node = load<i32>(place); node != 0; node = load<i32>(place)) {
    if (time(node, END) <= closedUpTo && longAt(lifetimes, node - 1) == DEAD) store<i32>(place, linked(node, RIGHT));
    else place = link(node, LEFT);
  }
}

/** Extends the session that the interval touches, if it touches exactly one. Otherwise returns 0. */
function extend(node: i32, start: i64, end: i64): i32 {
  while (node != 0 && (time(node, END) < start || end < time(node, START)))
    node = linked(node, time(node, END) < start ? RIGHT : LEFT);
  if (node == 0) return 0;
  const previous = start < time(node, START) ? outermost(linked(node, LEFT), RIGHT) : 0;
  const next = end > time(node, END) ? outermost(linked(node, RIGHT), LEFT) : 0;
  if ((previous != 0 && time(previous, END) >= start) || (next != 0 && time(next, START) <= end)) return 0;
  cover(node, start, end);
  // Its block's time stays early, which only costs one needless look.
  setLong(lifetimes, node - 1, min(time(node, END), DEAD - 1));
  return node;
}

function cover(node: i32, start: i64, end: i64): void {
  setLong(nodes, 4 * node + START, min(start, time(node, START)));
  setLong(nodes, 4 * node + END, max(end, time(node, END)));
}

function outermost(node: i32, side: i32): i32 {
  while (node != 0 && linked(node, side) != 0) node = linked(node, side);
  return node;
}

/** Puts a new node in a tree, in place of the sessions that it touches. Returns the new root. */
function open(root: i32, node: i32, start: i64, end: i64): i32 {
  setLong(nodes, 4 * node + START, start);
  setLong(nodes, 4 * node + END, end);
  if (root == 0) return node;
  const before = split(root, END, start - 1);
  const touched = split(later, START, end);
  const after = later;
  absorb(touched, node);
  return join(join(before, node), after);
}

function absorb(node: i32, survivor: i32): void {
  if (node == 0) return;
  absorb(linked(node, LEFT), survivor);
  cover(survivor, time(node, START), time(node, END));
  store<i32>(link(node, SURVIVOR), survivor);
  setLong(lifetimes, node - 1, DEAD);
  setInt(absorbed, absorbedCount++, node - 1);
  absorb(linked(node, RIGHT), survivor);
}

/** Returns the sessions whose start or end is at most `bound`. The rest are left in `later`. */
function split(node: i32, field: i32, bound: i64): i32 {
  if (node == 0) return (later = 0);
  if (time(node, field) <= bound) {
    store<i32>(link(node, RIGHT), split(linked(node, RIGHT), field, bound));
    return node;
  }
  const earlier = split(linked(node, LEFT), field, bound);
  store<i32>(link(node, LEFT), later);
  later = node;
  return earlier;
}

function join(first: i32, second: i32): i32 {
  if (first == 0 || second == 0) return first | second;
  if (priorityOf(first) > priorityOf(second)) {
    store<i32>(link(first, RIGHT), join(linked(first, RIGHT), second));
    return first;
  }
  store<i32>(link(second, LEFT), join(first, linked(second, LEFT)));
  return second;
}

function priorityOf(node: i32): u32 {
  const mixed = <u32>node * 0x9e3779b1;
  return (mixed ^ (mixed >> 15)) * 0x85ebca6b;
}

/** The group that each absorbed one has ended up in. */
export function findSurvivors(groups: usize, length: i32, allNodes: usize, survivors: usize): void {
  nodes = allNodes;
  // A survivor is absorbed after what it absorbed, so going backwards finds each chain's end in one step.
  for (let i = length - 1; i >= 0; i--) {
    const node = intAt(groups, i) + 1;
    const further = linked(linked(node, SURVIVOR), SURVIVOR);
    if (further != 0) store<i32>(link(node, SURVIVOR), further);
    setInt(survivors, i, linked(node, SURVIVOR) - 1);
  }
}

export function describeSessions(
  allNodes: usize,
  groups: usize,
  length: i32,
  keys: usize,
  starts: usize,
  ends: usize,
): void {
  nodes = allNodes;
  for (let row = 0; row < length; row++) {
    const node = intAt(groups, row) + 1;
    setInt(keys, row, linked(node, KEY));
    setLong(starts, row, time(node, START));
    setLong(ends, row, time(node, END));
  }
}
