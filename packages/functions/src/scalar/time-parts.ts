// The fields of a time, on the clocks of the session's zone.
import { quoted, TidemarkError } from '@tidemark/base';
import {
  civilDate,
  DATE,
  daysOf,
  decimalOf,
  INT,
  isValidDate,
  patternFormatter,
  STRING,
  TIMESTAMP,
  TimeZone,
  type Value,
  weekdayOf,
} from '@tidemark/columnar';
import { type Binding, type Call, constantOf, failOrNull, scalar, type ScalarFunction } from '../definition.ts';

function ofDate(
  name: string,
  summary: string,
  row: (days: number) => number,
  aliases?: readonly string[],
): ScalarFunction {
  return scalar(`${name}(col)`, summary, () => ({ takes: [DATE], returns: INT, row }), { aliases });
}

function ofClock(name: string, summary: string, seconds: number, range: number): ScalarFunction {
  return scalar(`${name}(col)`, summary, ({ zone }) => ({
    takes: [TIMESTAMP],
    returns: INT,
    row: (micros: bigint) => Math.floor(zone.localTime(micros).secondOfDay / seconds) % range,
    formula: `a < 864e8 ? NaN : Math.floor((Math.floor(a / 1e6) + zone.offsetAt(Math.floor(a / 1e6))) / ${seconds}) % ${range}`,
  }));
}

const dayOfYear = (days: number): number => days - daysOf(civilDate(days).year, 1, 1) + 1;
/** A week belongs to the year that holds its Thursday. */
const thursdayOf = (days: number): number => days - weekdayOf(days) + 3;

export const year = ofDate('year', 'The year.', (days) => civilDate(days).year);
export const quarter = ofDate('quarter', 'The quarter, from 1.', (days) => Math.ceil(civilDate(days).month / 3));
export const month = ofDate('month', 'The month, from 1.', (days) => civilDate(days).month);
export const day = ofDate('day', 'The day of the month.', (days) => civilDate(days).day, ['dayofmonth']);
export const dayofweek = ofDate('dayofweek', '1 for Sunday, to 7 for Saturday.', (days) => weekdayOf(days + 1) + 1);
export const weekday = ofDate('weekday', '0 for Monday, to 6 for Sunday.', weekdayOf);
export const dayofyear = ofDate('dayofyear', 'The day of the year, from 1.', dayOfYear);
export const weekofyear = ofDate('weekofyear', 'The ISO week.', (days) => Math.ceil(dayOfYear(thursdayOf(days)) / 7));
export const unixDate = ofDate('unix_date', 'Days since 1970 began.', (days) => days);
export const hour = ofClock('hour', 'The hour, from 0 to 23.', 3600, 24);
export const minute = ofClock('minute', 'The minute.', 60, 60);
export const second = ofClock('second', 'The whole second.', 1, 60);

function named(pattern: string): Binding {
  const utc = TimeZone.of('UTC');
  const format = patternFormatter(pattern, utc);
  return { takes: [DATE], returns: STRING, row: (days: number) => format(utc.instant(days)) };
}

export const dayname = scalar('dayname(col)', "The day's name, in three letters.", () => named('EEE'));
export const monthname = scalar('monthname(col)', "The month's name, in three letters.", () => named('MMM'));

const SECONDS = decimalOf(8, 6);

function bindSeconds({ zone }: Call): Binding {
  const row = (instant: bigint): bigint => {
    const { secondOfDay, micros } = zone.localTime(instant);
    return BigInt((secondOfDay % 60) * 1e6 + micros);
  };
  return { takes: [TIMESTAMP], returns: SECONDS, row };
}

const FIELDS: readonly (readonly [RegExp, ScalarFunction['bind']])[] = [
  [/^(y|yrs?|years?)$/, year.bind],
  [/^yearofweek$/, () => ({ takes: [DATE], returns: INT, row: (days: number) => civilDate(thursdayOf(days)).year })],
  [/^(quarter|qtr)$/, quarter.bind],
  [/^(mons?|months?)$/, month.bind],
  [/^(w|weeks?)$/, weekofyear.bind],
  [/^(d|days?)$/, day.bind],
  [/^(dayofweek|dow)$/, dayofweek.bind],
  [/^(dayofweek|dow)_iso$/, () => ({ takes: [DATE], returns: INT, row: (days: number) => weekdayOf(days) + 1 })],
  [/^doy$/, dayofyear.bind],
  [/^(h|hrs?|hours?)$/, hour.bind],
  [/^(m|mins?|minutes?)$/, minute.bind],
  [/^(s|secs?|seconds?)$/, bindSeconds],
];

export const datePart = scalar(
  'date_part(field, source)',
  'A field by its name. SQL also has `extract(YEAR FROM source)`.',
  (call) => {
    const field = String(constantOf(call, 0));
    const bound = FIELDS.find(([names]) => names.test(field.toLowerCase()))?.[1](call);
    if (!bound || !('row' in bound))
      throw new TidemarkError(
        'INVALID_EXTRACT_FIELD',
        `A time has no field ${quoted(field)}. Use year, quarter, month, week, day, dow, doy, hour, minute or second.`,
      );
    return {
      takes: [STRING, ...(bound.takes ?? [])],
      returns: bound.returns,
      row: (_: string, time: never) => bound.row(time),
    };
  },
  { aliases: ['datepart', 'extract'] },
);

const noSuchTime = ({ ansi }: Call, text: string): null =>
  failOrNull(ansi, 'DATETIME_FIELD_OUT_OF_BOUNDS', `There is no ${text}. Correct the fields, or filter such rows out.`);

export const makeDate = scalar('make_date(year, month, day)', 'A date from its fields.', (call) => ({
  takes: [INT, INT, INT],
  returns: DATE,
  row: (y: number, m: number, d: number) =>
    isValidDate(y, m, d) && Math.abs(y) < 5e6 ? daysOf(y, m, d) : noSuchTime(call, `date ${y}-${m}-${d}`),
}));

export const makeTimestamp = scalar(
  'make_timestamp(years, months, days, hours, mins, secs, timezone?)',
  'A timestamp from its fields.',
  (call) => ({
    takes: [INT, INT, INT, INT, INT, decimalOf(16, 6), STRING],
    returns: TIMESTAMP,
    row(y: number, m: number, d: number, hours: number, minutes: number, seconds: bigint, zone?: string): Value {
      const micros = Number(seconds);
      const isOnClock = hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60 && micros >= 0 && micros <= 60e6;
      if (!isValidDate(y, m, d) || !isOnClock || Math.abs(y) > 290_000)
        return noSuchTime(call, `time ${y}-${m}-${d} ${hours}:${minutes}:${micros / 1e6}`);
      return (
        (zone === undefined ? call.zone : TimeZone.of(zone)).instant(daysOf(y, m, d), hours * 3600 + minutes * 60) +
        seconds
      );
    },
  }),
);
