import {
  bufferOf,
  type DataType,
  INTEGRAL_BITS,
  isIntegral,
  itemType,
  rescale,
  sameName,
  sameType,
  type TimeZone,
  type Value,
} from '@tidemark/columnar';
import type { Stored } from './parquet-types.ts';

export type Converter = (raw: unknown) => Value;

/** Reads stored values as the schema's type. Undefined where that could lose or misread one. Struct fields go by name. */
export function converterOf(stored: Stored | undefined, type: DataType, zone: TimeZone): Converter | undefined {
  if (!stored || (stored.kind === 'leaf' && stored.type.kind === 'void')) return () => null;
  const convert = presentConverter(stored, type, zone);
  return convert && ((raw) => (raw === null || raw === undefined ? null : convert(raw)));
}

function presentConverter(stored: Stored, type: DataType, zone: TimeZone): Converter | undefined {
  if (stored.kind === 'leaf') {
    const widen = widening(stored.type, type, zone);
    return widen && ((raw) => widen(stored.read(raw as never, zone) as never));
  }
  if (stored.kind === 'struct' && type.kind === 'struct') {
    const parts = type.fields.map((field) => {
      const [name = '', part] = stored.fields.find(([candidate]) => sameName(candidate, field.name)) ?? [];
      return { name, convert: converterOf(part, field.type, zone) as Converter };
    });
    return parts.every((part) => part.convert)
      ? (raw): Value => parts.map(({ name, convert }) => convert((raw as Record<string, unknown>)[name]))
      : undefined;
  }
  if ((stored.kind !== 'array' && stored.kind !== 'map') || type.kind !== stored.kind) return undefined;
  const { wrapper } = stored;
  const convert = converterOf(stored.item, itemType(type), zone);
  return (
    convert &&
    ((raw) =>
      Array.from(
        ((wrapper === undefined ? raw : (raw as Record<string, unknown>)[wrapper]) ?? []) as Iterable<unknown>,
        convert,
      ))
  );
}

function widening(from: DataType, to: DataType, zone: TimeZone): ((value: never) => Value) | undefined {
  if (sameType(from, to) || (from.kind === 'float' && to.kind === 'double')) return (value) => value;
  if (isIntegral(from) && isIntegral(to))
    return INTEGRAL_BITS[from.kind] > INTEGRAL_BITS[to.kind] ? undefined : to.kind === 'bigint' ? BigInt : Number;
  if (isIntegral(from) && from.kind !== 'bigint' && to.kind === 'double') return Number;
  if (
    from.kind === 'decimal' &&
    to.kind === 'decimal' &&
    to.scale >= from.scale &&
    to.precision - to.scale >= from.precision - from.scale
  ) {
    return (unscaled: bigint) => rescale(unscaled, from.scale, to.scale);
  }
  if (from.kind === 'date' && to.kind === 'timestamp') return (days: number) => zone.instant(days);
  if (from.kind === 'binary' && to.kind === 'string') return (bytes: Uint8Array) => bufferOf(bytes).toString();
  return from.kind === 'string' && to.kind === 'binary' ? (text: string): Value => Buffer.from(text) : undefined;
}
