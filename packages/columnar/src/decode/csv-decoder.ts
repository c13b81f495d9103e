import { TidemarkError } from '@tidemark/base';
import { newBytes, runKernel } from '@tidemark/kernels';
import { rowRange } from '../take.ts';
import { sameName } from '../types.ts';
import { bufferOf, type BytesVector, withNulls } from '../vector.ts';
import { type CsvDialect, CsvFields } from './csv-fields.ts';
import { type FieldParser, fieldParser, reporterFor } from './field-parser.ts';
import { guessLineStart } from './line-decoder.ts';
import { type Cursor, type Decoded, type DecoderSettings, type RecordDecoder, settingsFor } from './record-decoder.ts';
import { RowEstimate } from './row-estimate.ts';

export interface CsvOptions extends CsvDialect {
  readonly header: boolean;
  /** Text that stands for null, besides the empty field. */
  readonly nullValue: Uint8Array;
}

/** Spark's limit. */
const MAX_COLUMNS = 20_480;

export const PLAIN_CSV: CsvOptions = {
  separator: Uint8Array.of(0x2c),
  quote: 0x22,
  escape: -1,
  comment: -1,
  trimLeading: false,
  trimTrailing: false,
  header: false,
  nullValue: new Uint8Array(0),
};

export class CsvDecoder implements RecordDecoder {
  readonly guessStart = guessLineStart;
  headerProblem: string | undefined;
  private readonly estimate: RowEstimate;
  private readonly parsers: readonly FieldParser[];
  /** For each field of the file, the output column that it fills, or one past the last. */
  private slots: Int32Array;

  constructor(
    private readonly settings: DecoderSettings,
    private readonly options: CsvOptions,
  ) {
    this.estimate = new RowEstimate(settings.wanted.length);
    this.parsers = settings.wanted.map((field) =>
      fieldParser(settings.fields[field].type, settingsFor(field, settings)),
    );
    this.slots = this.slotsFor(settings.fields.map((_, field) => field));
  }

  /** A header that names every column of the schema decides their order. Otherwise they go by position, as in Spark. */
  begin(cursor: Cursor): boolean {
    if (!this.options.header) return true;
    const names = readRecords(cursor, this.options, 1)
      .at(0)
      ?.map((name) => name.trim());
    if (!names) return cursor.final;
    const { fields } = this.settings;
    const named = names.map((name) => fields.findIndex((field) => sameName(field.name, name)));
    const byName = named.map((field, i) => (named.indexOf(field) === i ? field : -1));
    if (fields.every((_, field) => byName.includes(field))) this.arrange(byName);
    else if (byName.some((field, i) => field >= 0 && field !== i))
      this.headerProblem = `(${names.join(', ')}) lacks some of the schema's columns and has others elsewhere. Columns are read by position: check the schema.`;
    return true;
  }

  /** Says which field of the schema each of the file's is, or -1 for none. */
  arrange(fieldsInFile: readonly number[]): void {
    this.slots = this.slotsFor(fieldsInFile);
  }

  decode(cursor: Cursor): Decoded {
    const from = cursor.at;
    const fields = new CsvFields(cursor, this.options, this.slots, this.estimate.rowsIn(cursor));
    this.estimate.note(fields.records.length, cursor.at - from);
    return this.converted(fields);
  }

  decodeValues(values: BytesVector): Decoded {
    return this.converted(new CsvFields(values, this.options, this.slots, values.length));
  }

  private converted(fields: CsvFields): Decoded {
    const problems = fields.problems();
    const columns = this.parsers.map((parse, slot) => {
      const report = reporterFor(this.settings.fields[this.settings.wanted[slot]].name, problems);
      return parse(withEmptyAsNull(fields.column(slot), this.options.nullValue), report);
    });
    return { batch: { length: fields.records.length, columns }, records: fields.records, problems };
  }

  private slotsFor(fieldsInFile: readonly number[]): Int32Array {
    const { wanted } = this.settings;
    return Int32Array.from([...fieldsInFile, -1], (field) =>
      wanted.includes(field) ? wanted.indexOf(field) : wanted.length,
    );
  }
}

/** The next records as text, whatever their numbers of fields. */
export function readRecords(
  cursor: Cursor,
  dialect: CsvDialect,
  count: number,
  textOf = (bytes: Buffer): string => bytes.toString(),
): string[][] {
  const counted = new CsvFields({ ...cursor }, dialect, Int32Array.of(0), count);
  const widths = Array.from(counted.fieldCounts.subarray(0, counted.records.length));
  if (widths.length === 0) return [];
  const widest = Math.max(...widths);
  if (widest > MAX_COLUMNS)
    throw new TidemarkError(
      'TOO_MANY_COLUMNS',
      `A record of CSV has ${widest} fields, and the limit is ${MAX_COLUMNS}. Check the format and the option sep.`,
    );
  const fields = new CsvFields(cursor, dialect, rowRange(0, widest + 1), widths.length);
  const columns = Array.from({ length: widest }, (_, slot) => fields.column(slot));
  return widths.map((width, row) =>
    columns.slice(0, width).map(({ data, starts, ends }) => textOf(bufferOf(data.subarray(starts[row], ends[row])))),
  );
}

function withEmptyAsNull(text: BytesVector, nullValue: Uint8Array): BytesVector {
  const nulls = newBytes(text.length);
  const count = runKernel(
    'markNulls',
    [text.data, text.starts, text.ends, text.length, nullValue, nullValue.length],
    [nulls],
  );
  return count > 0 ? withNulls(text, nulls) : text;
}
