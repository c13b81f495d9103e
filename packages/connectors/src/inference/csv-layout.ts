// Finds the separator and the header of CSV from its first records.
import {
  type CsvOptions,
  type Cursor,
  isNullWord,
  plainNumber,
  plainTime,
  readRecords,
  withScratch,
} from '@tidemark/columnar';
import { looseText } from '../formats/encoding.ts';

export type Cells = readonly string[];

export const SEPARATORS = [',', '\t', ';', '|'];
/** A header lies within this many records of the start. */
export const LEADING_RECORDS = 50;
const LAYOUT_RECORDS = 200;
const MAX_DATA_ABOVE_HEADER = 2;

export const withSeparator = (options: CsvOptions, separator: string): CsvOptions => ({
  ...options,
  separator: new Uint8Array(Buffer.from(separator)),
});
export const filledCount = (cells: Cells): number => cells.filter((cell) => cell.trim() !== '').length;
const usedWidth = (cells: Cells): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
const isComment = (cells: Cells): boolean => /^(#|\/\/)/.test(cells[0]);

export function recordsAt(cursor: Cursor, options: CsvOptions, count: number): Cells[] {
  return withScratch(() => readRecords(cursor, options, count, looseText));
}

/** Steps over a first line such as `sep=;`, which spreadsheets write, and returns what it declares. */
export function declaredSeparator(cursor: Cursor): string | undefined {
  const [line, separator] = /^"?sep=(.)"?\1*(?:\r\n?|\n)/i.exec(
    String.fromCharCode(...cursor.data.subarray(cursor.at, cursor.at + 256)),
  ) ?? [''];
  cursor.at += line.length;
  return separator;
}

export function findSeparator(cursor: Cursor, options: CsvOptions): string {
  const tried = SEPARATORS.map((separator) => {
    const records = recordsAt({ ...cursor }, withSeparator(options, separator), LAYOUT_RECORDS).filter(
      (cells) => !isComment(cells),
    );
    const widths = records.map((cells) => cells.length);
    const width = mostCommon(widths.filter((count) => count > 1)) ?? 1;
    const fitting = widths.filter((count) => count > 1 && Math.abs(count - width) <= 1).length;
    return { separator, records, width, fitting };
  });
  const [comma] = tried;
  const [first, ...rest] = comma.records;
  if (first?.length === 1 && rest.every((cells) => plainNumber(cells.join(','), ',')) && comma.width === 2) return ';';
  // Commas also turn up in numbers and titles, so another separator needs less support.
  const scoreOf = ({ separator, width, fitting }: typeof comma): number =>
    fitting * (separator !== ',' && width >= comma.width ? 1.5 : 1);
  const best = tried.reduce((leader, next) => (scoreOf(next) > scoreOf(leader) ? next : leader));
  return best.fitting * 4 >= best.records.length ? best.separator : ',';
}

function mostCommon(values: readonly number[]): number | undefined {
  const countOf = (value: number): number => values.filter((other) => other === value).length;
  return [...new Set(values)].sort((a, b) => countOf(b) - countOf(a) || b - a)[0];
}

function isValue(cell: string): boolean {
  const spelled = plainNumber(cell, '.') ?? plainNumber(cell, ',') ?? plainTime(cell, 'DMY');
  return spelled !== undefined || /^\s*(true|false)\s*$/i.test(cell);
}

/** The header's position, or -1. It is the fullest early record that has words where the later ones have numbers or times. */
export function findHeader(records: readonly Cells[]): number {
  const body = records.slice(0, LAYOUT_RECORDS).filter((cells) => !isComment(cells) && filledCount(cells) > 0);
  const later = body.slice(body.length >> 1);
  const width = Math.max(0, ...later.map(usedWidth));
  const typed = Array.from({ length: width }, (_, i) => i).filter((i) => {
    const cells = later.map((record) => record[i] ?? '').filter((cell) => !isNullWord(cell));
    return cells.length > 0 && cells.filter(isValue).length * 2 >= cells.length;
  });
  const isWord = (cell = ''): boolean => !isNullWord(cell) && !isValue(cell);
  let [best, bestScore, dataAbove] = [-1, 0, 0];
  for (const [at, cells] of records.slice(0, LEADING_RECORDS).entries()) {
    const filled = filledCount(cells);
    if (filled * 2 <= width && (filled < 1 || width > 2 || cells.length < width)) continue;
    const score = filled - (isComment(cells) ? 0.5 : 0);
    const words = typed.filter((i) => isWord(cells[i])).length;
    if (words * 2 < typed.length) dataAbove += Number(!isComment(cells));
    else if (score > bestScore) [best, bestScore] = [at, score];
    if (dataAbove > MAX_DATA_ABOVE_HEADER || (typed.length === 0 && bestScore >= width)) break;
  }
  return best;
}

/** As in Spark, a cell with no name is called by its position, and so is each of a name's repeats. Empty cells at the end name nothing. */
export function columnNames(header: Cells): string[] {
  const names = header.slice(0, usedWidth(header)).map((cell) =>
    cell
      .replace(/^\ufeff/, '')
      .trim()
      .replace(/\s+/g, ' ')
      .normalize(),
  );
  const isRepeated = (name: string): boolean =>
    names.filter((other) => other.toLowerCase() === name.toLowerCase()).length > 1;
  return names.map((name, i) => (name === '' ? `_c${i}` : isRepeated(name) ? `${name}${i}` : name));
}

export const TOTALS_LABELS = [
  'total',
  'totals',
  'totale',
  'totaal',
  'grand total',
  'subtotal',
  'sum',
  'summe',
  'gesamt',
  'gesamtsumme',
];

/** The position of a label such as `Total:` that is a record's first filled cell, or -1. */
export function totalsLabelIn(cells: Cells): number {
  const at = cells.findIndex((cell) => cell.trim() !== '');
  return at >= 0 && TOTALS_LABELS.includes(cells[at].trim().replace(/\s*:$/, '').toLowerCase()) ? at : -1;
}
