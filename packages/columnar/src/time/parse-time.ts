// The spellings of dates and times that Spark's casts accept.
import { fitsBits } from '../int64.ts';
import { trimBlanks } from '../text/trim-blanks.ts';
import { daysOf, isValidDate } from './calendar.ts';
import { TimeZone } from './time-zone.ts';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const TIMESTAMP =
  /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?)?)?)?$/;

/** Days since 1970, or undefined for text that is no date. */
export function parseDate(text: string): number | undefined {
  const match = DATE.exec(trimBlanks(text));
  if (!match) return undefined;
  const [year, month, day] = match.slice(1).map((part) => Number(part ?? 1));
  const days = daysOf(year, month, day);
  return isValidDate(year, month, day) && days === (days | 0) ? days : undefined;
}

/** Microseconds since 1970, or undefined for text that is no timestamp. `zone` applies unless the text names one. */
export function parseTimestamp(text: string, zone: TimeZone): bigint | undefined {
  const match = TIMESTAMP.exec(trimBlanks(text));
  if (!match) return undefined;
  const [year, month, day] = match.slice(1, 4).map((part) => Number(part ?? 1));
  const [hour, minute, second] = match.slice(4, 7).map((part) => Number(part ?? 0));
  const textZone = match[8] === undefined ? zone : TimeZone.find(match[8].trim());
  if (!textZone || !isValidDate(year, month, day) || hour > 23 || minute > 59 || second > 59) return undefined;
  const instant = textZone.instant(
    daysOf(year, month, day),
    hour * 3600 + minute * 60 + second,
    microsOf(match[7] ?? ''),
  );
  return fitsBits(instant, 64) ? instant : undefined;
}

/** The digits after a second's point, cut to microseconds. */
export function microsOf(fraction: string): number {
  return Number(fraction.slice(0, 6).padEnd(6, '0'));
}
