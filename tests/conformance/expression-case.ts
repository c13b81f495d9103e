import { expr } from 'tidemark/functions';
import { expect } from 'vitest';
import { configure, expectErrorClass, nineDigits, rowsAsText, TextSchema } from './cases.ts';

/** Java and JavaScript may round these differently in the last digit. */
const INEXACT = /^(sqrt|cbrt|pow|ln|log\d*|exp)\(/;

export async function checkExpression(session, recorded) {
  const { expr: text, schema: ddl } = recorded;
  configure(session, { ...recorded.conf, 'spark.sql.ansi.enabled': true });
  const frame = (rows) =>
    new TextSchema(ddl)
      .table(
        session,
        rows.map((row) => row.in),
      )
      .select(expr(text));
  if (recorded.refused) return expectErrorClass(recorded.refused, () => frame([]));
  expect(frame([]).dtypes[0][1]).toBe(recorded.type);

  const comparable = INEXACT.test(text) ? nineDigits : (value) => value;
  for (const ansi of [true, false]) {
    session.conf.set('spark.sql.ansi.enabled', ansi);
    const rows = recorded.rows.map((row) => (!ansi && 'ansiOff' in row ? { ...row, out: row.ansiOff } : row));
    const good = rows.filter(({ out }) => !out?.error);
    const actual = await rowsAsText(frame(good));
    expect(
      good.map((row, i) => [row.in, comparable(actual[i][0])]),
      `ANSI ${ansi}`,
    ).toEqual(good.map((row) => [row.in, comparable(row.out)]));
    for (const row of rows.filter(({ out }) => out?.error))
      await expectErrorClass(row.out.error, () => rowsAsText(frame([row])));
  }
}
