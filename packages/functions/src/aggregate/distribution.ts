// Percentiles and the mode.
import { TidemarkError } from '@tidemark/base';
import {
  arrayOf,
  BIGINT,
  compareValues,
  type DataType,
  decimalToNumber,
  DOUBLE,
  isNumeric,
  layoutOf,
  structOf,
  type Value,
} from '@tidemark/columnar';
import { isTime, numericType } from '../coercion.ts';
import { aggregate, type AggregateBinding, type Call, constantOf, mismatch } from '../definition.ts';
import { identityOf } from '../value-identity.ts';
import { type Entry, RankSketch } from './rank-sketch.ts';
import { rowAggregate } from './row-accumulator.ts';

type Counted = [value: Value, count: number];
type Tally = Map<unknown, Counted>;

function addCounted(tally: Tally, [value, count]: Counted): Tally {
  const key = identityOf(value);
  const known = tally.get(key);
  if (known) known[1] += count;
  else tally.set(key, [value instanceof Uint8Array ? new Uint8Array(value) : value, count]);
  return tally;
}

/** Keeps each distinct value with its count. `finish` gets them in order. */
function tallied(type: DataType, returns: DataType, finish: (sorted: Counted[]) => Value): AggregateBinding {
  const binding = rowAggregate<Tally>({
    takes: [type],
    returns,
    stateType: arrayOf(
      structOf([
        { name: 'value', type },
        { name: 'count', type: DOUBLE },
      ]),
    ),
    store: (tally) => [...tally.values()],
    load: (stored: Counted[]) => stored.reduce(addCounted, new Map()),
    lift: (value: Value) => addCounted(new Map(), [value, 1]),
    add: (tally, value: Value) => addCounted(tally, [value, 1]),
    merge: (a, b) => [...b.values()].reduce(addCounted, a),
    finish: (tally) => finish([...tally.values()].sort(([a], [b]) => compareValues(a, b))),
  });
  return { ...binding, holdsValues: true };
}

const numberOf = (value: Value, type: DataType): number =>
  type.kind === 'decimal' ? decimalToNumber(value as bigint, type.scale) : Number(value);

/** The second argument is one fraction or an array of them, and the result has the same shape. */
function fractionsOf(
  call: Call,
  element: DataType,
): { fractions: number[]; takes: DataType; returns: DataType; shaped(values: Value[]): Value } {
  const [given, type] = [constantOf(call, 1), call.types[1]];
  const isList = type.kind === 'array';
  const fractions = (isList && given ? (given as Value[]) : [given]).map((value) =>
    value === null ? NaN : numberOf(value, isList ? type.element : type),
  );
  if (!fractions.every((fraction) => fraction >= 0 && fraction <= 1))
    throw new TidemarkError(
      'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE',
      `\`${call.name}\` takes fractions from 0 to 1. For the 95th percentile, write 0.95.`,
    );
  const takes = isList ? arrayOf(DOUBLE) : DOUBLE;
  return {
    fractions,
    takes,
    returns: isList ? arrayOf(element) : element,
    shaped: (values) => (isList ? values : values[0]),
  };
}

function interpolated(sorted: readonly Counted[], fraction: number, type: DataType): number {
  const valueAt = (index: number): number =>
    numberOf((sorted.find(([, count]) => (index -= count) < 0) as Counted)[0], type);
  const position = fraction * (sorted.reduce((total, [, count]) => total + count, 0) - 1);
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const [low, high] = [valueAt(below), valueAt(above)];
  return low === high ? low : (above - position) * low + (position - below) * high;
}

export const percentile = aggregate(
  'percentile(col, percentage)',
  'The exact percentile for a fraction, or for an array of them. It keeps every distinct value.',
  (call) => {
    const type = numericType(call);
    const { fractions, takes, returns, shaped } = fractionsOf(call, DOUBLE);
    const finish = (sorted: Counted[]): Value =>
      shaped(fractions.map((fraction) => interpolated(sorted, fraction, type)));
    return { ...tallied(type, returns, finish), takes: [type, takes] };
  },
);

export const median = aggregate('median(col)', '`percentile(col, 0.5)`.', (call) => {
  const type = numericType(call);
  return tallied(type, DOUBLE, (sorted) => interpolated(sorted, 0.5, type));
});

export const mode = aggregate('mode(col)', 'The most frequent value, and of several the least.', ({ types: [type] }) =>
  tallied(type, type, (sorted) => sorted.reduce((best, next) => (next[1] > best[1] ? next : best))[0]),
);

export const percentileApprox = aggregate(
  'percentile_approx(col, percentage, accuracy = 10000)',
  'A value whose rank is within `1 / accuracy` of the fraction asked for, in bounded memory.',
  (call) => {
    const type = isTime(call.types[0]) ? call.types[0] : numericType(call);
    const { fractions, takes, returns, shaped } = fractionsOf(call, type);
    const accuracy = Number(constantOf(call, 2));
    if (!isNumeric(call.types[2]) || !(accuracy > 0))
      throw mismatch(call, 'numbers, a fraction, and an accuracy above 0');
    const isBig = type.kind === 'decimal' || layoutOf(type) === layoutOf(BIGINT);
    const binding = rowAggregate<RankSketch>({
      takes: [type, takes],
      returns,
      stateType: arrayOf(arrayOf(DOUBLE)),
      store: (sketch) => sketch.summary(),
      load: (entries: Entry[]) => new RankSketch(1 / accuracy, entries),
      lift: (value: Value) => new RankSketch(1 / accuracy).add(Number(value)),
      add: (sketch, value: Value) => sketch.add(Number(value)),
      merge: (a, b) => a.merge(b),
      finish: (sketch) => shaped(sketch.valuesAt(fractions).map((value) => (isBig ? fromDouble(value, type) : value))),
    });
    return { ...binding, holdsValues: true };
  },
  { aliases: ['approx_percentile'] },
);

/** Rounding to a double can take a value just past the end of its type. */
function fromDouble(value: number, type: DataType): bigint {
  const greatest = (type.kind === 'decimal' ? 10n ** BigInt(type.precision) : 2n ** 63n) - 1n;
  return value >= greatest ? greatest : value <= -greatest ? -greatest : BigInt(value);
}
