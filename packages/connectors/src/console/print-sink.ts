import type { Writable } from 'node:stream';
import { type Field, formatTable, formatValue, isNested, STRING, TimeZone, type Value } from '@tidemark/columnar';
import { encoderFor, outputFormatOf } from '../formats/record-encoder.ts';
import { blockSink } from '../memory/block-sink.ts';
import { type Block, rowsOf } from '../memory/blocks.ts';
import { Options } from '../options.ts';
import type { Sink } from '../sink.ts';

export const PRINT_FORMATS = ['table', 'csv', 'json'] as const;
export type PrintFormat = (typeof PRINT_FORMATS)[number];

export interface PrintSettings {
  readonly format: PrintFormat;
  readonly escapeFormulas: boolean;
  readonly timeZone: string;
  readonly output: Writable & { readonly isTTY?: boolean };
}

/** A table's widths depend on all of its rows, so a longer result is printed as several. */
const PAGE_ROWS = 100_000;

/** Text that is safe for a terminal. In JSON the escapes mean the same as the characters. */
export function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Prints every row, no faster than the output takes them. A result with no rows at all is shown by its header. */
export function printSink(fields: readonly Field[], settings: PrintSettings): Sink {
  const { output } = settings;
  const textOf = pageFormatter(fields, settings);
  let [hasCommitted, hasPrinted, wasStopped] = [false, false, false];
  const print = async (rows: Value[][]): Promise<void> => {
    const text = textOf(rows, !hasPrinted);
    hasPrinted = true;
    await new Promise<void>((resolve, reject) =>
      output.write(output.isTTY ? withoutControls(text) : text, (error) => (error ? reject(error) : resolve())),
    );
  };
  const commit = async (blocks: Block[]): Promise<void> => {
    let page: Value[][] = [];
    for (const row of rowsOf(blocks, fields)) {
      if (page.push(row) < PAGE_ROWS) continue;
      await print(page);
      page = [];
    }
    if (page.length > 0) await print(page);
    hasCommitted = true;
  };
  return {
    ...blockSink(`Print[${settings.format}]`, commit),
    // A query that was stopped has no result, which is not the same as an empty one.
    interrupt: () => void (wasStopped = true),
    close: async () => (hasCommitted && !hasPrinted && !wasStopped ? print([]) : undefined),
  };
}

function pageFormatter(
  fields: readonly Field[],
  { format, escapeFormulas, timeZone }: PrintSettings,
): (rows: Value[][], isFirst: boolean) => string {
  const zone = TimeZone.of(timeZone);
  if (format === 'table') return (rows) => formatTable(fields, rows, { maxRows: Infinity, truncate: 0, zone });
  const becomesText = fields.map(({ type }) => format === 'csv' && isNested(type));
  const written = fields.map((field, i) => (becomesText[i] ? { ...field, type: STRING } : field));
  const options = new Options(Object.entries({ header: true, ignoreNullFields: false, escapeFormulas }));
  const { header, record } = encoderFor(outputFormatOf(format, written, options, timeZone));
  const lineOf = (row: Value[]): string =>
    `${record(row.map((value, i) => (becomesText[i] && value !== null ? formatValue(value, fields[i].type, zone) : value)))}\n`;
  return (rows, isFirst) => (isFirst && header !== undefined ? `${header}\n` : '') + rows.map(lineOf).join('');
}
