import type { Vector } from '@tidemark/columnar';

/**
 * The running values of one aggregate for many groups, in flat arrays indexed by group number. It knows nothing of
 * keys or windows: those have become `groups`, the group of each row.
 *
 *   count.update([0, 1, 0], ...)                  then count.state([1, 0]) is [1, 2]
 *   other.merge([5, 5], count.state([1, 0]), ...) then other.evaluate([5]) is [3]
 *
 * `state` and `merge` carry partial results through the exchange, from panes to windows, between sessions, and to and
 * from the checkpoint. So the layout of `state` is part of the checkpoint format, and merging it into an untouched
 * group must restore it exactly.
 */
export interface Accumulator {
  /** Makes room for this many groups. New ones are empty. */
  reserve(groupCount: number): void;
  /** Row `i` is at `position + i` in the order of arrival. */
  update(groups: Int32Array, args: readonly Vector[], position: number): void;
  /** Any positions in `state` count from `position`. */
  merge(groups: Int32Array, state: Vector, position: number): void;
  state(groups: Int32Array): Vector;
  evaluate(groups: Int32Array): Vector;
}
