import { formatDate, formatValue } from '../text/format-value.ts';
import { patternFormatter } from '../time/date-pattern.ts';
import { pad } from '../time/pattern-fields.ts';
import { TimeZone } from '../time/time-zone.ts';
import type { DataType } from '../types.ts';
import type { Value } from '../values.ts';
import { bufferOf } from '../vector.ts';

export interface EncoderSettings {
  readonly zone: TimeZone;
  readonly timestampFormat?: string;
  readonly dateFormat?: string;
}

/** The text of a flat value that is not null, as CSV and JSON write it. */
export function flatText(
  type: DataType,
  { zone, timestampFormat, dateFormat }: EncoderSettings,
): (value: Value) => string {
  if (type.kind === 'binary') return (value) => bufferOf(value as Uint8Array).toString('base64');
  if (type.kind === 'timestamp') {
    const format =
      timestampFormat === undefined
        ? (micros: bigint): string => isoTimestamp(micros, zone)
        : patternFormatter(timestampFormat, zone);
    // The rows of one window come together, and share its bounds.
    let [last, text]: [Value, string] = [null, ''];
    return (value) => (value === last ? text : (text = format((last = value as bigint))));
  }
  if (type.kind === 'date' && dateFormat !== undefined) {
    const utc = TimeZone.of('UTC');
    const format = patternFormatter(dateFormat, utc);
    return (value) => format(utc.instant(value as number));
  }
  return (value) => formatValue(value, type, zone);
}

/** Spark's form, except that microseconds, and the seconds of an old offset, are kept where there are any. */
function isoTimestamp(epochMicros: bigint, zone: TimeZone): string {
  const { days, secondOfDay, micros, offsetSeconds } = zone.localTime(epochMicros);
  const clockOf = (seconds: number): string =>
    `${pad(Math.floor(seconds / 3600), 2)}:${pad(Math.floor(seconds / 60) % 60, 2)}:${pad(seconds % 60, 2)}`;
  const offset =
    offsetSeconds === 0 ? 'Z' : (offsetSeconds < 0 ? '-' : '+') + clockOf(Math.abs(offsetSeconds)).replace(/:00$/, '');
  return `${formatDate(days)}T${clockOf(secondOfDay)}.${micros % 1000 === 0 ? pad(micros / 1000, 3) : pad(micros, 6)}${offset}`;
}
