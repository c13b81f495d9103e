import { quoted, TidemarkError } from '@tidemark/base';
import { type DataType, formatValue, type TimeZone, typeText, type Value } from '@tidemark/columnar';

/** A bad value is an error under `ansi` and null under `try`. Under `legacy` it is null, or wraps or saturates as in Java. */
export type CastMode = 'ansi' | 'try' | 'legacy';
export type Converter = (value: Value) => Value;

const PROBLEMS = {
  CAST_INVALID_INPUT: 'is malformed',
  CAST_OVERFLOW: 'is out of range',
  NUMERIC_VALUE_OUT_OF_RANGE: 'has too many digits',
};

export interface CastContext {
  readonly from: DataType;
  readonly to: DataType;
  readonly mode: CastMode;
  readonly zone: TimeZone;
  fail(code: keyof typeof PROBLEMS, value: Value): null;
}

export function castContext(from: DataType, to: DataType, mode: CastMode, zone: TimeZone): CastContext {
  const fail: CastContext['fail'] = (code, value) => {
    if (mode !== 'ansi') return null;
    const problem = `The ${typeText(from)} ${quoted(formatValue(value, from, zone))} cannot be cast to ${typeText(to)}: it ${PROBLEMS[code]}.`;
    throw new TidemarkError(code, `${problem} Correct the value, or use try_cast to get null in its place.`);
  };
  return { from, to, mode, zone, fail };
}
