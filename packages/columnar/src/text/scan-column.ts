// Byte loops for the plain spellings of values. Each lists the rows that it cannot read in `missed`, and returns how
// many those are. They never decide that a value is bad: that is left to the general parsers.
import { isExact, setNumber } from '../int64.ts';
import { daysOf, isValidDate, SECONDS_PER_DAY } from '../time/calendar.ts';
import type { TimeZone } from '../time/time-zone.ts';
import type { DecimalType } from '../types.ts';
import { type BytesVector, viewOf } from '../vector.ts';

const [SPACE, PLUS, MINUS, POINT, ZERO, COLON, LETTER_T, LETTER_Z] = Buffer.from(' +-.0:TZ');
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function scanIntegers(
  { data, starts, ends }: BytesVector,
  bits: number,
  values: Int32Array,
  missed: Int32Array,
): number {
  const view = viewOf(data);
  const max = Math.min(2 ** (bits - 1) - 1, Number.MAX_SAFE_INTEGER);
  let count = 0;
  for (let row = 0; row < starts.length; row++) {
    let at = starts[row];
    const end = ends[row];
    const negative = at < end && data[at] === 0x2d;
    if (negative) at++;
    // A bit of `bad` is set by any byte that is no digit.
    let bad = at < end ? 0 : 0x80;
    let value = 0;
    for (; at + 4 <= end; at += 4) {
      const digits = view.getInt32(at, true) ^ 0x30303030;
      bad |= digits | (digits + 0x76767676);
      const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
      value = value * 10000 + ((pairs & 0xff) * 100 + (pairs >>> 16));
    }
    for (; at < end; at++) {
      const digit = data[at] ^ 0x30;
      bad |= digit | (digit + 0x76);
      value = value * 10 + digit;
    }
    if ((bad & 0x80808080) !== 0 || value > max) missed[count++] = row;
    else if (bits === 64) setNumber(values, row, negative ? -value : value);
    else values[row] = negative ? -value : value;
  }
  return count;
}

/** How many digits followed the point in the last call of `readDigits`. */
let places = 0;

/** A plain numeral as an integer, without its point, or NaN where that would not be exact. */
function readDigits(data: Uint8Array, start: number, end: number): number {
  const first = start < end && data[start] === MINUS ? start + 1 : start;
  let point = -1;
  let value = 0;
  for (let at = first; at < end; at++) {
    const digit = data[at] ^ 0x30;
    if (digit <= 9) value = value * 10 + digit;
    else if (data[at] === POINT && point < 0) point = at;
    else return Number.NaN;
  }
  places = point < 0 ? 0 : end - point - 1;
  if (end - first <= (point < 0 ? 0 : 1) || places >= POWERS_OF_TEN.length || !isExact(value)) return Number.NaN;
  return first > start ? -value : value;
}

/** The quotient of two exact doubles is correctly rounded, so this gives what a full parser would. */
export function scanDoubles(
  { data, starts, ends }: BytesVector,
  asFloat: boolean,
  values: Float64Array,
  missed: Int32Array,
): number {
  let count = 0;
  for (let row = 0; row < starts.length; row++) {
    const value = readDigits(data, starts[row], ends[row]) / POWERS_OF_TEN[places];
    if (Number.isNaN(value)) missed[count++] = row;
    else values[row] = asFloat ? Math.fround(value) : value;
  }
  return count;
}

export function scanDecimals(
  { data, starts, ends }: BytesVector,
  { precision, scale }: DecimalType,
  values: Int32Array,
  missed: Int32Array,
): number {
  const limit = Math.min(POWERS_OF_TEN[precision], Number.MAX_SAFE_INTEGER);
  let count = 0;
  for (let row = 0; row < starts.length; row++) {
    const digits = readDigits(data, starts[row], ends[row]);
    const unscaled = places <= scale ? digits * POWERS_OF_TEN[scale - places] : Number.NaN;
    if (Math.abs(unscaled) < limit) setNumber(values, row, unscaled);
    else missed[count++] = row;
  }
  return count;
}

/** ISO timestamps, or with no zone given, ISO dates. */
export function scanTimes(
  { data, starts, ends }: BytesVector,
  zone: TimeZone | null,
  values: Int32Array,
  missed: Int32Array,
): number {
  let count = 0;
  for (let row = 0; row < starts.length; row++) {
    const start = starts[row];
    const end = ends[row];
    let value = Number.NaN;
    if (zone === null && end - start === 10) value = readDate(data, start);
    else if (zone !== null && end - start >= 19) value = readTimestamp(data, start, end, zone);
    if (!isExact(value)) missed[count++] = row;
    else if (zone === null) values[row] = value;
    else setNumber(values, row, value);
  }
  return count;
}

/** Two digits, or a number too large for any field. */
function twoDigits(data: Uint8Array, at: number): number {
  const tens = data[at] ^ 0x30;
  const ones = data[at + 1] ^ 0x30;
  return tens <= 9 && ones <= 9 ? tens * 10 + ones : 10_000;
}

function readDate(data: Uint8Array, at: number): number {
  const year = twoDigits(data, at) * 100 + twoDigits(data, at + 2);
  const month = twoDigits(data, at + 5);
  const day = twoDigits(data, at + 8);
  const isDate = data[at + 4] === MINUS && data[at + 7] === MINUS && year <= 9999 && isValidDate(year, month, day);
  return isDate ? daysOf(year, month, day) : Number.NaN;
}

function readTimestamp(data: Uint8Array, start: number, end: number, zone: TimeZone): number {
  const days = readDate(data, start);
  const hour = twoDigits(data, start + 11);
  const minute = twoDigits(data, start + 14);
  const second = twoDigits(data, start + 17);
  const separated =
    (data[start + 10] === LETTER_T || data[start + 10] === SPACE) &&
    data[start + 13] === COLON &&
    data[start + 16] === COLON;
  if (Number.isNaN(days) || !separated || hour > 23 || minute > 59 || second > 59) return Number.NaN;
  const local = days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;

  let at = start + 19;
  let micros = 0;
  if (at < end && data[at] === POINT) {
    for (let place = 5; ++at < end && (data[at] ^ ZERO) <= 9; place--) {
      if (place >= 0) micros += (data[at] ^ ZERO) * POWERS_OF_TEN[place];
    }
  }
  if (at === end) return zone.epochSecondsOf(local) * 1e6 + micros;
  if (at + 1 === end && data[at] === LETTER_Z) return local * 1e6 + micros;
  if (at + 6 !== end || (data[at] !== PLUS && data[at] !== MINUS) || data[at + 3] !== COLON) return Number.NaN;
  const [offsetHours, offsetMinutes] = [twoDigits(data, at + 1), twoDigits(data, at + 4)];
  if (offsetHours > 17 || offsetMinutes > 59) return Number.NaN;
  const offset = offsetHours * 3600 + offsetMinutes * 60;
  return (data[at] === PLUS ? local - offset : local + offset) * 1e6 + micros;
}
