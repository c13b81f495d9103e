import { newBytes, runKernel } from '@tidemark/kernels';
import { rowRange } from '../take.ts';
import { sameName } from '../types.ts';
import { textReader } from '../values.ts';
import { type BytesVector, VECTOR_ROWS, withNulls } from '../vector.ts';
import { type CsvDialect, CsvFields } from './csv-fields.ts';
import { type FieldParser, fieldParser, reporterFor } from './field-parser.ts';
import { guessLineStart } from './line-decoder.ts';
import type { Cursor, Decoded, DecoderSettings, RecordDecoder } from './record-decoder.ts';

export interface CsvOptions extends CsvDialect {
  readonly header: boolean;
  /** Text that stands for null, besides the empty field. */
  readonly nullValue: Uint8Array;
}

export class CsvDecoder implements RecordDecoder {
  readonly guessStart = guessLineStart;
  /** The names in the file's header, if they give the schema's columns other places and are not followed. */
  ignoredHeader: readonly string[] | undefined;
  private readonly parsers: readonly FieldParser[];
  /** For each field of the file, the output column that it fills, or one past the last. */
  private slots: Int32Array;

  constructor(
    private readonly settings: DecoderSettings,
    private readonly options: CsvOptions,
  ) {
    this.parsers = settings.wanted.map((field) => fieldParser(settings.fields[field].type, settings));
    this.slots = this.slotsFor(settings.fields.map((_, field) => field));
  }

  /** A header that names every column of the schema decides their order. Otherwise they go by position, as in Spark. */
  begin(cursor: Cursor): boolean {
    if (!this.options.header) return true;
    const names = readRecord(cursor, this.options)?.map((name) => name.trim());
    if (!names) return cursor.final;
    const { fields } = this.settings;
    const named = names.map((name) => fields.findIndex((field) => sameName(field.name, name)));
    const byName = named.map((field, i) => (named.indexOf(field) === i ? field : -1));
    if (fields.every((_, field) => byName.includes(field))) this.slots = this.slotsFor(byName);
    else if (byName.some((field, i) => field >= 0 && field !== i)) this.ignoredHeader = names;
    return true;
  }

  decode(cursor: Cursor): Decoded {
    return this.converted(new CsvFields(cursor, this.options, this.slots, VECTOR_ROWS));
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

/** The next record as text, whatever its number of fields. */
export function readRecord(cursor: Cursor, dialect: CsvDialect): string[] | undefined {
  const counted = new CsvFields({ ...cursor }, dialect, Int32Array.of(0), 1);
  if (counted.records.length === 0) return undefined;
  const [count] = counted.fieldCounts;
  const fields = new CsvFields(cursor, dialect, rowRange(0, count + 1), 1);
  return Array.from({ length: count }, (_, slot) => textReader(fields.column(slot))(0));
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
