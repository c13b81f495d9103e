import { TidemarkError } from '@tidemark/base';
import {
  type BytesVector,
  CsvDecoder,
  type CsvOptions,
  type Cursor,
  type Decoded,
  type DecoderSettings,
  isNumeric,
  type RecordDecoder,
  sameName,
} from '@tidemark/columnar';
import {
  type Cells,
  columnNames,
  declaredSeparator,
  filledCount,
  LEADING_RECORDS,
  recordsAt,
  SEPARATORS,
  TOTALS_LABELS,
  totalsLabelIn,
  withSeparator,
} from './csv-layout.ts';

interface Header {
  readonly options: CsvOptions;
  readonly cells: Cells;
  /** For each of its names, the schema's field, or -1. */
  readonly fields: readonly number[];
  readonly known: number;
  readonly end: number;
}

const SIGN_BYTES = 3;
const [SPACE, QUOTE] = [0x20, 0x22];

/** The first letters of a cell, in either case, as one number. */
const signAt = (data: Uint8Array, at: number): number =>
  data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | 0x202020;

/** CSV as people save it. Each file's header is found by the schema's names, and rows that are no data are marked. */
export class UntidyCsvDecoder implements RecordDecoder {
  headerProblem: string | undefined;
  private decoder: CsvDecoder;
  private header: Cells = [];
  private fieldsInFile: readonly number[];
  /** Only rows that start with one of these are looked at closely. */
  private signs = TOTALS_LABELS.map((label) => signAt(Buffer.from(label), 0));

  constructor(
    private readonly settings: DecoderSettings,
    private options: CsvOptions,
    private readonly dropsTotals: boolean,
    private readonly place: string,
  ) {
    this.decoder = new CsvDecoder(settings, options);
    this.fieldsInFile = settings.fields.map((_, field) => field);
  }

  guessStart(data: Uint8Array): number {
    return this.decoder.guessStart(data);
  }

  begin(cursor: Cursor): boolean {
    const declared = declaredSeparator(cursor);
    if (!this.options.header) return true;
    const header = this.findHeader(
      cursor,
      declared ? [declared] : [Buffer.from(this.options.separator).toString(), ...SEPARATORS],
    );
    if (header) {
      this.adopt(header);
      cursor.at = header.end;
      return true;
    }
    const records = recordsAt({ ...cursor }, this.options, LEADING_RECORDS);
    if (!cursor.final && records.length < LEADING_RECORDS) return false;
    if (records.every((cells) => filledCount(cells) === 0)) return true;
    const names = this.settings.fields.map(({ name }) => name).join(', ');
    throw new TidemarkError(
      'FAILED_READ_FILE.HEADER_NOT_FOUND',
      `${this.place} has no header with the columns of the other files (${names}). Add one, or read the file by itself.`,
    );
  }

  decode(cursor: Cursor): Decoded {
    const decoded = this.decoder.decode(cursor);
    const { data, starts, ends, length } = decoded.records;
    const skipped = new Map<number, 'totals' | 'filler'>();
    const isFiller = (byte: number): boolean => byte <= SPACE || byte === QUOTE || byte === this.options.separator[0];
    let lastAt = cursor.isLast ? data.length - 1 : Infinity;
    while (isFiller(data[lastAt])) lastAt--;
    for (let row = 0; row < length; row++) {
      let at = starts[row];
      while (at < ends[row] && isFiller(data[at])) at++;
      const isLast = at <= lastAt && lastAt < ends[row];
      if (at === ends[row]) skipped.set(row, 'filler');
      else if (isLast || data[at] === 0xef || this.signs.includes(signAt(data, at))) {
        const record = data.subarray(starts[row], ends[row]);
        const [cells = []] = recordsAt({ data: record, at: 0, stop: record.length, final: true }, this.options, 1);
        if (this.isHeader(cells)) skipped.set(row, 'filler');
        else if (this.dropsTotals && this.isTotals(cells, isLast)) skipped.set(row, 'totals');
      }
    }
    return { ...decoded, skipped };
  }

  decodeValues(values: BytesVector): Decoded {
    return this.decoder.decodeValues(values);
  }

  private findHeader(cursor: Cursor, separators: readonly string[]): Header | undefined {
    let best: Header | undefined;
    for (const options of [...new Set(separators)].map((separator) => withSeparator(this.options, separator))) {
      const moving = { ...cursor };
      for (let tried = 0; tried < LEADING_RECORDS; tried++) {
        const [cells] = recordsAt(moving, options, 1);
        if (!cells) break;
        const fields = columnNames(cells).map((name) =>
          this.settings.fields.findIndex((field) => sameName(field.name, name)),
        );
        const known = fields.filter((field, i) => field >= 0 && cells[i].trim() !== '').length;
        if (known * 2 >= fields.length && known > (best?.known ?? 0))
          best = { options, cells, fields, known, end: moving.at };
        if (best?.known === this.settings.fields.length) return best;
      }
    }
    return best;
  }

  private adopt({ options, cells, fields }: Header): void {
    const names = columnNames(cells);
    // A column with data and no name can lie past the header's last name.
    const unnamed = (i: number): number => this.settings.fields.findIndex(({ name }) => name === `_c${i}`);
    const inFile = [...fields];
    while (unnamed(inFile.length) >= 0) inFile.push(unnamed(inFile.length));
    [this.options, this.header, this.fieldsInFile] = [options, names, inFile];
    this.decoder = new CsvDecoder(this.settings, options);
    this.decoder.arrange(inFile);
    const start = Buffer.from(cells.join(Buffer.from(options.separator).toString()).trim());
    if (start.length >= SIGN_BYTES) this.signs = [...new Set([...this.signs, signAt(start, 0)])];
    const missing = this.settings.fields.filter((_, field) => !inFile.includes(field)).map(({ name }) => name);
    const extra = names.filter((_, i) => fields[i] < 0);
    const problems = [
      missing.length > 0 && `lacks (${missing.join(', ')}), which are null in its rows`,
      extra.length > 0 && `has (${extra.join(', ')}), which the schema lacks and are not read`,
    ].filter(Boolean);
    if (problems.length > 0) this.headerProblem = `${problems.join(', and ')}.`;
  }

  /** Files that were joined end to end repeat their header. */
  private isHeader(cells: Cells): boolean {
    return this.header.length > 1 && columnNames(cells).join('\n') === this.header.join('\n');
  }

  /** Totals are numbers alone. A label makes them so at the end of a file, and elsewhere only beside a gap where data has text or a time. */
  private isTotals(cells: Cells, isLast: boolean): boolean {
    const label = totalsLabelIn(cells);
    const columns = this.fieldsInFile.flatMap((field, i) =>
      field < 0 ? [] : [{ at: i, type: this.settings.fields[field].type, isEmpty: !cells[i]?.trim() }],
    );
    const words = columns.filter(({ at, type }) => at !== label && !isNumeric(type));
    if (
      !words.every(({ isEmpty }) => isEmpty) ||
      !columns.some(({ at, type, isEmpty }) => at !== label && isNumeric(type) && !isEmpty)
    )
      return false;
    if (label < 0) return isLast && words.length > 1;
    return isLast || words.length > 0 || columns.some(({ at, type }) => at === label && type.kind !== 'string');
  }
}
