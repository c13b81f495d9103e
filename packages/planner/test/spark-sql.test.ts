import { expect, test } from 'vitest';
import { suitesIn } from '../../../tests/conformance/cases.ts';
import { Random, seeds } from '../../../tests/support/random.ts';
import { resolve } from '../src/analysis/resolve.ts';
import { scopeOf } from '../src/analysis/scope.ts';
import { newAttribute, rewrite } from '../src/expression.ts';
import { expressionSql, nameSql, parseExpression, parseSchema, textSql } from '../src/index.ts';

/** Spark's answer does not depend on what a lambda calls its parameters. */
const comparable = (expression) =>
  rewrite(expression, (part) => {
    if (part.kind === 'variable') return { ...part, attribute: part.attribute.id };
    return part.kind === 'lambda'
      ? { ...part, parameters: part.parameters.map(({ id }) => id), args: part.args.map(comparable) }
      : undefined;
  });

function expectRoundTrip(text, fields) {
  for (const ansi of [true, false]) {
    const scope = scopeOf(fields.map(newAttribute), {
      dialect: { ansi, timeZone: 'Europe/Berlin' },
      userFunctions: new Map(),
    });
    const expression = resolve(parseExpression(text), scope);
    const printed = expressionSql(expression, ({ name }) => name);
    expect(comparable(resolve(parseExpression(printed), scope)), printed).toEqual(comparable(expression));
  }
}

const recorded = suitesIn('expressions').flatMap(([, cases]) => cases.filter(({ refused }) => !refused));

test.each(recorded.map(({ expr, schema }) => [expr, schema]))('%s on %s parses back to itself', (text, schema) =>
  expectRoundTrip(text, parseSchema(schema)),
);

test.each([
  'count(*)',
  'sum(DISTINCT n) FILTER (WHERE n > -1)',
  'first(n) IGNORE NULLS',
  'percentile_approx(n, array(0.5, 0.9))',
  "window(at, '1 hour', '10 minutes')",
  "session_window(at, concat(n, ' seconds'))",
  "n - -2147483648 - (-9223372036854775808L) * -0.0D / double('NaN') + float('-Infinity') + 1e300 + 0.000",
  "array(struct(n, X'' AS b), struct(1 AS n, X'00ff' AS b))[0].b",
  "if(n = 0, map('a', array()), NULL)",
  "at BETWEEN TIMESTAMP '0001-01-01 00:00:00' AND DATE '+10000-01-01' - INTERVAL '-1 02:03:04.000005' DAY TO SECOND",
])('%s parses back to itself', (text) => expectRoundTrip(text, parseSchema('n int, at timestamp')));

test.each(seeds(30))('any name and any text parse back to themselves, seed %i', (seed) => {
  const random = new Random(seed);
  const [name, text] = random.list(
    2,
    () => `x${random.text([...'\'"`\\$%_.,;() \n\0é😀', '--', '/*', '${a}', '\\u0041'], 12)}`,
  );
  const fields = [{ name, type: { kind: 'struct', fields: [{ name, type: { kind: 'string' } }] } }];
  expect(parseExpression(textSql(text)).value).toBe(text);
  expectRoundTrip(`struct(${nameSql(name)}.${nameSql(name)} || ${textSql(text)} AS ${nameSql(text)})`, fields);
});
