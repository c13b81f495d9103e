import { formatDecimal } from '../decimal.ts';
import { civilDate } from '../time/calendar.ts';
import { formatFraction, formatInterval } from '../time/interval.ts';
import { formatYear, pad } from '../time/pattern-fields.ts';
import type { TimeZone } from '../time/time-zone.ts';
import type { DataType } from '../types.ts';
import type { Value } from '../values.ts';
import { bufferOf } from '../vector.ts';

/** A value as Spark's cast to string gives it, or as its tables show it: there a null is `NULL` and binary is hex. */
export function formatValue(value: Value, type: DataType, zone: TimeZone, style: 'cast' | 'table' = 'cast'): string {
  if (value === null) return style === 'table' ? 'NULL' : 'null';
  const items = value as readonly Value[];
  const inner = (item: Value, itemType: DataType): string => formatValue(item, itemType, zone, style);
  switch (type.kind) {
    case 'float':
    case 'double':
      return formatFloating(value as number, type.kind);
    case 'decimal':
      return formatDecimal(value as bigint, type.scale);
    case 'date':
      return formatDate(value as number);
    case 'timestamp':
      return formatTimestamp(value as bigint, zone);
    case 'months':
    case 'duration':
      return formatInterval(BigInt(value as number | bigint), type);
    case 'binary': {
      const bytes = bufferOf(value as Uint8Array);
      return style === 'cast'
        ? bytes.toString()
        : `[${bytes
            .toString('hex')
            .toUpperCase()
            .replace(/..(?!$)/g, '$& ')}]`;
    }
    case 'array':
      return `[${items.map((item) => inner(item, type.element)).join(', ')}]`;
    case 'map':
      return `{${(items as Value[][]).map(([key, item]) => `${inner(key, type.key)} -> ${inner(item, type.value)}`).join(', ')}}`;
    case 'struct':
      return `{${type.fields.map((field, i) => inner(items[i], field.type)).join(', ')}}`;
    default:
      return String(value);
  }
}

/** Java's notation: always a point, and an exponent outside 0.001 to 10^7. */
export function formatFloating(number: number, kind: 'float' | 'double'): string {
  if (!Number.isFinite(number)) return String(number);
  if (number === 0) return Object.is(number, -0) ? '-0.0' : '0.0';
  const shortest = kind === 'float' ? shortestFloat(number) : number;
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (Math.abs(shortest) >= 1e-3 && Math.abs(shortest) < 1e7) return withPoint(String(shortest));
  const [digits, exponent] = shortest.toExponential().split('e');
  return `${withPoint(digits)}E${Number(exponent)}`;
}

/** The number with the fewest digits that rounds to this float. Java 17 keeps most digits of a large whole one. */
function shortestFloat(float: number): number {
  if (Math.abs(float) >= 2 ** 24 && Math.abs(float) < 2 ** 63) {
    const halfUlpBits = Math.floor(Math.log2(Math.abs(float))) - 25;
    const unit = 10 ** Math.max(0, Math.floor(halfUlpBits * Math.log10(2)));
    return Number(`${Math.sign(float) * Math.round(Math.abs(float) / unit)}e${Math.log10(unit)}`);
  }
  for (let digits = 2; ; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
}

export function formatDate(days: number): string {
  const { year, month, day } = civilDate(days);
  return `${formatYear(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

function formatTimestamp(epochMicros: bigint, zone: TimeZone): string {
  const { days, secondOfDay, micros } = zone.localTime(epochMicros);
  const clock = `${pad(Math.floor(secondOfDay / 3600), 2)}:${pad(Math.floor(secondOfDay / 60) % 60, 2)}:${pad(secondOfDay % 60, 2)}`;
  return `${formatDate(days)} ${clock}${formatFraction(micros)}`;
}
