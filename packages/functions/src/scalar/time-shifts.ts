// Moving, truncating and subtracting times.
import { quoted, TidemarkError } from '@tidemark/base';
import {
  addMonths,
  BIGINT,
  BOOLEAN,
  civilDate,
  DATE,
  daysInMonth,
  daysOf,
  DOUBLE,
  floorMod,
  INT,
  MICROS_PER_DAY,
  STRING,
  TIMESTAMP,
  TimeZone,
  type Value,
  weekdayOf,
} from '@tidemark/columnar';
import { type Binding, type Call, constantOf, failOrNull, scalar } from '../definition.ts';
import { fitInteger } from './number-arithmetic.ts';
import { shiftDay, wallClock } from './time-arithmetic.ts';

const MICROS_IN = new Map(
  Object.entries({
    microsecond: 1n,
    millisecond: 1000n,
    second: 1_000_000n,
    minute: 60_000_000n,
    hour: 3_600_000_000n,
    day: MICROS_PER_DAY,
    week: 7n * MICROS_PER_DAY,
  }),
);
const MONTHS_IN = new Map(Object.entries({ month: 1, quarter: 3, year: 12 }));
const SHORT_UNITS = new Map(Object.entries({ yyyy: 'year', yy: 'year', mon: 'month', mm: 'month', dd: 'day' }));

const unitOf = (text: string): string => SHORT_UNITS.get(text.toLowerCase()) ?? text.toLowerCase();

/** Null for a unit that is not a week or longer. */
function firstDayOf(days: number, unit: string): number | null {
  const months = MONTHS_IN.get(unit);
  if (months === undefined) return unit === 'week' ? days - weekdayOf(days) : null;
  const { year, month } = civilDate(days);
  return daysOf(year, month - ((month - 1) % months), 1);
}

export const dateTrunc = scalar(
  "date_trunc('format', timestamp)",
  'The start of the year, quarter, month, week, day, hour, minute, second or millisecond.',
  ({ zone }) => ({
    takes: [STRING, TIMESTAMP],
    returns: TIMESTAMP,
    row(format: string, micros: bigint): Value {
      const unit = unitOf(format);
      const length = MICROS_IN.get(unit);
      if (length !== undefined && length < MICROS_PER_DAY) return micros - floorMod(wallClock(micros, zone), length);
      const first = unit === 'day' ? zone.dayOf(micros) : firstDayOf(zone.dayOf(micros), unit);
      return first === null ? null : zone.instant(first);
    },
  }),
);

export const trunc = scalar("trunc(date, 'format')", 'The first day of the year, quarter, month or week.', () => ({
  takes: [DATE, STRING],
  returns: DATE,
  row: (days: number, format: string) => firstDayOf(days, unitOf(format)),
}));

const ofDateAndInt = (call: Call, shift: (days: number, by: number) => number): Binding => ({
  takes: [DATE, INT],
  returns: DATE,
  row: (days: number, by: number) => fitInteger(BigInt(shift(days, by)), DATE, call),
});

export const dateAdd = scalar(
  'date_add(start, days)',
  'The date that many days later.',
  (call) => ofDateAndInt(call, (days, by) => days + by),
  { aliases: ['dateadd'] },
);
export const dateSub = scalar('date_sub(start, days)', 'The date that many days earlier.', (call) =>
  ofDateAndInt(call, (days, by) => days - by),
);
export const addMonthsTo = scalar('add_months(start, months)', 'The date that many months later.', (call) =>
  ofDateAndInt(call, addMonths),
);

export const datediff = scalar(
  'datediff(end, start)',
  'The days from one date to the other.',
  () => ({
    takes: [DATE, DATE],
    returns: INT,
    row: (end: number, start: number) => (end - start) | 0,
    formula: 'a - b',
  }),
  { aliases: ['date_diff'] },
);

function lastDayOf(days: number): number {
  const { year, month } = civilDate(days);
  return daysOf(year, month, daysInMonth(year, month));
}

export const lastDay = scalar('last_day(date)', 'The last day of the month.', () => ({
  takes: [DATE],
  returns: DATE,
  row: lastDayOf,
}));

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

export const nextDay = scalar(
  "next_day(date, 'dayOfWeek')",
  'The first later date that falls on this day of the week.',
  ({ ansi }) => ({
    takes: [DATE, STRING],
    returns: DATE,
    row(days: number, name: string): Value {
      const wanted = WEEKDAYS.findIndex((day) => [day, day.slice(0, 2), day.slice(0, 3)].includes(name.toLowerCase()));
      if (wanted < 0)
        return failOrNull(ansi, 'ILLEGAL_DAY_OF_WEEK', `${quoted(name)} is no day of the week. Write it like 'Mon'.`);
      return days + 1 + ((wanted + 6 - weekdayOf(days)) % 7);
    },
  }),
);

export const monthsBetween = scalar(
  'months_between(date1, date2, roundOff = true)',
  'The months from the second time to the first, with 31 days to a part month.',
  ({ zone }) => ({
    takes: [TIMESTAMP, TIMESTAMP, BOOLEAN],
    returns: DOUBLE,
    row(end: bigint, start: bigint, rounds: boolean) {
      const [a, b] = [end, start].map((micros) => {
        const days = zone.dayOf(micros);
        const { year, month, day } = civilDate(days);
        return {
          year,
          month,
          day,
          isLast: days === lastDayOf(days),
          seconds: Number((micros - zone.instant(days)) / 1_000_000n),
        };
      });
      const whole = (a.year - b.year) * 12 + a.month - b.month;
      if (a.day === b.day || (a.isLast && b.isLast)) return whole;
      const months = whole + ((a.day - b.day) * 86_400 + a.seconds - b.seconds) / (31 * 86_400);
      return rounds ? Math.round(months * 1e8) / 1e8 : months;
    },
  }),
);

/** A unit is some months, or else some microseconds. */
function lengthOf(call: Call): { months: number | undefined; micros: bigint } {
  const unit = String(constantOf(call, 0)).toLowerCase().replace('dayofyear', 'day');
  if (MONTHS_IN.has(unit) || MICROS_IN.has(unit))
    return { months: MONTHS_IN.get(unit), micros: MICROS_IN.get(unit) ?? 0n };
  throw new TidemarkError(
    'INVALID_PARAMETER_VALUE.DATETIME_UNIT',
    `${quoted(unit)} is no unit of time. Use one of: ${[...MONTHS_IN.keys(), ...MICROS_IN.keys()].join(', ')}.`,
  );
}

export const timestampAdd = scalar(
  "timestamp_add('unit', quantity, ts)",
  'The time that many units later. SQL spells it `timestampadd(HOUR, 1, ts)`.',
  (call) => {
    const { months, micros } = lengthOf(call);
    const moved = (count: bigint, time: bigint): bigint => {
      if (months) return shiftDay(time, call.zone, (days) => addMonths(days, Number(count) * months));
      return micros < MICROS_PER_DAY
        ? time + count * micros
        : shiftDay(time, call.zone, (days) => days + Number((count * micros) / MICROS_PER_DAY));
    };
    return {
      takes: [STRING, BIGINT, TIMESTAMP],
      returns: TIMESTAMP,
      row: (_: string, count: bigint, time: bigint) => fitInteger(moved(count, time), TIMESTAMP, call),
    };
  },
  { aliases: ['timestampadd'] },
);

function wholeMonths(start: bigint, end: bigint): number {
  if (end < start) return -wholeMonths(end, start);
  const utc = TimeZone.of('UTC');
  const lastFullDay = utc.dayOf(end - floorMod(start, MICROS_PER_DAY));
  const [from, to] = [civilDate(utc.dayOf(start)), civilDate(lastFullDay)];
  return (to.year - from.year) * 12 + to.month - from.month - Number(to.day < from.day);
}

export const timestampDiff = scalar(
  "timestamp_diff('unit', start, end)",
  'The whole units between two times on the clock. SQL spells it `timestampdiff(HOUR, start, end)`.',
  (call) => {
    const { months, micros } = lengthOf(call);
    const row = (_: string, start: bigint, end: bigint): bigint => {
      const [from, to] = [wallClock(start, call.zone), wallClock(end, call.zone)];
      return months ? BigInt(wholeMonths(from, to)) / BigInt(months) : (to - from) / micros;
    };
    return { takes: [STRING, TIMESTAMP, TIMESTAMP], returns: BIGINT, row };
  },
  { aliases: ['timestampdiff'] },
);

export const fromUtcTimestamp = scalar(
  "from_utc_timestamp(timestamp, 'tz')",
  "The time on that zone's clocks, as if it were UTC.",
  () => ({
    takes: [TIMESTAMP, STRING],
    returns: TIMESTAMP,
    row: (micros: bigint, zone: string) => wallClock(micros, TimeZone.of(zone)),
  }),
);

export const toUtcTimestamp = scalar(
  "to_utc_timestamp(timestamp, 'tz')",
  'The reverse of `from_utc_timestamp`.',
  () => ({
    takes: [TIMESTAMP, STRING],
    returns: TIMESTAMP,
    row(instant: bigint, zone: string) {
      const { days, secondOfDay, micros } = TimeZone.of('UTC').localTime(instant);
      return TimeZone.of(zone).instant(days, secondOfDay, micros);
    },
  }),
);
