import type { Warning } from '@tidemark/base';
import { BIGINT, DOUBLE, floorDiv, isFloating, isIntegral, rescale, TIMESTAMP, type Value } from '@tidemark/columnar';
import { numericType } from '../coercion.ts';
import { type Binding, type Call, mismatch, scalar } from '../definition.ts';
import { fitInteger } from './number-arithmetic.ts';

const MS_PER_YEAR = 365.2425 * 86_400_000;
const FAR_YEARS = 2000;

export function farTimeWarning(epochMs: number): Warning | undefined {
  if (!(Math.abs(epochMs) > FAR_YEARS * MS_PER_YEAR)) return undefined;
  const remedy =
    'Check its epoch unit: timestamp_millis, timestamp_micros and the option epochUnit read finer ones than seconds.';
  return {
    code: 'EVENT_TIME_FAR_AWAY',
    message: `A time lies in about the year ${1970 + Math.round(epochMs / MS_PER_YEAR)}. ${remedy}`,
  };
}

function fromEpoch(call: Call, microsPerUnit: number): Binding {
  const [type] = call.types;
  if (!isIntegral(type) && type.kind !== 'void') throw mismatch(call, 'an integer');
  const row = (units: bigint): Value => {
    // Only times that are centuries away miss the formula and come here.
    const warning = farTimeWarning((Number(units) * microsPerUnit) / 1000);
    if (warning) call.warn(warning);
    return fitInteger(units * BigInt(microsPerUnit), TIMESTAMP, call);
  };
  return { takes: [BIGINT], returns: TIMESTAMP, row, formula: `a * ${microsPerUnit}` };
}

export const timestampSeconds = scalar(
  'timestamp_seconds(col)',
  'The time that many seconds after 1970 began in UTC.',
  (call) => {
    const type = numericType(call);
    if (type.kind === 'decimal')
      return {
        returns: TIMESTAMP,
        row: (seconds: bigint) => fitInteger(rescale(seconds, type.scale, 6), TIMESTAMP, call),
      };
    if (!isFloating(type)) return fromEpoch(call, 1e6);
    const row = (seconds: number): Value =>
      Number.isFinite(seconds * 1e6) ? fitInteger(BigInt(Math.trunc(seconds * 1e6)), TIMESTAMP, call) : null;
    return { takes: [DOUBLE], returns: TIMESTAMP, row, formula: 'Math.trunc(a * 1e6)' };
  },
);

export const timestampMillis = scalar(
  'timestamp_millis(col)',
  'The time that many milliseconds after 1970 began in UTC.',
  (call) => fromEpoch(call, 1000),
);

export const timestampMicros = scalar(
  'timestamp_micros(col)',
  'The time that many microseconds after 1970 began in UTC.',
  (call) => fromEpoch(call, 1),
);

function toEpoch(microsPerUnit: number): Binding {
  const row = (micros: bigint): bigint => floorDiv(micros, BigInt(microsPerUnit));
  return { takes: [TIMESTAMP], returns: BIGINT, row, formula: `Math.floor(a / ${microsPerUnit})` };
}

export const unixSeconds = scalar('unix_seconds(col)', 'Whole seconds since 1970 began in UTC.', () => toEpoch(1e6));

export const unixMillis = scalar('unix_millis(col)', 'Whole milliseconds since 1970 began in UTC.', () =>
  toEpoch(1000),
);

export const unixMicros = scalar('unix_micros(col)', 'Microseconds since 1970 began in UTC.', () => toEpoch(1));
