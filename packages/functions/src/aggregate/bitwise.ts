import { BOOLEAN, type DataType, type Value } from '@tidemark/columnar';
import { aggregate, type AggregateBinding } from '../definition.ts';
import { bitsType } from '../scalar/bits.ts';
import { rowAggregate } from './row-accumulator.ts';

/** The state is a value of the input's own type. */
function folded<T extends Value>(type: DataType, merge: (a: T, b: T) => T): AggregateBinding {
  return rowAggregate<T>({
    takes: [type],
    returns: type,
    stateType: type,
    lift: (value: T) => value,
    merge,
    finish: (value) => value,
  });
}

export const boolAnd = aggregate(
  'bool_and(col)',
  'Whether all values are true.',
  () => folded<boolean>(BOOLEAN, (a, b) => a && b),
  { aliases: ['every'] },
);

export const boolOr = aggregate(
  'bool_or(col)',
  'Whether any value is true.',
  () => folded<boolean>(BOOLEAN, (a, b) => a || b),
  { aliases: ['some', 'any'] },
);

export const bitAnd = aggregate('bit_and(col)', 'The bits that are set in all values.', (call) =>
  folded<bigint>(bitsType(call), (a, b) => a & b),
);

export const bitOr = aggregate('bit_or(col)', 'The bits that are set in any value.', (call) =>
  folded<bigint>(bitsType(call), (a, b) => a | b),
);

export const bitXor = aggregate('bit_xor(col)', 'The bits that are set in an odd number of values.', (call) =>
  folded<bigint>(bitsType(call), (a, b) => a ^ b),
);
