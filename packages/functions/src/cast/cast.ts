import { TidemarkError } from '@tidemark/base';
import {
  type BytesVector,
  type DataType,
  formatValue,
  isNested,
  isNumeric,
  nullVector,
  parseColumn,
  sameType,
  type TimeZone,
  typeText,
  type Value,
} from '@tidemark/columnar';
import type { Kernel, RowCode } from '../definition.ts';
import { type CastContext, type CastMode, type Converter, castContext } from './context.ts';
import { fromText } from './from-text.ts';
import { numberCast } from './number-cast.ts';

export type { CastMode };

/** The code of a cast. It throws for a pair of types that Spark does not cast between in this mode. */
export function bindCast(from: DataType, to: DataType, mode: CastMode, zone: TimeZone): RowCode | { vector: Kernel } {
  const context = castContext(from, to, mode, zone);
  const cast = castOf(context);
  if (!cast) {
    const allowedWithoutAnsi = castOf(castContext(from, to, 'legacy', zone)) !== undefined;
    const remedy = allowedWithoutAnsi
      ? 'Set spark.sql.ansi.enabled to false to allow it.'
      : 'Convert it with a function, or by way of another type.';
    const code = `DATATYPE_MISMATCH.${allowedWithoutAnsi ? 'CAST_WITH_CONF_SUGGESTION' : 'CAST_WITHOUT_SUGGESTION'}`;
    throw new TidemarkError(code, `Cannot cast ${typeText(from)} to ${typeText(to)}. ${remedy}`);
  }
  const isBytes = (type: DataType): boolean => type.kind === 'string' || type.kind === 'binary';
  if (sameType(from, to) || (isBytes(from) && isBytes(to))) return { vector: ([value]) => value };
  if (from.kind === 'void') return { vector: (_, length) => nullVector(to, length) };
  if (from.kind === 'string')
    return { vector: ([text]) => parseColumn(text as BytesVector, to, zone, cast.row as Converter) };
  return cast;
}

function castOf(context: CastContext): RowCode | undefined {
  const { from, to, zone } = context;
  if (sameType(from, to) || from.kind === 'void') return { row: (value: Value) => value };
  if (to.kind === 'string') return { row: (value: Value) => formatValue(value, from, zone) };
  if (isNested(from) || isNested(to)) return nestedCast(context);
  if (from.kind === 'string') return to.kind === 'void' ? undefined : { row: fromText(context) };
  if (from.kind === 'date' && to.kind === 'timestamp') {
    return { row: (days: number) => zone.instant(days), formula: 'zone.epochSecondsOf(a * 86400) * 1e6' };
  }
  if (from.kind === 'timestamp' && to.kind === 'date') {
    return {
      row: (micros: bigint) => zone.dayOf(micros),
      formula: 'Math.floor((a + zone.offsetAt(Math.floor(a / 1e6)) * 1e6) / 864e8)',
    };
  }
  if (from.kind === 'date' && context.mode === 'legacy' && (isNumeric(to) || to.kind === 'boolean'))
    return { row: () => null };
  return numberCast(context);
}

function nestedCast({ from, to, mode, zone }: CastContext): RowCode | undefined {
  const partsOf = (type: DataType): readonly DataType[] => {
    if (type.kind === 'struct') return type.fields.map((field) => field.type);
    return type.kind === 'map' ? [type.key, type.value] : type.kind === 'array' ? [type.element] : [];
  };
  const [sources, targets] = [partsOf(from), partsOf(to)];
  if (from.kind !== to.kind || sources.length !== targets.length) return undefined;
  const casts = sources.flatMap((source, i) => castOf(castContext(source, targets[i], mode, zone)) ?? []);
  if (casts.length < sources.length) return undefined;
  const convert = (value: Value, part: number): Value =>
    value === null ? null : (casts[part].row as Converter)(value);
  if (from.kind === 'array') return { row: (items: Value[]) => items.map((item) => convert(item, 0)) };
  if (from.kind === 'map') return { row: (entries: Value[][]) => entries.map((entry) => entry.map(convert)) };
  return { row: (fields: Value[]) => fields.map(convert) };
}
