// With no schema given, a sample decides the format and the columns. What it finds is plain data, for the checkpoint.
import { TidemarkError } from '@tidemark/base';
import { type Field, JsonNumber, type Spelling, STRING, TIMESTAMP, typeText } from '@tidemark/columnar';
import { encodingOption, unpackHead } from '../formats/encoding.ts';
import { separatorOf } from '../formats/record-encoder.ts';
import {
  csvOptionsOf,
  spellingOf,
  type TextFormat,
  type TextFormatName,
  textFormatOf,
} from '../formats/text-format.ts';
import type { Options } from '../options.ts';
import type { SourceRequest } from '../source.ts';
import { type SampledColumn, typeColumns, type TypedColumn, type TypeSettings } from './column-types.ts';
import { withSeparator } from './csv-layout.ts';
import { epochColumnsOf } from './epoch-columns.ts';
import { jsonType } from './json-types.ts';
import { type CsvSample, type Sample, sampleCsv, sampleJson } from './sample-columns.ts';

export type { Sample };

export interface Inference {
  readonly format: string;
  readonly columns: readonly (Field & { readonly spelling?: Spelling })[];
  readonly csv?: Omit<CsvSample, 'columns'>;
}

export interface Input {
  readonly place: string;
  samples(bytes: number): Iterable<Sample>;
  parquetFields(): readonly Field[];
}

export interface InputFormat {
  readonly fields: readonly Field[];
  /** Absent for Parquet. */
  readonly format?: TextFormat;
  readonly inference?: Inference;
}

const SAMPLE_BYTES = 1 << 20;
const SIGNATURE_BYTES = 4096;

export function inputFormatOf(request: SourceRequest, description: string, input: Input): InputFormat {
  const { fields: given, options, timeZone } = request;
  const remembered = given ? undefined : request.remembered?.get(description);
  const name = request.format ?? remembered?.format ?? formatOf(input, options);
  if (given || name === 'text') {
    const format = name === 'parquet' ? undefined : textFormatOf(name as TextFormatName, given, options, timeZone);
    return { fields: format?.fields ?? given ?? [], format };
  }
  const [findsTypes, epochNames] = [options.flag('inferSchema') ?? true, options.text('epochColumns')];
  const inference: Inference =
    remembered?.format === name
      ? remembered
      : name === 'parquet'
        ? { format: name, columns: input.parquetFields() }
        : inferText(name, input, options, findsTypes, epochNames);
  const fields = inference.columns.map(({ name: column, type }) => ({ name: column, type }));
  if (name === 'parquet') return { fields, inference };
  const plain = textFormatOf(name as TextFormatName, fields, options, timeZone);
  const format: TextFormat = {
    ...plain,
    corruptName: undefined,
    spellings: inference.columns.map(({ spelling = {} }) => spelling),
    csv: plain.csv &&
      inference.csv && {
        ...withSeparator(plain.csv, inference.csv.separator),
        header: inference.csv.header,
        allowsPadding: true,
        trimLeading: options.flag('ignoreLeadingWhiteSpace') ?? inference.csv.isSpaced,
        trimTrailing: options.flag('ignoreTrailingWhiteSpace') ?? inference.csv.isSpaced,
      },
    untidy: {
      guessesEncoding: options.text('encoding') === undefined,
      dropsTotals: options.flag('skipTotals') ?? true,
    },
  };
  return { fields, format, inference };
}

function formatOf(input: Input, options: Options): string {
  const [sample] = input.samples(SIGNATURE_BYTES);
  if (!sample) throw nothingToSample(input.place);
  if (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(sample.name)) return 'json';
  const start = unpackHead(sample.head, encodingOption(options)).toString('latin1');
  return start.startsWith('PAR1') ? 'parquet' : /^\s*(\[\s*(\{|\]|$)|\{\s*["}])/.test(start) ? 'json' : 'csv';
}

function nothingToSample(place: string): TidemarkError {
  return new TidemarkError(
    'UNABLE_TO_INFER_SCHEMA',
    `${place} holds no record to take a schema from. Add one, or give a format and a schema, such as 'id string, at timestamp'.`,
  );
}

function inferText(
  format: string,
  input: Input,
  options: Options,
  findsTypes: boolean,
  epochNames: string | undefined,
): Inference {
  const [samples, encoding] = [[...input.samples(SAMPLE_BYTES)], encodingOption(options)];
  const settings: TypeSettings = {
    ...spellingOf(options),
    timestampFormat: options.text('timestampFormat'),
    dateFormat: options.text('dateFormat'),
  };
  const withEpochs = (sampled: readonly SampledColumn[], typed: readonly TypedColumn[]): Inference['columns'] => {
    if (sampled.length === 0) throw nothingToSample(input.place);
    const { epochUnit } = settings;
    const epochs = epochColumnsOf(sampled, epochUnit, epochNames);
    return sampled.map(({ name }, i) => ({
      name,
      ...(epochs.includes(name) ? { type: TIMESTAMP, spelling: { epochUnit, isInferred: true } } : typed[i]),
    }));
  };

  if (format === 'csv') {
    const [dialect, given] = [
      csvOptionsOf(options),
      { separator: separatorOf(options), header: options.flag('header') },
    ];
    const asWritten = sampleCsv(samples, encoding, dialect, given);
    // Only once spaces are stepped over does a quote after them open a field.
    const { columns, ...csv } = asWritten.isSpaced
      ? {
          ...sampleCsv(samples, encoding, { ...dialect, trimLeading: true, trimTrailing: true }, given),
          isSpaced: true,
        }
      : asWritten;
    const typed = findsTypes
      ? typeColumns(columns, { ...settings, separator: csv.separator }, input.place)
      : columns.map(() => ({ type: STRING, spelling: {} }));
    return { format, csv, columns: withEpochs(columns, typed) };
  }
  const trees = [...sampleJson(samples, encoding, options.flag('multiLine') ?? false)];
  const columns = trees.map(([name, values]) => ({
    name,
    values: values.map((value) => (value instanceof JsonNumber ? value.text : String(value))),
  }));
  const typed = typeColumns(columns, settings, input.place).map((ofText, i) => {
    const [, values] = trees[i];
    return findsTypes && values.every((value) => typeof value === 'string')
      ? ofText
      : { type: jsonType(values), spelling: {} };
  });
  return { format, columns: withEpochs(columns, typed) };
}

/** For `explain`, and for comparing one inference with another. */
export function describeInference({ format, columns, csv }: Inference): string {
  const layout = csv
    ? [
        `separator ${JSON.stringify(csv.separator)}`,
        csv.header ? `header in record ${csv.skippedRecords + 1}` : 'no header',
      ]
    : [];
  const described = columns.map(({ name, type, spelling: { decimalMark, dateOrder, epochUnit } = {} }) => {
    const note =
      type.kind === 'timestamp' || type.kind === 'date'
        ? (epochUnit ?? dateOrder)
        : type.kind === 'double' && decimalMark === ','
          ? 'decimal comma'
          : undefined;
    return `${name} ${typeText(type)}${note ? ` (${note})` : ''}`;
  });
  return `${[format, ...layout].join(', ')}: ${described.join(', ')}`;
}
