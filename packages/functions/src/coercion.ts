// Spark's rules for bringing values of different types together.
import {
  arrayOf,
  BIGINT,
  type DataType,
  decimalOf,
  type DecimalType,
  DOUBLE,
  INTERVAL_UNITS,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  magnitude,
  mapOf,
  MAX_PRECISION,
  sameName,
  sameType,
  STRING,
  structOf,
  TIMESTAMP,
  VOID,
} from '@tidemark/columnar';
import { type Argument, type Call, mismatch } from './definition.ts';

const WIDTH_ORDER = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const INTEGRAL_DIGITS: Readonly<Record<string, number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };

/** The type that holds both, as for the branches of a CASE or the inputs of a union. */
export function commonType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (sameType(a, b) || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'string' || b.kind === 'string') return withString(a.kind === 'string' ? b : a, ansi);
  if (isNumeric(a) && isNumeric(b)) return commonNumeric(a, b, ansi);
  if (isTime(a) && isTime(b)) return TIMESTAMP;
  if (isInterval(a) && isInterval(b) && a.kind === b.kind) {
    const units = INTERVAL_UNITS.filter((unit) => [a.from, a.to, b.from, b.to].includes(unit));
    return { kind: a.kind, from: units[0], to: units[units.length - 1] };
  }
  return isNested(a) && isNested(b) ? commonNested(a, b, ansi) : undefined;
}

function withString(other: DataType, ansi: boolean): DataType | undefined {
  if (isNested(other)) return undefined;
  if (!ansi) return other.kind === 'boolean' || other.kind === 'binary' ? undefined : STRING;
  if (isInterval(other)) return undefined;
  return isIntegral(other) ? BIGINT : isNumeric(other) ? DOUBLE : other;
}

function commonNumeric(a: DataType, b: DataType, ansi: boolean): DataType {
  if (a.kind !== 'decimal' && b.kind !== 'decimal') {
    const wider = WIDTH_ORDER.indexOf(a.kind) > WIDTH_ORDER.indexOf(b.kind) ? a : b;
    return ansi && wider.kind === 'float' ? DOUBLE : wider;
  }
  if (isFloating(a) || isFloating(b)) return DOUBLE;
  const [left, right] = [asDecimal({ type: a }), asDecimal({ type: b })];
  const whole = Math.max(left.precision - left.scale, right.precision - right.scale);
  const scale = Math.min(Math.max(left.scale, right.scale), MAX_PRECISION - whole);
  return decimalOf(whole + scale, scale);
}

function commonNested(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (a.kind === 'array' && b.kind === 'array') {
    const element = commonType(a.element, b.element, ansi);
    return element && arrayOf(element);
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const [key, value] = [commonType(a.key, b.key, ansi), commonType(a.value, b.value, ansi)];
    return key && value && mapOf(key, value);
  }
  if (a.kind !== 'struct' || b.kind !== 'struct' || a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.flatMap(({ name, type }, i) => {
    const common = sameName(name, b.fields[i].name) ? commonType(type, b.fields[i].type, ansi) : undefined;
    return common ? [{ name, type: common }] : [];
  });
  return fields.length === a.fields.length ? structOf(fields) : undefined;
}

/** The common type of some of a call's arguments. */
export function commonTypeOf(call: Call, types: readonly DataType[] = call.types): DataType {
  // Strings go first, so that with ANSI off they can join types that have nothing else in common.
  const ordered = call.ansi
    ? types
    : types.toSorted((a, b) => Number(b.kind === 'string') - Number(a.kind === 'string'));
  const common = ordered.reduce<DataType | undefined>(
    (sofar, type) => sofar && commonType(sofar, type, call.ansi),
    VOID,
  );
  if (!common) throw mismatch(call, 'values of one type');
  return common;
}

/** The narrowest decimal for an integer: by its digits if it is a constant, else by its type. */
export function asDecimal({ type, constant }: Argument): DecimalType {
  if (type.kind === 'decimal') return type;
  const isKnown = (typeof constant === 'number' || typeof constant === 'bigint') && type.kind !== 'tinyint';
  return decimalOf(isKnown ? String(magnitude(BigInt(constant))).length : (INTEGRAL_DIGITS[type.kind] ?? 1), 0);
}

/** Whether an argument may be cast to a parameter's type without the user asking. */
export function castsImplicitly(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (from.kind === 'array' && to.kind === 'array') return castsImplicitly(from.element, to.element);
  if (from.kind === 'map' && to.kind === 'map')
    return castsImplicitly(from.key, to.key) && castsImplicitly(from.value, to.value);
  if (from.kind === 'struct' && to.kind === 'struct') {
    return (
      from.fields.length === to.fields.length &&
      from.fields.every((field, i) => castsImplicitly(field.type, to.fields[i].type))
    );
  }
  if (isNested(from) || isNested(to)) return false;
  if (from.kind === 'string' || to.kind === 'string') return true;
  return (
    (isNumeric(from) && isNumeric(to)) || (isTime(from) && isTime(to)) || (isInterval(from) && from.kind === to.kind)
  );
}

export function isTime(type: DataType): boolean {
  return type.kind === 'date' || type.kind === 'timestamp';
}

/** The type in which a function of any number takes this argument: its own, or double for text and NULL. */
export function numericType(call: Call, index = 0): DataType {
  const type = call.types[index];
  if (isNumeric(type)) return type;
  if (type.kind === 'string' || type.kind === 'void') return DOUBLE;
  throw mismatch(call, 'a number');
}
