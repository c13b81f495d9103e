import { quoted, TidemarkError } from '@tidemark/base';
import {
  arrayOf,
  civilDate,
  daysOf,
  getBigInt,
  getNumber,
  type Int64Vector,
  int64Vector,
  listVector,
  MICROS_PER_DAY,
  newInts,
  rowRange,
  setBigInt,
  structVector,
  TIMESTAMP,
  TimeZone,
  type Vector,
  WINDOW,
} from '@tidemark/columnar';
import { constantOf, generator } from '../definition.ts';
import { intervalOf } from './windows.ts';

/** The first Monday of 1970, less a week. */
const MONDAY = -3;
const MAX_DAYS = 36_500;

/** From a day to the first day of its window, and of the next. */
type Period = (day: number) => [first: number, next: number];

function periodOf(text: string): Period {
  const { months, micros } = intervalOf(text);
  const days = Number(micros / MICROS_PER_DAY);
  if (months > 0 && months <= MAX_DAYS / 30 && micros === 0n) {
    const firstOf = (month: number): number => daysOf(Math.floor(month / 12), (((month % 12) + 12) % 12) + 1, 1);
    return (day) => {
      const { year, month } = civilDate(day);
      const first = 1970 * 12 + Math.floor(((year - 1970) * 12 + month - 1) / months) * months;
      return [firstOf(first), firstOf(first + months)];
    };
  }
  if (months !== 0 || days <= 0 || days > MAX_DAYS || /hour|minute|second/i.test(text))
    throw new TidemarkError(
      'INVALID_WINDOW_DURATION',
      `A calendar window cannot be ${quoted(text)} long. Give whole days, weeks, months or years, up to a century, or use window() for a fixed length.`,
    );
  const origin = days % 7 === 0 ? MONDAY : 0;
  return (day) => {
    const first = origin + Math.floor((day - origin) / days) * days;
    return [first, first + days];
  };
}

function windowAt(time: bigint, period: Period, zone: TimeZone): [start: bigint, end: bigint] {
  const [start, end] = period(zone.dayOf(time)).map((day) => zone.instant(day));
  // Where clocks go back across midnight, a day's date comes again after the next day has begun.
  return time < end ? [start, end] : [end, zone.instant(period(zone.dayOf(end))[1])];
}

export const calendarWindow = generator(
  "calendar_window(timeColumn, 'duration', 'timeZone'?)",
  "The day, week, month or year that holds the time, from midnight in the zone or the session's, as a struct of `start` and `end`.",
  (call) => {
    const period = periodOf(String(constantOf(call, 1)));
    const zone = call.args.length > 2 ? TimeZone.of(String(constantOf(call, 2))) : call.zone;
    const vector = (args: readonly Vector[], length: number): Vector => {
      const { values, nulls } = args[0] as Int64Vector;
      const [starts, ends, lastItems] = [newInts(2 * length), newInts(2 * length), rowRange(1, length + 1)];
      // Neighbours are mostly in one window. Doubles may round, so a time that seems to be on an edge is worked out exactly.
      let [known, from, to] = [0, Infinity, -Infinity];
      for (let row = 0; row < length; row++) {
        const time = getNumber(values, row);
        if (nulls?.[row]) {
          lastItems[row]--;
        } else if (time > from && time < to) {
          for (let word = 0; word < 2; word++) {
            starts[2 * row + word] = starts[2 * known + word];
            ends[2 * row + word] = ends[2 * known + word];
          }
        } else {
          const [start, end] = windowAt(getBigInt(values, row), period, zone);
          setBigInt(starts, row, start);
          setBigInt(ends, row, end);
          [known, from, to] = [row, Number(start), Number(end)];
        }
      }
      return listVector(structVector(length, [int64Vector(starts), int64Vector(ends)]), rowRange(0, length), lastItems);
    };
    return { takes: [TIMESTAMP], returns: arrayOf(WINDOW), vector };
  },
  { display: () => 'calendar_window' },
);
