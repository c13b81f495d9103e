import type { TimeZone } from '../time/time-zone.ts';
import type { Field } from '../types.ts';
import type { Value } from '../values.ts';
import { formatValue } from './format-value.ts';

const MIN_WIDTH = 3;
const ESCAPES: Readonly<Record<string, string>> = {
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\f': 'f',
  '\b': 'b',
  '\v': 'v',
  '\x07': 'a',
};
const FULL_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;

export interface TableOptions {
  /** Rows past this many are left out, and a footer says so. */
  readonly maxRows: number;
  /** The width to which cells are cut and aligned right, or 0 to keep them whole and align them left. */
  readonly truncate: number;
  readonly zone: TimeZone;
}

/** The table of Spark's `show()`. Control characters that Spark would pass to the terminal are escaped too. */
export function formatTable(
  fields: readonly Field[],
  rows: readonly (readonly Value[])[],
  { maxRows, truncate, zone }: TableOptions,
): string {
  const cut = (cell: string): string => {
    if (truncate <= 0 || cell.length <= truncate) return cell;
    return truncate < 4 ? cell.slice(0, truncate) : `${cell.slice(0, truncate - 3)}...`;
  };
  const header = fields.map((field) => escapeControls(field.name));
  const body = rows
    .slice(0, maxRows)
    .map((row) => fields.map((field, i) => cut(escapeControls(formatValue(row[i], field.type, zone, 'table')))));
  const widths = header.map((name, i) =>
    body.reduce((width, row) => Math.max(width, widthOf(row[i])), Math.max(MIN_WIDTH, widthOf(name))),
  );
  const line = (cells: readonly string[]): string => {
    const aligned = cells.map((cell, i) => {
      const padding = ' '.repeat(widths[i] - widthOf(cell));
      return truncate > 0 ? padding + cell : cell + padding;
    });
    return `|${aligned.join('|')}|\n`;
  };
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+\n`;
  const footer = rows.length > maxRows ? `only showing top ${maxRows} ${maxRows === 1 ? 'row' : 'rows'}` : '';
  return rule + line(header) + rule + body.map(line).join('') + rule + footer;
}

function escapeControls(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => `\\${ESCAPES[control] ?? `u${control.charCodeAt(0).toString(16).padStart(4, '0')}`}`,
  );
}

function widthOf(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}
