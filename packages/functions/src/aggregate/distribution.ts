// Percentiles and the mode.
import { TidemarkError } from '@tidemark/base';
import {
  arrayOf,
  BIGINT,
  type DataType,
  decimalToNumber,
  DOUBLE,
  isNumeric,
  layoutOf,
  type Value,
} from '@tidemark/columnar';
import { isTime, numericType } from '../coercion.ts';
import { aggregate, type Call, constantOf, mismatch } from '../definition.ts';
import { RankSketch, type StoredSketch } from './rank-sketch.ts';
import { rowAggregate } from './row-accumulator.ts';
import { tallied, type Tally } from './tally.ts';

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

function interpolated({ counts, valueAt }: Tally, fraction: number, type: DataType): number {
  const ranked = (rank: number): number => numberOf(valueAt(counts.findIndex((count) => (rank -= count) < 0)), type);
  const position = fraction * (counts.reduce((total, count) => total + count) - 1);
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const [low, high] = [ranked(below), ranked(above)];
  return low === high ? low : (above - position) * low + (position - below) * high;
}

export const percentile = aggregate(
  'percentile(col, percentage)',
  'The exact percentile for a fraction, or for an array of them. It keeps every distinct value.',
  (call) => {
    const type = numericType(call);
    const { fractions, takes, returns, shaped } = fractionsOf(call, DOUBLE);
    const finish = (tally: Tally): Value => shaped(fractions.map((fraction) => interpolated(tally, fraction, type)));
    return { ...tallied(type, returns, finish), takes: [type, takes] };
  },
);

export const median = aggregate('median(col)', '`percentile(col, 0.5)`.', (call) => {
  const type = numericType(call);
  return tallied(type, DOUBLE, (tally) => interpolated(tally, 0.5, type));
});

export const mode = aggregate('mode(col)', 'The most frequent value, and of several the least.', ({ types: [type] }) =>
  tallied(type, type, ({ counts, valueAt }) =>
    valueAt(counts.indexOf(counts.reduce((most, count) => Math.max(most, count)))),
  ),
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
      takes: [type],
      returns,
      stateType: arrayOf(arrayOf(DOUBLE)),
      store: (sketch) => sketch.stored(),
      load: (stored: StoredSketch) => RankSketch.of(1 / accuracy, stored),
      bytesOf: (sketch) => sketch.bytes,
      lift: (value: Value) => new RankSketch(1 / accuracy).add(Number(value)),
      add: (sketch, value: Value) => sketch.add(Number(value)),
      merge: (a, b) => a.merge(b),
      finish: (sketch) => shaped(sketch.valuesAt(fractions).map((value) => (isBig ? fromDouble(value, type) : value))),
    });
    return { ...binding, takes: [type, takes], holdsValues: true };
  },
  { aliases: ['approx_percentile'] },
);

/** Rounding to a double can take a value just past the end of its type. */
function fromDouble(value: number, type: DataType): bigint {
  const greatest = (type.kind === 'decimal' ? 10n ** BigInt(type.precision) : 2n ** 63n) - 1n;
  return value >= greatest ? greatest : value <= -greatest ? -greatest : BigInt(value);
}
