// The columns of JSON, from some of its records.
import {
  arrayOf,
  BIGINT,
  BOOLEAN,
  type DataType,
  decimalOf,
  DOUBLE,
  type Field,
  fitsBits,
  JsonNumber,
  type JsonTree,
  MAX_PRECISION,
  STRING,
  structOf,
} from '@tidemark/columnar';

/** By key, in the order in which they first appear. */
export function valuesByKey(objects: readonly Map<string, JsonTree>[]): Map<string, JsonTree[]> {
  const columns = new Map<string, JsonTree[]>();
  for (const [key, value] of objects.flatMap((object) => [...object])) {
    if (!columns.has(key)) columns.set(key, []);
    if (value !== null) columns.get(key)?.push(value);
  }
  return columns;
}

/** As in Spark, values of different kinds are kept as their text. */
export function jsonType(values: readonly JsonTree[]): DataType {
  if (values.length === 0) return STRING;
  if (values.every((value) => typeof value === 'boolean')) return BOOLEAN;
  if (values.every((value) => value instanceof JsonNumber)) {
    if (!values.every(({ isWhole }) => isWhole)) return DOUBLE;
    if (values.every(({ text }) => fitsBits(BigInt(text), 64))) return BIGINT;
    return values.every(({ text }) => text.length <= MAX_PRECISION) ? decimalOf(MAX_PRECISION, 0) : STRING;
  }
  if (values.every((value) => Array.isArray(value)))
    return arrayOf(jsonType(values.flatMap((items) => items.filter((item) => item !== null))));
  if (!values.every((value) => value instanceof Map)) return STRING;
  const fields = Array.from(valuesByKey(values), ([name, parts]): Field => ({ name, type: jsonType(parts) }));
  return fields.length > 0 ? structOf(fields) : STRING;
}
