import { byteAt, intAt, setByte, setInt, setLong } from './memory';

const NONE = i64.MIN_VALUE;
const MINUS = 0x2d;
const COLON = 0x3a;

/** Two digits, or a number too large for any field. */
function twoDigits(text: usize, at: i32): i32 {
  const tens = byteAt(text, at) ^ 0x30;
  const ones = byteAt(text, at + 1) ^ 0x30;
  return tens <= 9 && ones <= 9 ? tens * 10 + ones : 10000;
}

/** Only 1901 to 2099, in which every fourth year is a leap year and microseconds are exact in a double. */
function readDate(text: usize): i64 {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  const monthLength = month == 2 ? 28 + i32((year & 3) == 0) : 30 + ((month + (month >> 3)) & 1);
  if (
    byteAt(text, 4) != MINUS ||
    byteAt(text, 7) != MINUS ||
    year < 1901 ||
    year > 2099 ||
    month < 1 ||
    month > 12 ||
    day < 1 ||
    day > monthLength
  )
    return NONE;
  // Years that start in March put the leap day last. 25,508 days lie between March 1900 and 1970.
  const years = year - 1900 - i32(month <= 2);
  return years * 365 + (years >> 2) + (153 * (month > 2 ? month - 3 : month + 9) + 2) / 5 + day - 1 - 25508;
}

/** Whether the last timestamp named no zone. */
let isLocal = false;

function readTimestamp(text: usize, length: i32): i64 {
  const days = readDate(text);
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  const second = twoDigits(text, 17);
  const separated =
    (byteAt(text, 10) == 0x54 || byteAt(text, 10) == 0x20) && byteAt(text, 13) == COLON && byteAt(text, 16) == COLON;
  if (days == NONE || !separated || hour > 23 || minute > 59 || second > 59) return NONE;
  let micros = (days * 86400 + hour * 3600 + minute * 60 + second) * 1000000;
  let at = 19;
  if (at < length && byteAt(text, at) == 0x2e) {
    for (let unit = 100000; ++at < length && (byteAt(text, at) ^ 0x30) <= 9; unit /= 10)
      micros += (byteAt(text, at) ^ 0x30) * unit;
  }
  isLocal = at == length;
  const sign = byteAt(text, at);
  if (isLocal || (at + 1 == length && sign == 0x5a)) return micros;
  if (
    at + 6 != length ||
    (sign != 0x2b && sign != MINUS) ||
    byteAt(text, at + 3) != COLON ||
    twoDigits(text, at + 1) > 17 ||
    twoDigits(text, at + 4) > 59
  )
    return NONE;
  const offset = <i64>(twoDigits(text, at + 1) * 60 + twoDigits(text, at + 4)) * 60000000;
  return sign == MINUS ? micros + offset : micros - offset;
}

/** ISO dates, or ISO timestamps. One with no zone is read as UTC and marked in `locals`. The rest is as for numbers. */
export function scanTimes(
  data: usize,
  starts: usize,
  ends: usize,
  length: i32,
  asDates: bool,
  values: usize,
  missed: usize,
  locals: usize,
): i32 {
  let count = 0;
  for (let row = 0; row < length; row++) {
    const text = data + intAt(starts, row);
    const size = intAt(ends, row) - intAt(starts, row);
    const value = asDates ? (size == 10 ? readDate(text) : NONE) : size >= 19 ? readTimestamp(text, size) : NONE;
    if (value == NONE) setInt(missed, count++, row);
    else if (asDates) setInt(values, row, <i32>value);
    else {
      setLong(values, row, value);
      setByte(locals, row, i32(isLocal));
    }
  }
  return count;
}
