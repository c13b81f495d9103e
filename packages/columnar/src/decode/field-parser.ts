import { quoted } from '@tidemark/base';
import { parseColumn, parseEachRow } from '../text/parse-column.ts';
import { type ValueParser, valueParser } from '../text/parse-value.ts';
import { patternParser } from '../time/date-pattern.ts';
import { TimeZone } from '../time/time-zone.ts';
import { type DataType, typeText } from '../types.ts';
import type { Value } from '../values.ts';
import type { BytesVector, Vector } from '../vector.ts';
import type { DecoderSettings } from './record-decoder.ts';

/** Is told of a value that does not fit its column. */
export type MisfitReporter = (row: number, reason: string) => void;
export type FieldParser = (text: BytesVector, report: MisfitReporter) => Vector;

export function misfitReason(text: string, type: DataType): string {
  return `${quoted(text)} is not of type ${typeText(type)}`;
}

/** Keeps the first problem of each row, under its column's name. */
export function reporterFor(column: string, problems: Map<number, string>): MisfitReporter {
  return (row, reason) => problems.has(row) || problems.set(row, `in column \`${column}\`, ${reason}`);
}

/** Converts the text of one flat field of CSV or JSON. */
export function fieldParser(type: DataType, settings: DecoderSettings): FieldParser {
  if (type.kind === 'string' || type.kind === 'binary') return (text) => text;
  const byPattern = timePatternParser(type, settings);
  const parse = byPattern ?? (type.kind === 'boolean' ? parseTrueOrFalse : valueParser(type, settings.zone));
  return (text, report) => {
    const parseRow = (value: string, row: number): Value =>
      parse(value) ?? (report(row, misfitReason(value, type)), null);
    return byPattern ? parseEachRow(text, type, parseRow) : parseColumn(text, type, settings.zone, parseRow);
  };
}

/** Stricter than a cast, which also takes `1` and `yes`. */
function parseTrueOrFalse(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : undefined;
}

function timePatternParser(
  type: DataType,
  { timestampFormat, dateFormat, zone }: DecoderSettings,
): ValueParser | undefined {
  if (type.kind === 'timestamp' && timestampFormat !== undefined) return patternParser(timestampFormat, zone);
  if (type.kind !== 'date' || dateFormat === undefined) return undefined;
  const utc = TimeZone.of('UTC');
  const parse = patternParser(dateFormat, utc);
  return (text) => {
    const instant = parse(text);
    return instant === undefined ? undefined : utc.dayOf(instant);
  };
}
