import { fitsDecimal, parseDecimal, rescale } from '../decimal.ts';
import { fitsBits } from '../int64.ts';
import { parseDate, parseTimestamp } from '../time/parse-time.ts';
import type { TimeZone } from '../time/time-zone.ts';
import { type DataType, INTEGRAL_BITS } from '../types.ts';
import type { Value } from '../values.ts';
import { trimBlanks } from './trim-blanks.ts';

/** Gives undefined for text that is no value of its type. */
export type ValueParser = (text: string) => Value | undefined;

/** Reads text as Spark's cast does with ANSI on. */
export function valueParser(type: DataType, zone: TimeZone): ValueParser {
  switch (type.kind) {
    case 'boolean':
      return (text) => BOOLEANS.get(trimBlanks(text).toLowerCase());
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const bits = INTEGRAL_BITS[type.kind];
      return (text) => {
        const match = /^([+-]?)0*?(0|[1-9]\d{0,18})$/.exec(trimBlanks(text));
        const integer = match ? BigInt(match[1] + match[2]) : undefined;
        if (integer === undefined || !fitsBits(integer, bits)) return undefined;
        return bits === 64 ? integer : Number(integer);
      };
    }
    case 'double':
      return parseDouble;
    case 'float':
      return (text) => {
        const double = parseDouble(text);
        return double === undefined ? undefined : Math.fround(double);
      };
    case 'decimal':
      return (text) => {
        const decimal = parseDecimal(trimBlanks(text));
        const unscaled = decimal && rescale(decimal.unscaled, decimal.scale, type.scale);
        return unscaled !== undefined && fitsDecimal(unscaled, type) ? unscaled : undefined;
      };
    case 'date':
      return parseDate;
    case 'timestamp':
      return (text) => parseTimestamp(text, zone);
    case 'string':
      return (text) => text;
    default:
      return () => undefined;
  }
}

const BOOLEANS = new Map([
  ...['t', 'true', 'y', 'yes', '1'].map((text) => [text, true] as const),
  ...['f', 'false', 'n', 'no', '0'].map((text) => [text, false] as const),
]);

function parseDouble(padded: string): number | undefined {
  const text = trimBlanks(padded);
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[df]?$/i.test(text)) return Number.parseFloat(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?NaN$/.test(text) || text.toLowerCase() === 'nan' ? Number.NaN : undefined;
}
