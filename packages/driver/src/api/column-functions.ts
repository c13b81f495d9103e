// The members of `tidemark/functions` that are no function of SQL.
import { parseExpression } from '@tidemark/planner';
import { Column, type ColumnOrLiteral, type ColumnOrName, columnSyntax, valueSyntax } from './column.ts';

/** The column of this name. A dot leads into a struct, unless it is inside backticks. */
export function col(name: string): Column {
  return new Column(columnSyntax(name));
}

export { col as column };

/** A constant. */
export function lit(value: ColumnOrLiteral): Column {
  return new Column(valueSyntax(value));
}

/**
 * An expression in Spark SQL.
 *
 * @example
 * expr('sum(price * quantity) AS revenue')
 */
export function expr(text: string): Column {
  return new Column(parseExpression(text));
}

const distinctly =
  (name: string) =>
  (...columns: ColumnOrName[]): Column =>
    new Column({ kind: 'call', name, args: columns.map(columnSyntax), distinct: true });

/** The exact number of distinct values. It keeps every one. */
export const count_distinct = distinctly('count');
export const sum_distinct = distinctly('sum');

/** A join's table is always sent to every executor, so this returns the frame as it is. */
export const broadcast = <Frame>(frame: Frame): Frame => frame;

const sorted =
  (order: `${'asc' | 'desc'}${'' | '_nulls_first' | '_nulls_last'}`) =>
  (column: ColumnOrName): Column =>
    new Column(columnSyntax(column))[order]();

export const asc = sorted('asc');
export const asc_nulls_first = sorted('asc_nulls_first');
export const asc_nulls_last = sorted('asc_nulls_last');
export const desc = sorted('desc');
export const desc_nulls_first = sorted('desc_nulls_first');
export const desc_nulls_last = sorted('desc_nulls_last');
