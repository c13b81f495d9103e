export type IntervalUnit = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second';
export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint';
type SimpleKind = IntegralKind | 'void' | 'boolean' | 'float' | 'double' | 'string' | 'binary' | 'date' | 'timestamp';

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

/** `months` counts months and `duration` counts microseconds. The units only decide how a value is shown and cast. */
export interface IntervalType {
  readonly kind: 'months' | 'duration';
  readonly from: IntervalUnit;
  readonly to: IntervalUnit;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly type: DataType;
}

/** Spark's types. As in a streaming frame of Spark's, every value may be null. */
export type DataType = { readonly kind: SimpleKind } | DecimalType | IntervalType | ArrayType | MapType | StructType;

export const VOID: DataType = { kind: 'void' };
export const BOOLEAN: DataType = { kind: 'boolean' };
export const TINYINT: DataType = { kind: 'tinyint' };
export const SMALLINT: DataType = { kind: 'smallint' };
export const INT: DataType = { kind: 'int' };
export const BIGINT: DataType = { kind: 'bigint' };
export const FLOAT: DataType = { kind: 'float' };
export const DOUBLE: DataType = { kind: 'double' };
export const STRING: DataType = { kind: 'string' };
export const BINARY: DataType = { kind: 'binary' };
export const DATE: DataType = { kind: 'date' };
export const TIMESTAMP: DataType = { kind: 'timestamp' };
export const DURATION: IntervalType = { kind: 'duration', from: 'day', to: 'second' };
export const WINDOW: StructType = structOf([
  { name: 'start', type: TIMESTAMP },
  { name: 'end', type: TIMESTAMP },
]);

export const MAX_PRECISION = 38;
export const INTEGRAL_BITS: Readonly<Record<IntegralKind, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

export function decimalOf(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale };
}

export function arrayOf(element: DataType): ArrayType {
  return { kind: 'array', element };
}

export function mapOf(key: DataType, value: DataType): MapType {
  return { kind: 'map', key, value };
}

export function structOf(fields: readonly Field[]): StructType {
  return { kind: 'struct', fields };
}

/** What a list vector of this type holds. A map is a list of entries. */
export function itemType(type: ArrayType | MapType): DataType {
  if (type.kind === 'array') return type.element;
  return structOf([
    { name: 'key', type: type.key },
    { name: 'value', type: type.value },
  ]);
}

export function isIntegral(type: DataType): type is { kind: IntegralKind } {
  return type.kind in INTEGRAL_BITS;
}

export function isFloating(type: DataType): boolean {
  return type.kind === 'float' || type.kind === 'double';
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal';
}

export function isInterval(type: DataType): type is IntervalType {
  return type.kind === 'months' || type.kind === 'duration';
}

export function isNested(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct';
}

/** Maps have no order, so nothing that holds one can be sorted or compared. */
export function isOrderable(type: DataType): boolean {
  if (type.kind === 'array') return isOrderable(type.element);
  return type.kind === 'struct' ? type.fields.every((field) => isOrderable(field.type)) : type.kind !== 'map';
}

/** Spark's text for a type, as in `dtypes`. */
export function typeText(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'months':
    case 'duration':
      return type.from === type.to ? `interval ${type.from}` : `interval ${type.from} to ${type.to}`;
    case 'array':
      return `array<${typeText(type.element)}>`;
    case 'map':
      return `map<${typeText(type.key)},${typeText(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${typeText(field.type)}`).join(',')}>`;
    default:
      return type.kind;
  }
}

export function sameType(a: DataType, b: DataType): boolean {
  return a === b || (a.kind === b.kind && typeText(a) === typeText(b));
}

/** Names of columns, fields and functions ignore case. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
