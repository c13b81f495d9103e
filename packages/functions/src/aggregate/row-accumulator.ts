import { type DataType, type Region, type Value, valueReader, type Vector, vectorOf } from '@tidemark/columnar';
import type { Accumulator } from './accumulator.ts';

/** An aggregate in plain values. Rows with a null argument are left out, and a group with no row gives null. */
export interface RowAggregate<State extends Value> {
  readonly types: readonly DataType[];
  readonly stateType: DataType;
  readonly returns: DataType;
  /** The state of a group that holds just this row. */
  lift(...values: never[]): State;
  merge(a: State, b: State): State;
  finish(state: State): Value;
}

/** A guess: JavaScript's heap does not tell. */
const BYTES_PER_STATE = 96;

export class RowAccumulator<State extends Value> implements Accumulator {
  private readonly states: (State | null)[] = [];

  constructor(
    private readonly region: Region,
    private readonly definition: RowAggregate<State>,
  ) {}

  reserve(groupCount: number): void {
    this.region.bytes += (groupCount - this.states.length) * BYTES_PER_STATE;
    while (this.states.length < groupCount) this.states.push(null);
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    const readers = this.definition.types.map((type, i) => valueReader(args[i], type));
    groups.forEach((group, row) => {
      const values = readers.map((read) => read(row));
      if (!values.includes(null)) this.add(group, this.definition.lift(...(values as never[])));
    });
  }

  merge(groups: Int32Array, state: Vector): void {
    const read = valueReader(state, this.definition.stateType);
    groups.forEach((group, row) => this.add(group, read(row) as State | null));
  }

  state(groups: Int32Array): Vector {
    return vectorOf(
      this.definition.stateType,
      Array.from(groups, (group) => this.states[group]),
    );
  }

  evaluate(groups: Int32Array): Vector {
    const states = Array.from(groups, (group) => this.states[group]);
    return vectorOf(
      this.definition.returns,
      states.map((state) => (state === null ? null : this.definition.finish(state))),
    );
  }

  private add(group: number, state: State | null): void {
    const current = this.states[group];
    this.states[group] =
      current === null || state === null ? (current ?? state) : this.definition.merge(current, state);
  }
}
