// Reads the starts of a few files into columns of values.
import { isAscii, isUtf8 } from 'node:buffer';
import { TidemarkError } from '@tidemark/base';
import {
  BINARY,
  bufferOf,
  type CsvOptions,
  type Cursor,
  JsonDecoder,
  type JsonTree,
  parseJsonTree,
  sameName,
  TimeZone,
  toScratch,
  valuesOf,
  VECTOR_ROWS,
  withScratch,
} from '@tidemark/columnar';
import { asWesternText, looseText, refuseBinary, unpackHead } from '../formats/encoding.ts';
import type { SampledColumn } from './column-types.ts';
import {
  type Cells,
  columnNames,
  declaredSeparator,
  filledCount,
  findHeader,
  findSeparator,
  recordsAt,
  totalsLabelIn,
  withSeparator,
} from './csv-layout.ts';
import { valuesByKey } from './json-types.ts';

export interface Sample {
  readonly name: string;
  readonly head: Buffer;
  /** Whether the input ends with `head`. */
  readonly isWhole: boolean;
}

export interface CsvSample {
  readonly columns: SampledColumn[];
  readonly separator: string;
  readonly header: boolean;
  /** The records above the header in the first file. */
  readonly skippedRecords: number;
  /** Whether any value has spaces around it. */
  readonly isSpaced: boolean;
}

const SAMPLE_RECORDS = 10 * VECTOR_ROWS;

/** Gives `read` a cursor on the sample's text. */
function withText<T>({ name, head, isWhole }: Sample, encoding: string | undefined, read: (cursor: Cursor) => T): T {
  const text = unpackHead(head, encoding);
  refuseBinary(text, name);
  if (!isUtf8(text)) {
    const foreign = text
      .toString('latin1')
      .split(/[\r\n]/)
      .slice(0, isWhole ? undefined : -1)
      .map((line) => Buffer.from(line, 'latin1'))
      .filter((line) => !isAscii(line));
    if (foreign.filter((line) => !isUtf8(line) && asWesternText(line) === undefined).length * 2 > foreign.length)
      throw new TidemarkError(
        'FAILED_READ_FILE.UNSUPPORTED_ENCODING',
        `${name} is not UTF-8, UTF-16 or Windows-1252. Set the option encoding to its code page, such as 'windows-1251' or 'Shift_JIS'.`,
      );
  }
  return withScratch(() => read({ data: toScratch(text), at: 0, stop: text.length, final: isWhole }));
}

function readUpTo<T>(count: number, next: () => readonly T[]): T[] {
  const all: T[] = [];
  for (let more = next(); more.length > 0; more = all.length < count ? next() : []) all.push(...more);
  return all;
}

export function sampleJson(
  samples: readonly Sample[],
  encoding: string | undefined,
  spansLines: boolean,
): Map<string, JsonTree[]> {
  const records = samples.flatMap((sample) =>
    withText(sample, encoding, (cursor) => {
      const decoder = new JsonDecoder({ fields: [], wanted: [], zone: TimeZone.of('UTC') }, spansLines);
      decoder.begin(cursor);
      const next = (): Uint8Array[] => valuesOf(decoder.decode(cursor).records, BINARY) as Uint8Array[];
      return readUpTo(SAMPLE_RECORDS / samples.length, next).map((record) =>
        parseJsonTree(looseText(bufferOf(record))),
      );
    }),
  );
  return valuesByKey(records.filter((record) => record instanceof Map));
}

/** Columns are matched from file to file by name. */
export function sampleCsv(
  samples: readonly Sample[],
  encoding: string | undefined,
  options: CsvOptions,
  given: { separator?: string; header?: boolean },
): CsvSample {
  const columns: { name: string; values: string[] }[] = [];
  let first: Omit<CsvSample, 'columns' | 'isSpaced'> | undefined;
  for (const sample of samples) {
    const { separator, records } = withText(sample, encoding, (cursor) => {
      const found = declaredSeparator(cursor) ?? given.separator ?? findSeparator(cursor, options);
      return {
        separator: found,
        records: readUpTo(SAMPLE_RECORDS / samples.length, () =>
          recordsAt(cursor, withSeparator(options, found), VECTOR_ROWS),
        ),
      };
    });
    if (!records.some(filledCount)) continue;
    const hasHeader = first?.header ?? given.header;
    const at =
      hasHeader === false ? -1 : Math.max(findHeader(records), hasHeader ? records.findIndex(filledCount) : -1);
    first ??= { separator, header: at >= 0, skippedRecords: Math.max(at, 0) };
    const names = columnNames(records[at] ?? []);
    const body = records
      .slice(at + 1)
      .filter(
        (cells) => totalsLabelIn(cells) < 0 && (cells[0] !== records[at]?.[0] || cells.join() !== records[at].join()),
      );
    for (let i = 0; i < names.length || isUsed(body, i); i++) {
      const name = names[i] ?? `_c${i}`;
      const column =
        columns.find((other) => sameName(other.name, name)) ?? columns[columns.push({ name, values: [] }) - 1];
      for (const cells of body)
        if (cells[i] !== undefined && cells[i] !== Buffer.from(options.nullValue).toString())
          column.values.push(cells[i]);
    }
  }
  const isSpaced = columns.some(({ values }) => values.some((value) => value.startsWith(' ') || value.endsWith(' ')));
  return { columns, isSpaced, separator: ',', header: true, skippedRecords: 0, ...first };
}

/** A few records that are too long are malformed, and make no column. */
function isUsed(body: readonly Cells[], position: number): boolean {
  const reaching = body.filter((cells) => cells.length > position);
  return reaching.length * 2 > body.length && reaching.some((cells) => filledCount(cells.slice(position)) > 0);
}
