import { quoted } from '@tidemark/base';
import { parseDecimal, rescale } from '../decimal.ts';
import { fitsBits } from '../int64.ts';
import { parseColumn, parseEachRow } from '../text/parse-column.ts';
import { type ValueParser, valueParser } from '../text/parse-value.ts';
import { EPOCH_DIGITS, isNullWord, plainNumber, plainTime, type Spelling } from '../text/spelling.ts';
import { patternParser } from '../time/date-pattern.ts';
import { TimeZone } from '../time/time-zone.ts';
import { type DataType, isIntegral, isNumeric, typeText } from '../types.ts';
import { textReader, type Value } from '../values.ts';
import type { BytesVector, Vector } from '../vector.ts';
import type { DecoderSettings, FieldSettings } from './record-decoder.ts';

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
export function fieldParser(type: DataType, settings: FieldSettings): FieldParser {
  if (type.kind === 'string' || type.kind === 'binary') return (text) => text;
  const { spelling = {}, zone } = settings;
  const byPattern = timePatternParser(type, settings);
  const plain = type.kind === 'boolean' ? parseTrueOrFalse : valueParser(type, zone);
  const parse = spelledParser(type, spelling, plain, byPattern);
  // The kernels would take `1.234` for a fraction, and `2024` for a year.
  const misleadsKernels =
    byPattern ?? spelling.epochUnit ?? (spelling.decimalMark === ',' && !isIntegral(type) && isNumeric(type));
  return (text, report) => {
    const parseRow = (value: string, row: number): Value => {
      const parsed = parse(value);
      return parsed === undefined ? (report(row, misfitReason(value, type)), null) : parsed;
    };
    if (spelling.isInferred && isNumeric(type)) reportLeadingZeros(text, report);
    return misleadsKernels ? parseEachRow(text, type, parseRow) : parseColumn(text, type, zone, parseRow);
  };
}

function spelledParser(
  type: DataType,
  spelling: Spelling,
  plain: ValueParser,
  byPattern: ValueParser | undefined,
): ValueParser {
  const { decimalMark, dateOrder, epochUnit, isInferred } = spelling;
  const via =
    (respell: (text: string) => string | undefined): ValueParser =>
    (text) => {
      const respelled = respell(text);
      return respelled === undefined ? undefined : plain(respelled);
    };
  let parse = byPattern ?? plain;
  if (isNumeric(type) && decimalMark) parse = via((text) => (/\d/.test(text) ? plainNumber(text, decimalMark) : text));
  if ((type.kind === 'timestamp' || type.kind === 'date') && (isInferred || dateOrder)) {
    // A cast to date would cut a time off in silence.
    const loose = via((text) =>
      [plainTime(text, dateOrder)].find((time) => type.kind === 'timestamp' || !time?.includes(':')),
    );
    parse = (text) => byPattern?.(text) ?? loose(text);
  }
  if (type.kind === 'timestamp' && epochUnit) parse = (text) => parseEpoch(text, EPOCH_DIGITS[epochUnit]);
  return isInferred ? (text) => (isNullWord(text) ? null : parse(text)) : parse;
}

function parseEpoch(text: string, unitDigits: number): bigint | undefined {
  const decimal = parseDecimal(text.trim());
  const micros = decimal && rescale(decimal.unscaled, decimal.scale + unitDigits, 6);
  return micros !== undefined && fitsBits(micros, 64) ? micros : undefined;
}

function reportLeadingZeros(text: BytesVector, report: MisfitReporter): void {
  const { data, starts, ends, length } = text;
  for (let row = 0; row < length; row++) {
    const at = starts[row];
    if (data[at] === 0x30 && at + 1 < ends[row] && (data[at + 1] - 0x30) >>> 0 <= 9)
      report(row, `${quoted(textReader(text)(row))} loses its leading zero, since the column was taken for numbers`);
  }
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
