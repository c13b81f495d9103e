// Casts among booleans, numbers, timestamps and intervals. All but floats are an integer with a number of decimal places.
import {
  type DataType,
  decimalToNumber,
  fitsBits,
  fitsDecimal,
  floorDiv,
  INTEGRAL_BITS,
  isFloating,
  isIntegral,
  isInterval,
  isNumeric,
  layoutOf,
  MAX_INT64,
  MIN_INT64,
  parseDecimal,
  powerOfTen,
  rescale,
  UNIT_SIZES,
  type Value,
} from '@tidemark/columnar';
import type { RowCode } from '../definition.ts';
import type { CastContext } from './context.ts';

type Exact = boolean | number | bigint;

const scaleOf = (type: DataType): number => (type.kind === 'decimal' ? type.scale : type.kind === 'timestamp' ? 6 : 0);

export function numberCast(context: CastContext): RowCode | undefined {
  const { from, to, mode } = context;
  if (isInterval(from) || isInterval(to)) return intervalCast(context);
  const kinds = [from, to].map((type) => (isNumeric(type) ? 'number' : type.kind));
  if (!kinds.every((kind) => kind === 'number' || kind === 'boolean' || kind === 'timestamp')) return undefined;
  if (!kinds.includes('number') && mode !== 'legacy') return undefined;
  if (to.kind === 'boolean') return { row: (value: Exact) => Number(value) !== 0, formula: '+(a !== 0)' };
  if (from.kind === 'boolean' && to.kind === 'timestamp') return { row: (value: boolean) => BigInt(value) };
  return isFloating(from) ? fromFloating(context) : fromExact(context);
}

function fromExact(context: CastContext): RowCode {
  const { from, to } = context;
  const [source, target] = [scaleOf(from), scaleOf(to)];
  if (isFloating(to)) {
    const round = to.kind === 'float' ? Math.fround : Number;
    const row = (value: Exact): number =>
      round(from.kind === 'decimal' ? decimalToNumber(value as bigint, source) : Number(value) / 10 ** source);
    return { row, formula: `a / 1e${source}` };
  }
  const rescaled = (value: bigint): bigint => {
    if (to.kind === 'decimal' || target >= source) return rescale(value, source, target);
    return from.kind === 'timestamp' ? floorDiv(value, powerOfTen(source)) : value / powerOfTen(source - target);
  };
  const cut = from.kind === 'timestamp' ? 'floor' : 'trunc';
  const formula =
    target >= source
      ? `a * 1e${target - source}`
      : to.kind === 'decimal'
        ? undefined
        : `Math.${cut}(a / 1e${source - target})`;
  return { row: (value: Exact) => fitted(rescaled(BigInt(value)), value, context), formula };
}

/** The integer as a value of the target type, or what the mode makes of one that is too large. */
function fitted(integer: bigint, original: Value, { from, to, mode, fail }: CastContext): Value {
  if (to.kind === 'decimal') return fitsDecimal(integer, to) ? integer : fail('NUMERIC_VALUE_OUT_OF_RANGE', original);
  const bits = isIntegral(to) ? INTEGRAL_BITS[to.kind] : layoutOf(to) === 'int32' ? 32 : 64;
  if (to.kind === 'timestamp' && isIntegral(from)) return clamped(integer, MIN_INT64, MAX_INT64);
  if (!fitsBits(integer, bits) && (mode !== 'legacy' || from.kind === 'timestamp'))
    return fail('CAST_OVERFLOW', original);
  return bits === 64 ? BigInt.asIntN(64, integer) : Number(BigInt.asIntN(bits, integer));
}

function clamped(integer: bigint, min: bigint, max: bigint): bigint {
  return integer < min ? min : integer > max ? max : integer;
}

/** `a` rounded to whole units of a decimal place. Near a tie, where its decimal digits must decide, it gives NaN. */
export function scaledFormula(places: number): string {
  const scaled = `a * 1e${places}`;
  return `(Math.abs(${scaled}) < 1e12 && Math.abs(${scaled} - Math.round(${scaled})) < 0.499 ? Math.round(${scaled}) + 0 : NaN)`;
}

function fromFloating(context: CastContext): RowCode {
  const { to, mode, fail } = context;
  if (isFloating(to)) return { row: to.kind === 'float' ? Math.fround : Number, formula: 'a' };
  if (to.kind === 'decimal') {
    const row = (value: number): Value => {
      const decimal = parseDecimal(String(value));
      return decimal ? fitted(rescale(decimal.unscaled, decimal.scale, to.scale), value, context) : null;
    };
    return { row, formula: to.scale <= 15 ? scaledFormula(to.scale) : undefined };
  }
  const factor = 10 ** scaleOf(to);
  const limit = layoutOf(to) === 'int64' ? 2n ** 63n : 2n ** 31n;
  const row = (value: number): Value => {
    if (to.kind === 'timestamp' && !Number.isFinite(value)) return fail('CAST_INVALID_INPUT', value);
    const whole = Math.trunc(value * factor);
    // As a double, the greatest long is 2^63, so Spark lets that through.
    if (mode !== 'legacy' && !(whole >= Number(-limit) && whole <= Number(limit - 1n)))
      return fail('CAST_OVERFLOW', value);
    const integer = Number.isNaN(whole) ? 0n : BigInt(Math.max(-1e19, Math.min(1e19, whole)));
    return fitted(clamped(integer, -limit, limit - 1n), value, context);
  };
  return { row, formula: `Math.trunc(a * ${factor})` };
}

/** An interval counts its last unit: `INTERVAL 90 SECONDS` is 90. */
function intervalCast(context: CastContext): RowCode | undefined {
  const { from, to } = context;
  const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';
  const convert = (compute: (value: bigint) => bigint): RowCode => ({
    row: (value: Exact) => fitted(compute(BigInt(value)), value, context),
  });
  if (isInterval(to)) {
    const unit = UNIT_SIZES[to.to];
    if (from.kind === to.kind) return convert((value) => (to.to === 'second' ? value : value - (value % unit)));
    if (!isExact(from)) return undefined;
    return convert((value) =>
      to.to === 'second' ? rescale(value, scaleOf(from), 6) : rescale(value, scaleOf(from), 0) * unit,
    );
  }
  if (!isInterval(from) || !isExact(to)) return undefined;
  if (from.to === 'second' && to.kind === 'decimal') return convert((value) => rescale(value, 6, to.scale));
  return convert((value) => rescale(value / UNIT_SIZES[from.to], 0, scaleOf(to)));
}
