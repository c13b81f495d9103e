import { Digits } from './api.ts';
import { type Child, element, table } from './dom.ts';
import { time } from './format.ts';

export type Row = Readonly<Record<string, unknown>>;

const MAX_CELL_LENGTH = 300;

export function rowsTable(rows: readonly Row[]): HTMLElement {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = rows.map((row) => columns.map((name) => cellOf(Object.hasOwn(row, name) ? row[name] : null)));
  return table(columns, cells, (i) =>
    rows.some((row) => typeof row[columns[i]] === 'number' || row[columns[i]] instanceof Digits),
  );
}

function cellOf(value: unknown): Child {
  if (value === null) return element('span', { class: 'quiet' }, 'null');
  const text = textOf(value);
  return text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;
}

function textOf(value: unknown): string {
  if (value instanceof Digits) return value.text;
  if (typeof value === 'string') return time(value);
  const { start, end } = value as Row;
  if (typeof start !== 'string' || typeof end !== 'string' || Object.keys(value as Row).length > 2)
    return JSON.stringify(value);
  const [from, to] = [time(start), time(end)];
  return `${from} – ${from.slice(0, 11) === to.slice(0, 11) ? to.slice(11) : to}`;
}
