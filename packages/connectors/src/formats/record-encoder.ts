// The options for writing CSV and JSON, read on the driver into plain data from which an executor makes an encoder.
import { TidemarkError } from '@tidemark/base';
import {
  CsvEncoder,
  type CsvStyle,
  type Field,
  isNested,
  jsonEncoder,
  structOf,
  TimeZone,
  typeText,
  type Value,
} from '@tidemark/columnar';
import type { Options } from '../options.ts';

export interface OutputFormat {
  readonly name: 'csv' | 'json' | 'text';
  readonly fields: readonly Field[];
  readonly timeZone: string;
  readonly timestampFormat?: string;
  readonly dateFormat?: string;
  readonly omitsNullFields?: boolean;
  readonly csv?: CsvStyle & { readonly header: boolean };
}

export interface RecordEncoder {
  readonly header?: string;
  record(row: readonly Value[]): string;
}

export function outputFormatOf(
  name: OutputFormat['name'],
  fields: readonly Field[],
  options: Options,
  sessionZone: string,
): OutputFormat {
  if (name === 'text') {
    if (fields.length === 1 && fields[0].type.kind === 'string') return { name, fields, timeZone: sessionZone };
    throw new TidemarkError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      'The text format writes one column of type string. Select just that, or use CSV.',
    );
  }
  const nested = name === 'csv' ? fields.find(({ type }) => isNested(type)) : undefined;
  if (nested) {
    const remedy = nested.type.kind === 'struct' ? `Select its fields, as in '${nested.name}.*'` : 'Cast it to string';
    throw new TidemarkError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `CSV cannot hold \`${nested.name}\`, which is of type ${typeText(nested.type)}. ${remedy}, or write JSON or Parquet.`,
    );
  }
  const format: OutputFormat = {
    name,
    fields,
    timeZone: options.text('timeZone') ?? sessionZone,
    timestampFormat: options.text('timestampFormat'),
    dateFormat: options.text('dateFormat'),
    ...(name === 'json' ? { omitsNullFields: options.flag('ignoreNullFields') ?? true } : { csv: csvStyleOf(options) }),
  };
  // A wrong zone or pattern is refused now, not in the first batch.
  encoderFor(format);
  return format;
}

function csvStyleOf(options: Options): NonNullable<OutputFormat['csv']> {
  return {
    separator: separatorOf(options) ?? ',',
    quote: options.parsed('quote', 'one character', (text) => (text.length === 1 ? text : undefined)) ?? '"',
    quoteAll: options.flag('quoteAll') ?? false,
    nullValue: options.text('nullValue') ?? '',
    escapesFormulas: options.flag('escapeFormulas') ?? false,
    header: options.flag('header') ?? false,
  };
}

export function separatorOf(options: Options): string | undefined {
  const [separator, delimiter] = ['sep', 'delimiter'].map((name) =>
    options.parsed(name, 'text with no line break', (text) =>
      /^[^\r\n]+$/.test(text) ? text.replaceAll('\\t', '\t') : undefined,
    ),
  );
  return separator ?? delimiter;
}

export function encoderFor({
  name,
  fields,
  timeZone,
  timestampFormat,
  dateFormat,
  omitsNullFields = true,
  csv,
}: OutputFormat): RecordEncoder {
  const settings = { zone: TimeZone.of(timeZone), timestampFormat, dateFormat };
  if (name === 'text') return { record: ([line]) => (line as string | null) ?? '' };
  if (!csv) return { record: jsonEncoder(structOf(fields), settings, omitsNullFields) };
  const encoder = new CsvEncoder(fields, settings, csv);
  return { header: csv.header ? encoder.header() : undefined, record: (row) => encoder.record(row) };
}
