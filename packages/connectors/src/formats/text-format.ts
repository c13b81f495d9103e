// The options of CSV, JSON and plain text, read on the driver into plain data from which an executor makes a decoder.
import { TidemarkError } from '@tidemark/base';
import {
  CsvDecoder,
  type CsvOptions,
  type DecoderSettings,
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
import type { Options } from '../options.ts';
import { separatorOf } from './record-encoder.ts';

export const TEXT_FORMATS = ['csv', 'json', 'text'] as const;
export type TextFormatName = (typeof TEXT_FORMATS)[number];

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
}

export function textFormatOf(
  name: TextFormatName,
  given: readonly Field[] | undefined,
  options: Options,
  sessionZone: string,
): TextFormat {
  options.parsed('encoding', "'UTF-8'", (text) => (/^(utf-?8|(us-)?ascii)$/i.test(text) ? text : undefined));
  if (name === 'text') {
    const fields = given ?? [{ name: 'value', type: STRING }];
    if (fields.length === 1 && fields[0].type.kind === 'string')
      return { name, fields, timeZone: sessionZone, mode: 'PERMISSIVE' };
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
  const format: TextFormat = {
    name,
    fields: given,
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
export function decoderFor(format: TextFormat, wanted: readonly number[]): RecordDecoder {
  const { timestampFormat, dateFormat } = format;
  const corruptColumn = corruptColumnOf(format);
  const settings: DecoderSettings = {
    fields: format.fields.filter((_, i) => i !== corruptColumn),
    wanted: wanted.filter((i) => i !== corruptColumn).map((i) => (corruptColumn >= 0 && i > corruptColumn ? i - 1 : i)),
    zone: TimeZone.of(format.timeZone),
    timestampFormat,
    dateFormat,
  };
  if (format.csv) return new CsvDecoder(settings, format.csv);
  return format.name === 'json' ? new JsonDecoder(settings, format.spansLines === true) : new LineDecoder(settings);
}
