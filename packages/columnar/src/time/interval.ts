import { magnitude } from '../decimal.ts';
import type { IntervalType, IntervalUnit } from '../types.ts';
import { MICROS_PER_DAY, MICROS_PER_SECOND } from './calendar.ts';
import { microsOf } from './parse-time.ts';

export interface Interval {
  readonly months: number;
  /** With a day taken as 24 hours. */
  readonly micros: bigint;
  /** The units that the text used, largest first. */
  readonly units: readonly IntervalUnit[];
}

/** In months for the first two, and in microseconds for the rest. */
export const UNIT_SIZES: Readonly<Record<IntervalUnit, bigint>> = {
  year: 12n,
  month: 1n,
  day: MICROS_PER_DAY,
  hour: 3600n * MICROS_PER_SECOND,
  minute: 60n * MICROS_PER_SECOND,
  second: MICROS_PER_SECOND,
};
export const INTERVAL_UNITS = Object.keys(UNIT_SIZES) as readonly IntervalUnit[];

const OTHER_UNITS: Readonly<Record<string, readonly [IntervalUnit, bigint]>> = {
  week: ['day', 7n * MICROS_PER_DAY],
  millisecond: ['second', 1000n],
  microsecond: ['second', 1n],
};
const PART =
  /([+-]?)\s*(?=\.?\d)(\d{0,19})(?:\.(\d{0,9}))?\s+(year|month|week|day|hour|minute|(?:milli|micro)?second)s?(?:\s+|$)/y;

/** Reads text such as `1 hour 30 minutes` or `interval -1.5 seconds`. */
export function parseInterval(text: string): Interval | undefined {
  const parts = text
    .trim()
    .toLowerCase()
    .replace(/^interval\s+/, '');
  const used = new Set<IntervalUnit>();
  let [months, micros] = [0, 0n];
  PART.lastIndex = 0;
  do {
    const match = PART.exec(parts);
    if (!match) return undefined;
    const [, sign, whole, fraction, name] = match;
    if (fraction !== undefined && name !== 'second') return undefined;
    const [unit, size] = OTHER_UNITS[name] ?? [name as IntervalUnit, UNIT_SIZES[name as IntervalUnit]];
    const amount = (BigInt(whole) * size + BigInt(microsOf(fraction ?? ''))) * (sign === '-' ? -1n : 1n);
    if (unit === 'year' || unit === 'month') months += Number(amount);
    else micros += amount;
    used.add(unit);
  } while (PART.lastIndex < parts.length);
  if (months !== (months | 0) || BigInt.asIntN(64, micros) !== micros) return undefined;
  return { months, micros, units: INTERVAL_UNITS.filter((unit) => used.has(unit)) };
}

function unitsOf({ from, to }: IntervalType): readonly IntervalUnit[] {
  return INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(from), INTERVAL_UNITS.indexOf(to) + 1);
}

const SEPARATORS: Partial<Record<IntervalUnit, string>> = { month: '-', hour: ' ', minute: ':', second: ':' };

/** Reads the quoted part of a literal such as `INTERVAL '1 02:03' DAY TO MINUTE`. */
export function parseIntervalFields(text: string, type: IntervalType): bigint | undefined {
  const units = unitsOf(type);
  const pattern = units.map((unit, i) => (i === 0 ? '(\\d{1,19})' : `${SEPARATORS[unit]}(\\d\\d?)`)).join('');
  const match = new RegExp(`^([+-]?)${pattern}${type.to === 'second' ? '(?:\\.(\\d{1,9}))?' : ''}$`).exec(text.trim());
  if (!match) return undefined;
  const amounts = units.map((unit, i) => BigInt(match[i + 2]) * UNIT_SIZES[unit]);
  if (amounts.some((amount, i) => i > 0 && amount >= UNIT_SIZES[units[i - 1]])) return undefined;
  const total = amounts.reduce((sum, amount) => sum + amount, BigInt(microsOf(match[units.length + 2] ?? '')));
  return match[1] === '-' ? -total : total;
}

export function formatInterval(amount: bigint, type: IntervalType): string {
  let rest = magnitude(amount);
  const fields = unitsOf(type).map((unit, i) => {
    const digits = String(rest / UNIT_SIZES[unit]).padStart(type.kind === 'duration' && unit !== 'day' ? 2 : 1, '0');
    rest %= UNIT_SIZES[unit];
    return i === 0 ? digits : SEPARATORS[unit] + digits;
  });
  const fraction = type.to === 'second' ? formatFraction(Number(rest)) : '';
  const units = type.from === type.to ? type.from : `${type.from} to ${type.to}`;
  return `INTERVAL '${amount < 0n ? '-' : ''}${fields.join('')}${fraction}' ${units.toUpperCase()}`;
}

/** A second's fraction with its point and without trailing zeros, or nothing for a whole second. */
export function formatFraction(micros: number): string {
  return micros === 0 ? '' : `.${String(micros).padStart(6, '0').replace(/0+$/, '')}`;
}
