import {
  newBytes,
  NO_BYTES,
  type Region,
  type StructVector,
  structVector,
  usedNulls,
  withNulls,
} from '@tidemark/columnar';
import type { AggregateBinding } from '../definition.ts';
import type { Accumulator } from './accumulator.ts';

/** An aggregate that was added while windows were open. Its state is the plain one in a struct, which is null where rows were missed. */
export function nullWhereMissed(plain: AggregateBinding): AggregateBinding {
  const accumulator = (region: Region, inOrder: boolean): Accumulator => {
    const inner = plain.accumulator(region, inOrder);
    let missed = NO_BYTES;
    const nullsOf = (groups: Int32Array): Uint8Array | null => {
      const nulls = newBytes(groups.length);
      for (let row = 0; row < groups.length; row++) nulls[row] = missed[groups[row]];
      return usedNulls(nulls);
    };
    return {
      reserve(groupCount) {
        inner.reserve(groupCount);
        missed = region.grown(missed, groupCount);
      },
      update: (groups, args, position) => inner.update(groups, args, position),
      merge(groups, state, position) {
        inner.merge(groups, (state as StructVector).fields[0], position);
        state.nulls?.forEach((isMissed, row) => (missed[groups[row]] |= isMissed));
      },
      state: (groups) => structVector(groups.length, [inner.state(groups)], nullsOf(groups)),
      evaluate: (groups) => withNulls(inner.evaluate(groups), nullsOf(groups)),
    };
  };
  return { ...plain, accumulator };
}
