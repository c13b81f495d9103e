import {
  anyNull,
  type DataType,
  dense,
  Region,
  rowRange,
  rowsOfItems,
  structOf,
  type StructVector,
  structVector,
  valuesOf,
  vectorOf,
} from '@tidemark/columnar';
import type { AggregateBinding } from '../definition.ts';
import type { Accumulator } from './accumulator.ts';
import { SetAccumulator } from './collect.ts';

/** An aggregate with DISTINCT. Its state is the set of its arguments, and the plain aggregate runs over that when it is read. */
export function distinctly(plain: AggregateBinding, types: readonly DataType[]): AggregateBinding {
  const accumulator = (region: Region): Accumulator => {
    const sets = new SetAccumulator(region, structOf(types.map((type) => ({ name: '', type }))));
    return {
      reserve: (groupCount) => sets.reserve(groupCount),
      update: (groups, args, position) =>
        sets.update(groups, [structVector(groups.length, args, anyNull(args))], position),
      merge: (groups, state) => sets.merge(groups, state),
      state: (groups) => sets.state(groups),
      evaluate(groups) {
        const [lists, temporary] = [dense(sets.state(groups)), new Region()];
        try {
          const inner = plain.accumulator(temporary, true);
          inner.reserve(groups.length);
          inner.update(rowsOfItems(lists), (lists.items as StructVector).fields, 0);
          return vectorOf(plain.returns, valuesOf(inner.evaluate(rowRange(0, groups.length)), plain.returns));
        } finally {
          temporary.release();
        }
      },
    };
  };
  return { ...plain, holdsValues: true, accumulator };
}
