// The boundary between exact values and the JavaScript values that a program gives and gets.
import { fitsDecimal, formatDecimal, parseDecimal, rescale } from './decimal.ts';
import { quoted } from '@tidemark/base';
import { fitsBits, floorDiv, isExact } from './int64.ts';
import { formatDate } from './text/format-value.ts';
import { parseDate, parseTimestamp } from './time/parse-time.ts';
import type { TimeZone } from './time/time-zone.ts';
import { type DataType, type Field, INTEGRAL_BITS, sameName, typeText } from './types.ts';
import { formatInterval } from './time/interval.ts';
import type { Value } from './values.ts';

export function toJs(value: Value, type: DataType): unknown {
  if (value === null) return null;
  const items = value as readonly Value[];
  switch (type.kind) {
    case 'bigint':
      return isExact(Number(value)) ? Number(value) : value;
    case 'decimal':
      return formatDecimal(value as bigint, type.scale);
    case 'timestamp':
      return new Date(Number(floorDiv(value as bigint, 1000n)));
    case 'date':
      return formatDate(value as number);
    case 'months':
    case 'duration':
      return formatInterval(BigInt(value as number | bigint), type);
    case 'array':
      return items.map((item) => toJs(item, type.element));
    case 'map':
      return new Map((items as Value[][]).map(([key, item]) => [toJs(key, type.key), toJs(item, type.value)]));
    case 'struct':
      // Unlike an assignment, this makes a field named __proto__ a plain property.
      return Object.fromEntries(type.fields.map((field, i) => [field.name, toJs(items[i], field.type)]));
    default:
      return value;
  }
}

/** Thrown by `fromJs`, for a caller that knows the row and the column. */
export class Misfit extends Error {
  constructor(input: unknown, type: DataType) {
    const isScalar = typeof input !== 'object' && typeof input !== 'function';
    const shown = isScalar || input instanceof Date ? quoted(String(input)) : 'value';
    const kind = isScalar ? typeof input : Object.prototype.toString.call(input).slice('[object '.length, -1);
    const hint =
      typeof input === 'number' && type.kind === 'bigint' && Number.isInteger(input) ? ' exactly (pass a bigint)' : '';
    super(`the ${kind} ${shown} does not fit the type ${typeText(type)}${hint}`);
  }
}

/** Never rounds, wraps or guesses, except to a decimal's scale and a float's precision. */
export function fromJs(input: unknown, type: DataType, zone: TimeZone): Value {
  if (input === null || input === undefined) return null;
  const value = fitted(input, type, zone);
  if (value === undefined) throw new Misfit(input, type);
  return value;
}

function fitted(input: unknown, type: DataType, zone: TimeZone): Value | undefined {
  const instantMs = input instanceof Date && !Number.isNaN(input.getTime()) ? input.getTime() : undefined;
  switch (type.kind) {
    case 'boolean':
      return typeof input === 'boolean' ? input : undefined;
    case 'string':
      return typeof input === 'string' ? input : undefined;
    case 'binary':
      return input instanceof Uint8Array ? input : undefined;
    case 'float':
    case 'double':
      if (typeof input !== 'number') return undefined;
      return type.kind === 'float' ? Math.fround(input) : input;
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const integer = Number.isSafeInteger(input) ? BigInt(input as number) : input;
      if (typeof integer !== 'bigint' || !fitsBits(integer, INTEGRAL_BITS[type.kind])) return undefined;
      return type.kind === 'bigint' ? integer : Number(integer);
    }
    case 'decimal': {
      const isNumeral = typeof input === 'string' || typeof input === 'number' || typeof input === 'bigint';
      const decimal = isNumeral ? parseDecimal(String(input)) : undefined;
      const unscaled = decimal && rescale(decimal.unscaled, decimal.scale, type.scale);
      return unscaled !== undefined && fitsDecimal(unscaled, type) ? unscaled : undefined;
    }
    case 'timestamp':
      if (instantMs !== undefined) return BigInt(instantMs) * 1000n;
      return typeof input === 'string' ? parseTimestamp(input, zone) : undefined;
    case 'date':
      if (instantMs !== undefined) return zone.dayOf(BigInt(instantMs) * 1000n);
      return typeof input === 'string' ? parseDate(input) : undefined;
    case 'array':
      return Array.isArray(input) ? Array.from(input, (item) => fromJs(item, type.element, zone)) : undefined;
    case 'map': {
      const entries = input instanceof Map ? [...input] : isRecord(input) ? Object.entries(input) : undefined;
      if (entries?.some(([key]) => key === null || key === undefined)) return undefined;
      return entries?.map(([key, item]) => [fromJs(key, type.key, zone), fromJs(item, type.value, zone)]);
    }
    case 'struct':
      return isRecord(input) ? type.fields.map((field) => fromJs(fieldOf(input, field), field.type, zone)) : undefined;
    default:
      return undefined;
  }
}

export function isRecord(input: unknown): input is Record<string, unknown> {
  return Object.prototype.toString.call(input) === '[object Object]';
}

/** A record's property for a field, in any letter case. What every object inherits, such as `constructor`, is no data. */
export function fieldOf(record: Record<string, unknown>, { name }: Field): unknown {
  if (Object.hasOwn(record, name) || (name in record && !(name in Object.prototype))) return record[name];
  const key = Object.keys(record).find((candidate) => sameName(candidate, name));
  return key === undefined ? undefined : record[key];
}
