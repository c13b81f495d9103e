import {
  BIGINT,
  decimalOf,
  decimalToNumber,
  DOUBLE,
  floorDiv,
  INT,
  isFloating,
  MAX_PRECISION,
  parseDecimal,
  powerOfTen,
  rescale,
  type Value,
} from '@tidemark/columnar';
import { bindCast } from '../cast/cast.ts';
import { scaledFormula } from '../cast/number-cast.ts';
import { numericType } from '../coercion.ts';
import { type Binding, type Call, constantOf, type RowCode, scalar } from '../definition.ts';
import { fitDecimal, fitInteger, wholeDigits } from './number-arithmetic.ts';

/** Floats are rounded by their decimal digits, as Spark does: 1.005 gives 1.01. */
function bindRound(call: Call, ties: 'up' | 'even'): Binding {
  const type = numericType(call);
  const places = Number(constantOf(call, 1));
  const takes = [type, INT];
  const rounded = (unscaled: bigint, scale: number, to: number): bigint =>
    rescale(rescale(unscaled, scale, Math.min(scale, places), ties), Math.min(scale, places), to);
  if (type.kind === 'decimal') {
    const scale = Math.max(0, Math.min(type.scale, places));
    const returns = decimalOf(Math.min(MAX_PRECISION, Math.max(wholeDigits(type) + 1 + scale, 1 - places)), scale);
    return {
      takes,
      returns,
      row: (value: bigint) => fitDecimal(rounded(value, type.scale, scale), returns, call.ansi),
    };
  }
  if (!isFloating(type))
    return {
      takes,
      returns: type,
      row: (value: number | bigint) => fitInteger(rounded(BigInt(value), 0, 0), type, call),
    };
  const row = (value: number): number => {
    const decimal = parseDecimal(String(value));
    const result = decimal
      ? decimalToNumber(rounded(decimal.unscaled, decimal.scale, decimal.scale), decimal.scale)
      : value;
    return type.kind === 'float' ? Math.fround(result) : result;
  };
  const formula =
    type.kind === 'double' && places >= 0 && places <= 15 ? `${scaledFormula(places)} / 1e${places}` : undefined;
  return { takes, returns: type, row, formula };
}

export const round = scalar(
  "round(col, 'scale' = 0)",
  'Rounded to that many decimal places, ties away from zero.',
  (call) => bindRound(call, 'up'),
);

export const bround = scalar(
  "bround(col, 'scale' = 0)",
  'Rounded to that many decimal places, ties to the even digit.',
  (call) => bindRound(call, 'even'),
);

function bindWhole(call: Call, direction: 'floor' | 'ceil'): Binding {
  const type = numericType(call);
  if (type.kind === 'decimal') {
    const sign = direction === 'floor' ? 1n : -1n;
    const returns = type.scale === 0 ? type : decimalOf(wholeDigits(type) + 1, 0);
    return { returns, row: (value: bigint) => sign * floorDiv(sign * value, powerOfTen(type.scale)) };
  }
  if (type.kind === 'bigint') return { returns: BIGINT, vector: ([value]) => value };
  const toLong = (bindCast(DOUBLE, BIGINT, 'legacy', call.zone) as RowCode).row as (value: number) => Value;
  return {
    takes: [DOUBLE],
    returns: BIGINT,
    row: (value: number) => toLong(Math[direction](value)),
    formula: `Math.${direction}(a)`,
  };
}

const upperCase = {
  display: (args: readonly string[], name: string) =>
    `${name === 'ceiling' ? name : name.toUpperCase()}(${args.join(', ')})`,
};

export const floor = scalar(
  'floor(col)',
  'The greatest whole number that is not above the value.',
  (call) => bindWhole(call, 'floor'),
  upperCase,
);

export const ceil = scalar(
  'ceil(col)',
  'The least whole number that is not below the value.',
  (call) => bindWhole(call, 'ceil'),
  { ...upperCase, aliases: ['ceiling'] },
);
