// The options of CSV, JSON and plain text, read on the driver into plain data from which an executor makes a decoder.
import { TidemarkError } from '@tidemark/base';
import {
  CsvDecoder,
  type CsvOptions,
  DATE_ORDERS,
  type DecoderSettings,
  EPOCH_DIGITS,
  type Spelling,
  type Field,
  isInterval,
  isNested,
  JsonDecoder,
  LineDecoder,
  type RecordDecoder,
  STRING,
  TimeZone,
  typeText,
} from '@tidemark/columnar';
import { UntidyCsvDecoder } from '../inference/untidy-csv.ts';
import type { Options } from '../options.ts';
import { encodingOption, orWindows1252 } from './encoding.ts';
import { separatorOf } from './record-encoder.ts';

export type TextFormatName = 'csv' | 'json' | 'text';

export interface TextFormat {
  readonly name: TextFormatName;
  readonly fields: readonly Field[];
  readonly timeZone: string;
  readonly mode: 'PERMISSIVE' | 'DROPMALFORMED' | 'FAILFAST';
  /** The column that takes the text of a malformed record, if the schema has it. */
  readonly corruptName?: string;
  readonly timestampFormat?: string;
  readonly dateFormat?: string;
  readonly csv?: CsvOptions;
  readonly spansLines?: boolean;
  /** Absent for UTF-8, and where the text must tell. */
  readonly encoding?: string;
  /** By field. */
  readonly spellings?: readonly Spelling[];
  /** Set where the schema was inferred. Each file may then have a layout of its own. */
  readonly untidy?: { readonly guessesEncoding: boolean; readonly dropsTotals: boolean };
}

export function textFormatOf(
  name: TextFormatName,
  given: readonly Field[] | undefined,
  options: Options,
  sessionZone: string,
): TextFormat {
  const encoding = encodingOption(options);
  if (name === 'text') {
    const fields = given ?? [{ name: 'value', type: STRING }];
    if (fields.length === 1 && fields[0].type.kind === 'string')
      return { name, fields, timeZone: sessionZone, mode: 'PERMISSIVE', encoding };
    throw new TidemarkError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      'The text format gives one column of type string. Leave the schema out, and split or cast `value`.',
    );
  }
  if (!given)
    throw new TidemarkError(
      'UNABLE_TO_INFER_SCHEMA',
      `The ${name} format needs a schema. Give one before load(), as in .schema('id string, at timestamp').`,
    );
  const unsupported = given.find(({ type }) => isInterval(type) || (name === 'csv' && isNested(type)));
  if (unsupported) {
    throw new TidemarkError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `The ${name} format cannot read \`${unsupported.name}\` as ${typeText(unsupported.type)}. Read it as a string, and convert that.`,
    );
  }
  const spelling = spellingOf(options);
  const format: TextFormat = {
    name,
    fields: given,
    encoding,
    spellings: given.map(({ type }) => (type.kind === 'timestamp' ? spelling : { ...spelling, epochUnit: undefined })),
    timeZone: options.text('timeZone') ?? sessionZone,
    mode: options.choice('mode', ['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST']) ?? 'PERMISSIVE',
    corruptName: options.text('columnNameOfCorruptRecord') ?? '_corrupt_record',
    timestampFormat: options.text('timestampFormat'),
    dateFormat: options.text('dateFormat'),
    spansLines: options.flag('multiLine') ?? false,
    csv: name === 'csv' ? csvOptionsOf(options) : undefined,
  };
  // A wrong zone or pattern is refused now, not in the first batch.
  decoderFor(
    format,
    given.map((_, i) => i),
  );
  return format;
}

export function spellingOf(options: Options): Spelling {
  return {
    decimalMark: options.choice('decimalSeparator', ['.', ','] as const),
    dateOrder: options.choice('dateOrder', DATE_ORDERS),
    epochUnit: options.choice('epochUnit', Object.keys(EPOCH_DIGITS) as (keyof typeof EPOCH_DIGITS)[]),
  };
}

export function csvOptionsOf(options: Options): CsvOptions {
  const bytesOf = (text: string): Uint8Array => new Uint8Array(Buffer.from(text));
  const character = (name: string): number | undefined =>
    options.parsed(name, 'one ASCII character, or empty for none', (text) =>
      text === '' || text === '\0' ? -1 : bytesOf(text).length === 1 ? text.charCodeAt(0) : undefined,
    );
  return {
    separator: bytesOf(separatorOf(options) ?? ','),
    quote: character('quote') ?? 0x22,
    escape: character('escape') ?? -1,
    comment: character('comment') ?? -1,
    trimLeading: options.flag('ignoreLeadingWhiteSpace') ?? false,
    trimTrailing: options.flag('ignoreTrailingWhiteSpace') ?? false,
    header: options.flag('header') ?? false,
    nullValue: bytesOf(options.text('nullValue') ?? ''),
  };
}

export function corruptColumnOf({ fields, corruptName }: TextFormat): number {
  return fields.findIndex((field) => field.name === corruptName && field.type.kind === 'string');
}

/** Decodes the wanted columns, except the one for corrupt records, which is not in the input. */
export function decoderFor(format: TextFormat, wanted: readonly number[], place = 'the input'): RecordDecoder {
  const { timestampFormat, dateFormat } = format;
  const corruptColumn = corruptColumnOf(format);
  const settings: DecoderSettings = {
    fields: format.fields.filter((_, i) => i !== corruptColumn),
    wanted: wanted.filter((i) => i !== corruptColumn).map((i) => (corruptColumn >= 0 && i > corruptColumn ? i - 1 : i)),
    spellings: format.spellings?.filter((_, i) => i !== corruptColumn),
    zone: TimeZone.of(format.timeZone),
    timestampFormat,
    dateFormat,
  };
  const { csv, untidy } = format;
  if (format.name === 'text') return new LineDecoder(settings);
  const decoder = !csv
    ? new JsonDecoder(settings, format.spansLines === true)
    : untidy
      ? new UntidyCsvDecoder(settings, csv, untidy.dropsTotals, place)
      : new CsvDecoder(settings, csv);
  return untidy?.guessesEncoding ? orWindows1252(decoder) : decoder;
}
