import {
  addMonths,
  DATE,
  type DataType,
  DURATION,
  INT,
  isIntegral,
  isInterval,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  SECONDS_PER_DAY,
  TIMESTAMP,
  type TimeZone,
  type Value,
} from '@tidemark/columnar';
import { commonTypeOf, isTime } from '../coercion.ts';
import { type Binding, type Call, mismatch } from '../definition.ts';
import { fitInteger } from './number-arithmetic.ts';

/** Addition or subtraction where a time or an interval takes part. Undefined where none does. */
export function bindTimeArithmetic(call: Call, sign: 1 | -1): Binding | undefined {
  const [a, b] = call.types;
  if (![a, b].some((type) => isTime(type) || isInterval(type))) return undefined;
  if (isInterval(a) && a.kind === b.kind) {
    const returns = commonTypeOf(call);
    const row = (x: number | bigint, y: number | bigint): Value =>
      fitInteger(BigInt(x) + BigInt(sign) * BigInt(y), returns, call);
    return { returns, row, formula: `a + ${sign} * b` };
  }
  const isShift = (type: DataType): boolean => isInterval(type) || isIntegral(type);
  if (isShift(b)) return bindShift(call, a, b, sign);
  if (isShift(a) && sign > 0) {
    const { takes, returns, row } = bindShift(call, b, a, sign);
    return { takes: takes.toReversed(), returns, row: (amount: never, time: never) => row(time, amount) };
  }
  if (sign > 0) throw mismatch(call, 'a time and an interval');
  if (a.kind !== 'timestamp' && b.kind !== 'timestamp') {
    const row = (x: number, y: number): bigint => BigInt(x - y) * MICROS_PER_DAY;
    return { takes: [DATE, DATE], returns: { ...DURATION, to: 'day' }, row };
  }
  const row = (x: bigint, y: bigint): Value =>
    fitInteger(wallClock(x, call.zone) - wallClock(y, call.zone), DURATION, call);
  return { takes: [TIMESTAMP, TIMESTAMP], returns: DURATION, row };
}

interface Shift {
  readonly takes: readonly DataType[];
  readonly returns: DataType;
  readonly row: (time: never, amount: never) => Value;
  readonly formula?: string;
}

function bindShift(call: Call, time: DataType, amount: DataType, sign: 1 | -1): Shift {
  const { zone } = call;
  const onDate = (shift: (days: number, amount: never) => number, type = amount): Shift => ({
    takes: [DATE, type],
    returns: DATE,
    row: (days: number, by: never) => fitInteger(BigInt(shift(days, by)), DATE, call),
  });
  if (!isInterval(amount)) {
    if (time.kind !== 'date' || amount.kind === 'bigint')
      throw mismatch(call, 'a time and an interval, or a date and an int');
    return onDate((days, by: number) => days + sign * by, INT);
  }
  if (time.kind === 'date' && amount.kind === 'months') return onDate((days, by: number) => addMonths(days, sign * by));
  if (time.kind === 'date' && amount.to === 'day')
    return onDate((days, by: bigint) => days + sign * Number(by / MICROS_PER_DAY));
  const typing = { takes: [TIMESTAMP, amount], returns: TIMESTAMP };
  if (amount.kind === 'months') {
    return {
      ...typing,
      row: (micros: bigint, by: number) =>
        fitInteger(
          shiftDay(micros, zone, (days) => addMonths(days, sign * by)),
          TIMESTAMP,
          call,
        ),
    };
  }
  const row = (micros: bigint, by: bigint): Value =>
    fitInteger(addDuration(micros, BigInt(sign) * by, zone), TIMESTAMP, call);
  return { ...typing, row, formula: `Math.abs(b) < 864e8 ? a + ${sign} * b : NaN` };
}

/** Whole days keep the time on the clock, across a change of offset too. The rest is elapsed time. */
export function addDuration(micros: bigint, duration: bigint, zone: TimeZone): bigint {
  return shiftDay(micros, zone, (days) => days + Number(duration / MICROS_PER_DAY)) + (duration % MICROS_PER_DAY);
}

export function shiftDay(micros: bigint, zone: TimeZone, shift: (days: number) => number): bigint {
  const local = zone.localTime(micros);
  return zone.instant(shift(local.days), local.secondOfDay, local.micros, local.offsetSeconds);
}

/** The time on the zone's clocks, as if that were UTC. */
export function wallClock(micros: bigint, zone: TimeZone): bigint {
  const local = zone.localTime(micros);
  return BigInt(local.days * SECONDS_PER_DAY + local.secondOfDay) * MICROS_PER_SECOND + BigInt(local.micros);
}
