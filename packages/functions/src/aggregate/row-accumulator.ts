import { type DataType, type Region, type Value, valueReader, type Vector, vectorOf } from '@tidemark/columnar';
import type { AggregateBinding } from '../definition.ts';
import { argumentReader } from '../kernel.ts';
import type { Accumulator } from './accumulator.ts';

/** An aggregate in plain values. `add` and `merge` may change their first argument, and return it. */
export interface RowAggregate<State> {
  readonly takes: readonly DataType[];
  readonly returns: DataType;
  /** How a state is stored in checkpoints. One that is no `Value` needs `store` and `load`. */
  readonly stateType: DataType;
  store?(state: State): Value;
  load?(stored: never): State;
  /** For a state that grows: about how much memory it holds. */
  bytesOf?(state: State): number;
  /** Without it, rows with a null argument are left out. */
  readonly seesNulls?: boolean;
  /** The state of a group that holds just this row. */
  lift(...values: never[]): State;
  /** A shortcut for merging with a lifted row. */
  add?(state: State, ...values: never[]): State;
  merge(a: State, b: State): State;
  finish(state: State): Value;
  /** The result for a group with no row, if that is not null. */
  empty?(): Value;
}

/** A guess: JavaScript's heap does not tell. */
const BYTES_PER_STATE = 96;

export function rowAggregate<State>(definition: RowAggregate<State>): AggregateBinding {
  const { takes, returns } = definition;
  return { takes, returns, accumulator: (region) => new RowAccumulator(region, definition) };
}

export class RowAccumulator<State> implements Accumulator {
  private readonly states: (State | undefined)[] = [];

  constructor(
    private readonly region: Region,
    private readonly definition: RowAggregate<State>,
  ) {}

  reserve(groupCount: number): void {
    this.region.bytes += (groupCount - this.states.length) * BYTES_PER_STATE;
    while (this.states.length < groupCount) this.states.push(undefined);
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    const { takes, seesNulls, lift, add } = this.definition;
    const read = argumentReader(args, takes);
    for (let row = 0; row < groups.length; row++) {
      const values = read(row) as never[];
      if (!seesNulls && values.includes(null as never)) continue;
      const state = this.states[groups[row]];
      if (add && state !== undefined) this.replace(groups[row], this.bytesOf(state), add(state, ...values));
      else this.absorb(groups[row], lift(...values));
    }
  }

  merge(groups: Int32Array, state: Vector): void {
    const { stateType, load } = this.definition;
    const read = valueReader(state, stateType);
    groups.forEach((group, row) => {
      const stored = read(row);
      if (stored !== null) this.absorb(group, load ? load(stored as never) : (stored as State));
    });
  }

  state(groups: Int32Array): Vector {
    const { stateType, store = (state: State): Value => state as Value } = this.definition;
    return vectorOf(
      stateType,
      this.statesOf(groups).map((state) => (state === undefined ? null : store(state))),
    );
  }

  evaluate(groups: Int32Array): Vector {
    const { returns, finish, empty = (): Value => null } = this.definition;
    return vectorOf(
      returns,
      this.statesOf(groups).map((state) => (state === undefined ? empty() : finish(state))),
    );
  }

  private statesOf(groups: Int32Array): (State | undefined)[] {
    return Array.from(groups, (group) => this.states[group]);
  }

  private absorb(group: number, state: State): void {
    const current = this.states[group];
    if (current === undefined) this.replace(group, 0, state);
    else this.replace(group, this.bytesOf(current), this.definition.merge(current, state));
  }

  private replace(group: number, oldBytes: number, state: State): void {
    this.states[group] = state;
    this.region.bytes += this.bytesOf(state) - oldBytes;
  }

  private bytesOf(state: State): number {
    return this.definition.bytesOf?.(state) ?? 0;
  }
}
