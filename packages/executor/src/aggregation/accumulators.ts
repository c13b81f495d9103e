import { type Region, rowsWhere, take, takeInts, type Vector } from '@tidemark/columnar';
import { type Accumulator, type AggregateBinding, truthMask } from '@tidemark/functions';
import type { AggregateOperator } from '@tidemark/planner';

/** The accumulators of all of an operator's aggregates, over one set of group numbers. */
export class Accumulators {
  private readonly all: readonly Accumulator[];

  constructor(
    private readonly aggregates: AggregateOperator['aggregates'],
    bindings: readonly AggregateBinding[],
    region: Region,
    inOrder: boolean,
  ) {
    this.all = bindings.map((binding) => binding.accumulator(region, inOrder));
  }

  reserve(groupCount: number): void {
    for (const accumulator of this.all) accumulator.reserve(groupCount);
  }

  update(groups: Int32Array, columns: readonly Vector[], position: number): void {
    this.aggregates.forEach(({ call, inputs }, i) => {
      const args = inputs.map((input) => columns[input]);
      if (!call.filtered) return this.all[i].update(groups, args, position);
      const rows = rowsWhere(truthMask(args[args.length - 1]), 1);
      this.all[i].update(
        takeInts(groups, rows),
        args.slice(0, -1).map((arg) => take(arg, rows)),
        position,
      );
    });
  }

  merge(groups: Int32Array, states: readonly Vector[], position: number): void {
    this.all.forEach((accumulator, i) => accumulator.merge(groups, states[i], position));
  }

  states(groups: Int32Array): Vector[] {
    return this.all.map((accumulator) => accumulator.state(groups));
  }

  values(groups: Int32Array): Vector[] {
    return this.all.map((accumulator) => accumulator.evaluate(groups));
  }
}
