// What the arithmetic operators share: the types that they work in, and what happens when a result does not fit.
import { TidemarkError } from '@tidemark/base';
import {
  BIGINT,
  type DataType,
  decimalOf,
  type DecimalType,
  DOUBLE,
  fitsBits,
  fitsDecimal,
  formatDecimal,
  INTEGRAL_BITS,
  isFloating,
  isIntegral,
  isNumeric,
  layoutOf,
  MAX_PRECISION,
  rescale,
  typeText,
  type Value,
} from '@tidemark/columnar';
import { asDecimal, commonType } from '../coercion.ts';
import { type Binding, type Call, failOrNull, mismatch } from '../definition.ts';

const MIN_ADJUSTED_SCALE = 6;

export interface Operation {
  /** In doubles, for floats and for integers that are small enough. */
  readonly formula: string;
  floating(a: number, b: number): Value;
  /** On integers, and on decimals that have been brought to one scale. */
  exact(a: bigint, b: bigint): bigint | null;
  /** The digits before and after the point of a decimal result. */
  digits(a: DecimalType, b: DecimalType): readonly [whole: number, scale: number];
  /** Whether decimals keep their own scales, which then add up. */
  readonly addsScales?: boolean;
}

export const wholeDigits = (type: DecimalType): number => type.precision - type.scale;

/** The types of two operands: one common type, or for decimals, each one's own. */
export function operandTypes(call: Call): readonly [DataType, DataType] {
  const [a, b] = call.types.map((type) => (type.kind === 'string' && !call.ansi ? DOUBLE : type));
  const common = a.kind === 'void' && b.kind === 'void' ? DOUBLE : commonType(a, b, call.ansi);
  if (!common || !isNumeric(common)) throw mismatch(call, 'two numbers');
  if (common.kind !== 'decimal') return [common, common];
  const [left, right] = call.args.map((arg) => (arg.type.kind === 'void' ? common : asDecimal(arg)));
  return [left, right];
}

export function bindArithmetic(call: Call, operation: Operation): Binding {
  const takes = operandTypes(call);
  const [a, b] = takes;
  const { formula } = operation;
  if (isFloating(a)) {
    const round = (value: Value): Value =>
      a.kind === 'float' && value !== null ? Math.fround(value as number) : value;
    return { takes, returns: a, formula, row: (x: number, y: number) => round(operation.floating(x, y)) };
  }
  if (a.kind !== 'decimal' || b.kind !== 'decimal') {
    const row = (x: number | bigint, y: number | bigint): Value =>
      fitInteger(operation.exact(BigInt(x), BigInt(y)), a, call);
    return { takes, returns: a, formula, row };
  }
  const returns = adjustedDecimal(...operation.digits(a, b));
  const scale = operation.addsScales ? a.scale + b.scale : Math.max(a.scale, b.scale);
  const row = (x: bigint, y: bigint): Value => {
    const result = operation.addsScales
      ? operation.exact(x, y)
      : operation.exact(rescale(x, a.scale, scale), rescale(y, b.scale, scale));
    return result === null ? null : fitDecimal(rescale(result, scale, returns.scale), returns, call.ansi);
  };
  const needsNoRescaling = scale === returns.scale && (operation.addsScales || a.scale === b.scale);
  return { takes, returns, row, formula: needsNoRescaling ? formula : undefined };
}

/** Past 38 digits, a result gives up decimal places, down to six. */
export function adjustedDecimal(whole: number, scale: number): DecimalType {
  if (whole + scale <= MAX_PRECISION) return decimalOf(whole + scale, scale);
  return decimalOf(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, MIN_ADJUSTED_SCALE)));
}

/** With ANSI off an integer wraps, as in Java. Intervals and times never do. */
export function fitInteger(integer: bigint | null, type: DataType, call: Pick<Call, 'name' | 'ansi'>): Value {
  if (integer === null) return null;
  const bits = isIntegral(type) ? INTEGRAL_BITS[type.kind] : layoutOf(type) === 'int32' ? 32 : 64;
  if (!fitsBits(integer, bits) && (call.ansi || !isIntegral(type))) throw overflow(call.name, type);
  return bits === 64 ? BigInt.asIntN(64, integer) : Number(BigInt.asIntN(bits, integer));
}

export function overflow(name: string, type: DataType = BIGINT): TidemarkError {
  const remedy = isIntegral(type)
    ? 'Cast its input to a wider type, such as decimal(38,0).'
    : 'Check the unit of its input.';
  return new TidemarkError(
    'ARITHMETIC_OVERFLOW',
    `The result of \`${name}\` does not fit the type ${typeText(type)}. ${remedy}`,
  );
}

export function fitDecimal(unscaled: bigint, type: DecimalType, ansi: boolean): bigint | null {
  if (fitsDecimal(unscaled, type)) return unscaled;
  const message = `${formatDecimal(unscaled, type.scale)} does not fit the type ${typeText(type)}. Cast the input to double, or to fewer decimal places.`;
  return failOrNull(ansi, 'NUMERIC_VALUE_OUT_OF_RANGE', message);
}
