import { BOOLEAN, DOUBLE, type Region, structOf, structVector } from '@tidemark/columnar';
import { aggregate, type AggregateBinding, type Call, constantOf, type Naming } from '../definition.ts';
import { PickAccumulator } from './pick-accumulator.ts';
import { movedPositions, positionsFrom } from './positions.ts';

function bindByArrival(call: Call, sign: 1 | -1): AggregateBinding {
  const [type] = call.types;
  const ignoresNulls = constantOf(call, 1) === true;
  const accumulator = (region: Region): PickAccumulator =>
    new PickAccumulator(region, {
      type: structOf([
        { name: 'position', type: DOUBLE },
        { name: 'value', type },
      ]),
      wins: (order) => sign * order > 0,
      candidates: ([values], position) =>
        structVector(
          values.length,
          [positionsFrom(position, values.length), values],
          ignoresNulls ? values.nulls : null,
        ),
      rebase: ({ length, fields: [positions, values], nulls }, by) =>
        structVector(length, [movedPositions(positions, by), values], nulls),
    });
  return { takes: [type, BOOLEAN], returns: type, accumulator };
}

const display: Naming['display'] = ([value], name) => `${name}(${value})`;

export const first = aggregate(
  "first(col, 'ignorenulls' = false)",
  'The value that arrived first.',
  (call) => bindByArrival(call, -1),
  { aliases: ['first_value', 'any_value'], display },
);

export const last = aggregate(
  "last(col, 'ignorenulls' = false)",
  'The value that arrived last.',
  (call) => bindByArrival(call, 1),
  { aliases: ['last_value'], display },
);
