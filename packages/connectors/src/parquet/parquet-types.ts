// What Parquet's types mean. hyparquet would round decimals and times, so it is asked for the stored values, and they are converted here.
import {
  arrayOf,
  BIGINT,
  BINARY,
  BOOLEAN,
  bufferOf,
  DATE,
  type DataType,
  decimalOf,
  DOUBLE,
  FLOAT,
  floorDiv,
  INT,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  TIMESTAMP,
  type TimeZone,
  TINYINT,
  type Value,
  VOID,
  mapOf,
  structOf,
} from '@tidemark/columnar';
import type { SchemaElement, SchemaTree } from 'hyparquet';

/** A column or part of one, and how to read the values that hyparquet gives for it. */
export type Stored =
  | { readonly kind: 'leaf'; readonly type: DataType; read(raw: never, zone: TimeZone): Value }
  | { readonly kind: 'struct'; readonly fields: readonly (readonly [name: string, Stored])[] }
  /** For a map, an item is a struct of key and value. `wrapper` is the property under which the items lie, if any. */
  | { readonly kind: 'array' | 'map'; readonly item: Stored; readonly wrapper?: string }
  | { readonly kind: 'unsupported'; readonly name: string };

export function storedOf(node: SchemaTree, isItem = false): Stored {
  const { element, children } = node;
  if (element.repetition_type === 'REPEATED' && !isItem) return { kind: 'array', item: storedOf(node, true) };
  if (children.length === 0) return leafOf(element);
  const [repeated] = children;
  if (/^MAP/.test(element.converted_type ?? '') && !isItem)
    return { kind: 'map', item: storedOf(repeated, true), wrapper: repeated.element.name };
  if (element.converted_type !== 'LIST')
    return { kind: 'struct', fields: children.map((child) => [child.element.name, storedOf(child)]) };
  if (repeated.children.length === 1) return { kind: 'array', item: storedOf(repeated.children[0]) };
  return {
    kind: 'array',
    item: storedOf(repeated, true),
    wrapper: repeated.children.length > 1 ? repeated.element.name : undefined,
  };
}

/** Undefined if any part has no SQL type here. */
export function typeOf(stored: Stored): DataType | undefined {
  if (stored.kind === 'leaf' || stored.kind === 'unsupported') return stored.kind === 'leaf' ? stored.type : undefined;
  if (stored.kind === 'struct') {
    const fields = stored.fields.map(([name, part]) => ({ name, type: typeOf(part) as DataType }));
    return fields.every((field) => field.type) ? structOf(fields) : undefined;
  }
  const item = typeOf(stored.item);
  if (stored.kind === 'array') return item && arrayOf(item);
  return item?.kind === 'struct' && item.fields.length === 2
    ? mapOf(item.fields[0].type, item.fields[1].type)
    : undefined;
}

/** The element without the annotations that would make hyparquet convert its values. */
export function plainElement(element: SchemaElement): SchemaElement {
  const { converted_type: converted, logical_type: logical } = element;
  if (isText(element))
    return logical?.type === 'UUID' ? element : { ...element, converted_type: 'UTF8', logical_type: undefined };
  return {
    ...element,
    converted_type: converted === 'LIST' ? converted : undefined,
    logical_type: logical?.type === 'FLOAT16' ? logical : undefined,
  };
}

function isText({ converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  return /^(UTF8|STRING|ENUM|JSON|UUID)$/.test(logical?.type ?? converted ?? '');
}

const leaf = (type: DataType, read: (raw: never, zone: TimeZone) => Value = (raw) => raw): Stored => ({
  kind: 'leaf',
  type,
  read,
});

function leafOf(element: SchemaElement): Stored {
  const { type, converted_type: converted = '', logical_type: logical } = element;
  const annotation: string = logical?.type ?? converted;
  if (isText(element)) return leaf(STRING);
  if (annotation === 'DATE') return leaf(DATE);
  if (annotation === 'NULL') return leaf(VOID, () => null);
  if (annotation === 'FLOAT16') return leaf(FLOAT);
  if (annotation === 'DECIMAL') {
    const { precision = 0, scale = 0 } = logical?.type === 'DECIMAL' ? logical : element;
    return precision <= MAX_PRECISION
      ? leaf(decimalOf(precision, scale), unscaledOf)
      : { kind: 'unsupported', name: `decimal(${precision},${scale})` };
  }
  if (type === 'INT96') return timestampLeaf('NANOS', true);
  if (logical?.type === 'TIMESTAMP') return timestampLeaf(logical.unit, logical.isAdjustedToUTC);
  if (converted.startsWith('TIMESTAMP_')) return timestampLeaf(converted.slice('TIMESTAMP_'.length), true);
  if (annotation !== '' && !/^(INTEGER|U?INT_\d+)$/.test(annotation)) return { kind: 'unsupported', name: annotation };
  if (type === 'INT32' || type === 'INT64') {
    const bits = logical?.type === 'INTEGER' ? logical.bitWidth : Number(/\d+/.exec(converted || type)?.[0]);
    const isSigned = logical?.type === 'INTEGER' ? logical.isSigned : !converted.startsWith('U');
    if (!isSigned && bits === 64) return leaf(decimalOf(20, 0), (raw: bigint) => BigInt.asUintN(64, raw));
    if (!isSigned && bits === 32) return leaf(BIGINT, (raw: number) => BigInt(raw >>> 0));
    return leaf([TINYINT, SMALLINT, INT, BIGINT][Math.log2(bits / 8) + Number(!isSigned)]);
  }
  return leaf(type === 'BOOLEAN' ? BOOLEAN : type === 'FLOAT' ? FLOAT : type === 'DOUBLE' ? DOUBLE : BINARY);
}

/** Bytes are big-endian two's complement. */
function unscaledOf(raw: number | bigint | Uint8Array): bigint {
  return raw instanceof Uint8Array
    ? BigInt.asIntN(8 * raw.length, BigInt(`0x0${bufferOf(raw).toString('hex')}`))
    : BigInt(raw);
}

/** A timestamp with no zone is a time on the clocks of the session's zone. */
function timestampLeaf(unit: string, isInstant: boolean): Stored {
  return leaf(TIMESTAMP, (raw: bigint, zone) => {
    const micros = unit === 'MILLIS' ? raw * 1000n : unit === 'NANOS' ? floorDiv(raw, 1000n) : raw;
    if (isInstant || zone.isUtc) return micros;
    const seconds = Number(floorDiv(micros, 1_000_000n));
    return micros + BigInt(zone.epochSecondsOf(seconds) - seconds) * 1_000_000n;
  });
}
