// The type and spelling of columns of text, from their values.
import { quoted, TidemarkError } from '@tidemark/base';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  fitsBits,
  hasLeadingZero,
  isNullWord,
  parseTimestamp,
  patternParser,
  plainNumber,
  plainTime,
  type Spelling,
  STRING,
  TIMESTAMP,
  TimeZone,
} from '@tidemark/columnar';

export interface SampledColumn {
  readonly name: string;
  readonly values: readonly string[];
}

export interface TypedColumn {
  readonly type: DataType;
  readonly spelling: Spelling;
}

export interface TypeSettings extends Spelling {
  /** Absent for JSON, where text in quotes is never a number. */
  readonly separator?: string;
  readonly timestampFormat?: string;
  readonly dateFormat?: string;
}

const UTC = TimeZone.of('UTC');

/** A column that can be read in two ways follows the others of its file. Where they do not tell either, it is an error. */
export function typeColumns(columns: readonly SampledColumn[], settings: TypeSettings, place: string): TypedColumn[] {
  const all = columns.map(({ name, values }) => ({
    name,
    readings: readingsOf(
      [...new Set(values)].filter((value) => !isNullWord(value)),
      settings,
    ),
  }));
  const agreed = <Key extends keyof Spelling>(key: Key): Spelling[Key] => {
    const shown = new Set(
      all.map(({ readings }) => (readings.length === 1 ? readings[0].spelling[key] : undefined)).filter(Boolean),
    );
    return settings[key] ?? (shown.size === 1 ? [...shown][0] : undefined);
  };
  const usual = { decimalMark: agreed('decimalMark'), dateOrder: agreed('dateOrder') };
  return all.map(({ name, readings }, i) => {
    const chosen =
      readings.length === 1
        ? readings[0]
        : readings.find(({ spelling }) =>
            spelling.dateOrder ? spelling.dateOrder === usual.dateOrder : spelling.decimalMark === usual.decimalMark,
          );
    if (chosen) return { type: chosen.type, spelling: { ...usual, ...chosen.spelling, isInferred: true } };
    const isDate = readings[0].spelling.dateOrder !== undefined;
    const example = quoted(columns[i].values.find((value) => /\d[-/.,]\d/.test(value)) ?? '');
    const question = isDate
      ? `${example} could have its day or its month first. Set the option dateOrder to 'DMY' or 'MDY'`
      : `${example} could be a fraction or thousands. Set the option decimalSeparator to '.' or ','`;
    throw new TidemarkError('AMBIGUOUS_COLUMN_FORMAT', `In column \`${name}\` of ${place}, ${question}.`);
  });
}

/** Each way in which all the values can be read. */
function readingsOf(values: readonly string[], settings: TypeSettings): TypedColumn[] {
  const only = (type: DataType): TypedColumn[] => [{ type, spelling: {} }];
  if (values.length === 0) return only(STRING);
  for (const [type, pattern] of [
    [DATE, settings.dateFormat],
    [TIMESTAMP, settings.timestampFormat],
  ] as const) {
    const parse = pattern === undefined ? undefined : patternParser(pattern, UTC);
    if (parse && values.every((value) => parse(value) !== undefined)) return only(type);
  }
  const isCsv = settings.separator !== undefined;
  if (isCsv && values.every((value) => /^\s*(true|false)\s*$/i.test(value))) return only(BOOLEAN);
  return (
    [isCsv ? numberReadings(values, settings) : [], timeReadings(values, settings)].find(
      (readings) => readings.length > 0,
    ) ?? only(STRING)
  );
}

function numberReadings(values: readonly string[], { decimalMark, separator }: TypeSettings): TypedColumn[] {
  const looksLikeId = (value: string): boolean => hasLeadingZero(value) || /^\s*\+\d{9}/.test(value);
  if (values.some(looksLikeId)) return [];
  const numbers = values.filter((value) => !/^\s*(NaN|[+-]?Infinity)\s*$/.test(value));
  const hasComma = numbers.some((value) => value.includes(','));
  // A point alone is taken for thousands only beside semicolons, which go with decimal commas.
  const marks = decimalMark
    ? [decimalMark]
    : hasComma || (separator === ';' && numbers.some((value) => value.includes('.')))
      ? (['.', ','] as const)
      : (['.'] as const);
  return marks.flatMap((mark) => {
    const plain = numbers.map((value) => plainNumber(value, mark));
    if (!plain.every((text) => text !== undefined)) return [];
    const isWhole = numbers.length === values.length && plain.every((text) => /^[+-]?\d+$/.test(text));
    if (isWhole && !plain.every((text) => fitsBits(BigInt(text), 64))) return [];
    const showsMark = numbers.some((value) => /[^\d\s+-]|\d\s\d/.test(value));
    return [{ type: isWhole ? BIGINT : DOUBLE, spelling: showsMark ? { decimalMark: mark } : {} }];
  });
}

function timeReadings(values: readonly string[], { dateOrder }: TypeSettings): TypedColumn[] {
  const readingIn = (order: Spelling['dateOrder']): TypedColumn[] => {
    let hasClock = false;
    for (const value of values) {
      const plain = plainTime(value, order);
      if (plain === undefined || parseTimestamp(plain, UTC) === undefined) return [];
      hasClock ||= plain.includes(':');
    }
    return [{ type: hasClock ? TIMESTAMP : DATE, spelling: order ? { dateOrder: order } : {} }];
  };
  const plain = readingIn(undefined);
  if (plain.length > 0 || dateOrder) return plain.length > 0 ? plain : readingIn(dateOrder);
  const isDotted = (value: string): boolean => /^\s*\d+\.\d+\./.test(value);
  // With points, the day comes first everywhere, and something like 1.2.10 is a version.
  if (values.every(isDotted))
    return values.some((value) => /^\s*(\d\.\d+|\d+\.\d)\.\d\d\b/.test(value)) ? [] : readingIn('DMY');
  const couldStartWithYear = values.every((value) => /^\s*\d\d-\d\d-\d\d\b/.test(value));
  return [...readingIn('DMY'), ...readingIn('MDY'), ...(couldStartWithYear ? readingIn('YMD') : [])];
}
