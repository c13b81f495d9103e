import { quoted, TidemarkError } from '@tidemark/base';
import {
  arrayOf,
  type BytesVector,
  type DataType,
  encodeKeys,
  getBigInt,
  type Int64Vector,
  int64Vector,
  type Interval,
  isNull,
  KeyTable,
  Region,
  listVector,
  newInts,
  parseInterval,
  rowRange,
  sameType,
  setBigInt,
  STRING,
  type StructVector,
  structVector,
  addMonths,
  textReader,
  TIMESTAMP,
  type Vector,
  WINDOW,
  withNulls,
} from '@tidemark/columnar';
import { type Call, constantOf, generator, mismatch, scalar } from '../definition.ts';
import { MAX_WINDOW_MICROS, shifted, type WindowGrid, windowsPerRow, windowStarts } from '../window-grid.ts';
import { addDuration, shiftDay } from './time-arithmetic.ts';

const MAX_WINDOWS_PER_ROW = 100_000;
const WINDOWS = arrayOf(WINDOW);

export function intervalOf(text: string): Interval {
  const interval = parseInterval(text);
  if (interval) return interval;
  throw new TidemarkError(
    'CANNOT_PARSE_INTERVAL',
    `${quoted(text)} is no interval. Write a number and a unit, as in '10 seconds' or '1 hour 30 minutes'.`,
  );
}

/** Reads and checks the constant arguments of `window`. */
export function windowGridOf(durations: readonly unknown[]): WindowGrid {
  const [length, slide = length, offset = 0] = durations.map((text) => {
    const { months, micros } = intervalOf(String(text));
    if (months === 0 && Math.abs(Number(micros)) < MAX_WINDOW_MICROS) return Number(micros);
    throw new TidemarkError(
      'INVALID_WINDOW_DURATION',
      `A window cannot use ${quoted(String(text))}: it needs a fixed length of up to 70 years, and months vary. Use days or weeks.`,
    );
  });
  const refuse = (message: string): TidemarkError =>
    new TidemarkError('DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION', message);
  if (length <= 0 || slide <= 0) throw refuse("A window's length and slide must be greater than zero.");
  if (slide > length)
    throw refuse(
      "A window's slide must not be greater than its length. The length comes first: window(time, length, slide).",
    );
  if (Math.abs(offset) >= slide) throw refuse("A window's offset must be shorter than its slide.");
  const grid = { length, slide, offset };
  if (windowsPerRow(grid) > MAX_WINDOWS_PER_ROW)
    throw refuse(
      `Each row would be in ${windowsPerRow(grid)} windows, and the limit is ${MAX_WINDOWS_PER_ROW}. Use a longer slide.`,
    );
  return grid;
}

export function isWindowType(type: DataType): boolean {
  return sameType(type, WINDOW);
}

export const window = generator(
  "window(timeColumn, 'windowDuration', 'slideDuration'?, 'startTime'?)",
  'Each tumbling or sliding window that holds the time, as a struct of `start` and `end`.',
  (call) => {
    const grid = windowGridOf(call.args.slice(1).map((_, i) => constantOf(call, i + 1)));
    const vector = ([times]: readonly Vector[], length: number): Vector => {
      const { starts, offsets } = windowStarts(times as Int64Vector, grid);
      return listVector(
        structVector(starts.length, [starts, shifted(starts, grid.length)]),
        offsets.subarray(0, length),
        offsets.subarray(1),
      );
    };
    return { takes: [TIMESTAMP], returns: WINDOWS, vector };
  },
  { display: () => 'window' },
);

export const sessionWindow = generator(
  "session_window(timeColumn, 'gapDuration')",
  "A row's own session, from its time to the end of the gap. As a grouping key, sessions that touch merge.",
  (call) => {
    const gap = call.args[1];
    if (gap.type.kind !== 'string' && gap.type.kind !== 'void')
      throw mismatch(call, "a time and a gap as text, such as '5 minutes'");
    const fixed = typeof gap.constant === 'string' ? intervalOf(gap.constant) : undefined;
    const vector = (args: readonly Vector[], length: number): Vector => {
      const [times, gaps] = args as [Int64Vector, BytesVector];
      const ends =
        fixed && isElapsedTime(fixed) ? shifted(times, Number(fixed.micros)) : sessionEnds(call, times, gaps);
      const lastItems = rowRange(1, length + 1);
      if (ends.nulls) for (let row = 0; row < length; row++) lastItems[row] -= ends.nulls[row];
      return listVector(structVector(length, [times, ends]), rowRange(0, length), lastItems);
    };
    return { takes: [TIMESTAMP, STRING], returns: WINDOWS, vector };
  },
  { display: () => 'session_window' },
);

/** Spark adds days and months by the calendar, and only smaller units as elapsed time. */
function isElapsedTime({ months, micros, units }: Interval): boolean {
  return months === 0 && !units.includes('day') && micros > 0n && micros < MAX_WINDOW_MICROS;
}

/** Null for a row that has no session. Each distinct gap is parsed once. */
function sessionEnds(call: Call, times: Int64Vector, gaps: BytesVector): Int64Vector {
  const { length } = times;
  const region = new Region();
  const gapNumbers = new KeyTable(region).intern(encodeKeys([gaps], length));
  region.release();
  const read = textReader(gaps);
  const adders: ((time: bigint) => bigint)[] = [];
  const ends = newInts(2 * length);
  const nulls = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    const time = getBigInt(times.values, row);
    const end =
      isNull(times, row) || isNull(gaps, row) ? time : (adders[gapNumbers[row]] ??= gapAdder(call, read(row)))(time);
    if (end > time) setBigInt(ends, row, end);
    else nulls[row] = 1;
  }
  return int64Vector(ends, nulls);
}

function gapAdder({ zone, warn }: Call, text: string): (time: bigint) => bigint {
  const gap = parseInterval(text);
  if (!gap) {
    warn({
      code: 'CANNOT_PARSE_INTERVAL',
      message: `Rows are left out of sessions because their gap, such as ${quoted(text)}, is no interval. Give text such as '5 minutes'.`,
    });
    return (time) => time;
  }
  if (gap.months === 0 && !gap.units.includes('day')) return (time) => time + gap.micros;
  return (time) =>
    addDuration(
      shiftDay(time, zone, (days) => addMonths(days, gap.months)),
      gap.micros,
      zone,
    );
}

export const windowTime = scalar(
  'window_time(windowColumn)',
  "A window's event time: its end, less one microsecond.",
  (call) => {
    if (!isWindowType(call.types[0])) throw mismatch(call, 'a window or session_window column');
    return {
      returns: TIMESTAMP,
      vector: ([windows]) => withNulls(shifted((windows as StructVector).fields[1] as Int64Vector, -1), windows.nulls),
    };
  },
);
