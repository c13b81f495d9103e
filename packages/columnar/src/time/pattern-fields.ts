// What each letter of a Java date pattern prints and reads. Names are English, as in Spark.
import { type CivilDate, daysOf, weekdayOf } from './calendar.ts';
import { microsOf } from './parse-time.ts';
import { type LocalTime, TimeZone } from './time-zone.ts';

export interface Moment extends CivilDate, LocalTime {
  readonly zone: TimeZone;
}

export interface ParsedFields {
  year?: number;
  month?: number;
  day?: number;
  dayOfYear?: number;
  hour?: number;
  hourOfHalf?: number;
  half?: number;
  minute?: number;
  second?: number;
  micros?: number;
  zone?: TimeZone;
}

export interface PatternField {
  format(moment: Moment): string;
  /** Absent for a field that Spark can print but not read. `store` says whether the text was in range. */
  readonly parser?: { readonly source: string; store(text: string, fields: ParsedFields): boolean };
}

type NumberName = Exclude<keyof ParsedFields, 'zone'>;

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export const pad = (number: number, width: number): string => String(number).padStart(width, '0');
const hourOf = (moment: Moment): number => Math.floor(moment.secondOfDay / 3600);

function numeric(
  width: number,
  name: NumberName,
  [min, max]: readonly [number, number],
  get: (moment: Moment) => number,
  convert = (value: number): number => value,
): PatternField | undefined {
  const digits = String(max).length;
  if (width > digits) return undefined;
  const store = (text: string, fields: ParsedFields): boolean => {
    fields[name] = convert(Number(text));
    return Number(text) >= min && Number(text) <= max;
  };
  return { format: (moment) => pad(get(moment), width), parser: { source: `\\d{${width},${digits}}`, store } };
}

function named(names: readonly string[], get: (moment: Moment) => number, name?: NumberName, first = 0): PatternField {
  const format = (moment: Moment): string => names[get(moment) - first];
  if (!name) return { format };
  const store = (text: string, fields: ParsedFields): boolean => {
    fields[name] = first + names.findIndex((candidate) => candidate.toLowerCase() === text.toLowerCase());
    return true;
  };
  return { format, parser: { source: names.join('|'), store } };
}

const shortened = (names: readonly string[], width: number): readonly string[] =>
  width === 4 ? names : names.map((name) => name.slice(0, 3));

function year(width: number): PatternField | undefined {
  if (width === 2)
    return numeric(
      2,
      'year',
      [0, 99],
      (moment) => Math.abs(moment.year) % 100,
      (value) => 2000 + value,
    );
  if (width > 6) return undefined;
  const source = width < 4 ? `-?\\d{${width},9}` : `\\d{${width}}|[+-]\\d{${width},9}`;
  return {
    format: (moment) => formatYear(moment.year, width),
    parser: { source, store: (text, fields) => Number.isFinite((fields.year = Number(text))) },
  };
}

export function formatYear(value: number, width: number): string {
  const sign = value < 0 ? '-' : width >= 4 && value >= 10 ** width ? '+' : '';
  return sign + pad(Math.abs(value), width);
}

function month(width: number): PatternField | undefined {
  if (width <= 2) return numeric(width, 'month', [1, 12], (moment) => moment.month);
  return width <= 4 ? named(shortened(MONTHS, width), (moment) => moment.month, 'month', 1) : undefined;
}

function quarter(width: number): PatternField | undefined {
  const names = [
    ['1', '2', '3', '4'],
    ['01', '02', '03', '04'],
    ['Q1', 'Q2', 'Q3', 'Q4'],
    ['1st', '2nd', '3rd', '4th'].map((nth) => `${nth} quarter`),
  ];
  return width <= 4 ? named(names[width - 1], (moment) => Math.floor((moment.month - 1) / 3)) : undefined;
}

function zoneField(source: string, format: (moment: Moment) => string): PatternField {
  const store = (text: string, fields: ParsedFields): boolean =>
    (fields.zone = TimeZone.find(text === 'z' ? 'Z' : text)) !== undefined;
  return { format, parser: { source, store } };
}

/** Widths 1 to 5 are `+01`, `+0100`, `+01:00`, and the last two with any seconds. */
function offset(width: number, zero?: string, prefix = ''): PatternField | undefined {
  if (width > 5) return undefined;
  const colon = width === 3 || width === 5 ? ':' : '';
  const rest = width === 1 ? '(?:\\d\\d)?' : `${colon}\\d\\d${width > 3 ? `(?:${colon}\\d\\d)?` : ''}`;
  return zoneField(`${prefix}[+-]\\d\\d${rest}${zero ? `|${zero}` : ''}`, ({ offsetSeconds }) => {
    if (offsetSeconds === 0 && zero) return zero;
    const total = Math.abs(offsetSeconds);
    const parts = [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60];
    const shown = width > 3 && parts[2] > 0 ? 3 : width === 1 && parts[1] === 0 ? 1 : 2;
    return (
      prefix +
      (offsetSeconds < 0 ? '-' : '+') +
      parts
        .slice(0, shown)
        .map((part) => pad(part, 2))
        .join(colon)
    );
  });
}

const ZONE_ID = '[A-Za-z][\\w/]*(?:[+-]\\d[\\d:]*)?|[+-]\\d\\d:\\d\\d';

/** By letter, the field for that many repeats, or undefined where Spark has none. */
export const PATTERN_FIELDS: Readonly<Record<string, (width: number) => PatternField | undefined>> = {
  G: (width) =>
    named(width === 4 ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'], (moment) => Number(moment.year > 0)),
  y: year,
  M: month,
  L: month,
  Q: quarter,
  q: quarter,
  d: (width) => numeric(width, 'day', [1, 31], (moment) => moment.day),
  D: (width) => numeric(width, 'dayOfYear', [1, 366], (moment) => moment.days - daysOf(moment.year, 1, 1) + 1),
  E: (width) => (width <= 4 ? named(shortened(WEEKDAYS, width), (moment) => weekdayOf(moment.days)) : undefined),
  a: (width) => (width === 1 ? named(['AM', 'PM'], (moment) => Number(hourOf(moment) >= 12), 'half') : undefined),
  H: (width) => numeric(width, 'hour', [0, 23], hourOf),
  k: (width) =>
    numeric(
      width,
      'hour',
      [1, 24],
      (moment) => hourOf(moment) || 24,
      (value) => value % 24,
    ),
  K: (width) => numeric(width, 'hourOfHalf', [0, 11], (moment) => hourOf(moment) % 12),
  h: (width) =>
    numeric(
      width,
      'hourOfHalf',
      [1, 12],
      (moment) => hourOf(moment) % 12 || 12,
      (value) => value % 12,
    ),
  m: (width) => numeric(width, 'minute', [0, 59], (moment) => Math.floor(moment.secondOfDay / 60) % 60),
  s: (width) => numeric(width, 'second', [0, 59], (moment) => moment.secondOfDay % 60),
  S: (width) =>
    width > 9
      ? undefined
      : {
          format: (moment) => pad(moment.micros, 6).padEnd(width, '0').slice(0, width),
          parser: { source: `\\d{1,${width}}`, store: (text, fields) => (fields.micros = microsOf(text)) >= 0 },
        },
  X: (width) => offset(width, 'Z'),
  x: (width) => offset(width),
  Z: (width) => (width <= 3 ? offset(2) : width === 4 ? offset(5, 'GMT', 'GMT') : offset(width, 'Z')),
  V: (width) => (width === 2 ? zoneField(ZONE_ID, (moment) => moment.zone.id) : undefined),
};
