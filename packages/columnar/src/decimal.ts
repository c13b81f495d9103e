// A decimal value is its unscaled integer: 12.50 as a decimal(4,2) is 1250n.
import type { DecimalType } from './types.ts';

export interface Decimal {
  readonly unscaled: bigint;
  readonly scale: number;
}

/** Past this many places, a rescaled value is zero or overflows, and a greater power of ten only costs time. */
const MAX_EXPONENT = 1000;
const powers: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  return (powers[exponent] ??= 10n ** BigInt(exponent));
}

export function divideRounded(dividend: bigint, divisor: bigint, ties: 'up' | 'even' = 'up'): bigint {
  const quotient = dividend / divisor;
  const excess = magnitude(dividend % divisor) * 2n - magnitude(divisor);
  const away = excess > 0n || (excess === 0n && (ties === 'up' || quotient % 2n !== 0n));
  return away ? quotient + (dividend < 0n !== divisor < 0n ? -1n : 1n) : quotient;
}

export function rescale(unscaled: bigint, from: number, to: number, ties: 'up' | 'even' = 'up'): bigint {
  const power = powerOfTen(Math.min(Math.abs(to - from), 2 * MAX_EXPONENT));
  return to >= from ? unscaled * power : divideRounded(unscaled, power, ties);
}

export function fitsDecimal(unscaled: bigint, type: DecimalType): boolean {
  return magnitude(unscaled) < powerOfTen(type.precision);
}

export function magnitude(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function parseDecimal(text: string): Decimal | undefined {
  const match = text.length > MAX_EXPONENT ? null : /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  return { unscaled: BigInt(sign + whole + fraction), scale: fraction.length - Number(exponent) };
}

export function formatDecimal(unscaled: bigint, scale: number): string {
  const digits = String(magnitude(unscaled)).padStart(scale + 1, '0');
  return (unscaled < 0n ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

export function decimalToNumber(unscaled: bigint, scale: number): number {
  return Number(`${unscaled}e${-scale}`);
}
