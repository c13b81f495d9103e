// Input past a limit is refused by name. Input that is merely large or odd is not.
import zlib from 'node:zlib';
import { col, expr, udf } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { failureOf, sharedSession, tempFolder } from './support/index.ts';

const session = sharedSession();
const one = () => session.createDataFrame([{ a: 1, t: new Date(0) }], 'a int, t timestamp');
const valueOf = async (expression) => (await one().selectExpr(`${expression} AS x`).collect())[0].x;
const repeated = (count, first, next) => Array.from({ length: count }).reduce(next, first);
const readText = (name, content) => session.read.text(tempFolder({ [name]: content })).count();

test.each([
  ['parentheses', () => valueOf(`${'('.repeat(20_000)}a${')'.repeat(20_000)}`), 'FAILED_TO_PARSE_TOO_COMPLEX'],
  ['a sum', () => valueOf(`a${' + 1'.repeat(600)}`), 'FAILED_TO_PARSE_TOO_COMPLEX'],
  ['a column', () => one().select(repeated(50_000, col('a'), (c) => c.plus(1))), 'FAILED_TO_PARSE_TOO_COMPLEX'],
  [
    'a type',
    () => valueOf(`cast(NULL AS ${'array<'.repeat(5000)}int${'>'.repeat(5000)})`),
    'FAILED_TO_PARSE_TOO_COMPLEX',
  ],
  ['steps', () => repeated(1001, one(), (frame) => frame.filter('a > 0')), 'PLAN_TOO_DEEP'],
  ['SQL text', () => session.sql(`SELECT 1${' '.repeat(5 << 20)}`), 'SQL_TOO_LONG'],
  ['windows', () => valueOf("window(t, '2 days', '1 second')"), 'DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION'],
  ['repeat', () => valueOf("repeat('abc', 2000000000)"), 'STRING_SIZE_LIMIT_EXCEEDED'],
  ['lpad', () => valueOf("lpad('a', 2000000000, 'b')"), 'STRING_SIZE_LIMIT_EXCEEDED'],
  ['sequence', () => valueOf('sequence(a, 2000000000)'), 'COLLECTION_SIZE_LIMIT_EXCEEDED'],
  ['a record', () => readText('long', Buffer.alloc(65 << 20, 'x')), 'RECORD_TOO_LARGE'],
])('%s past the limit', async (_, action, code) => {
  expect((await failureOf(action)).code).toBe(code);
});

// 4,096 values of 1 MB come to 2^32 bytes, which a sum of 32 bits would take for none.
test.each([
  ['laid end to end', col('big')],
  ['joined', expr('length(concat(id, big))')],
  ['made by a function', udf(() => (globalThis.big ??= 'x'.repeat(1 << 20)))('id')],
])('more than 2 GB of text in one vector, %s, is refused', async (_, column) => {
  const rows = session.sql(
    "SELECT string(id) AS id, repeat('x', 1048576) AS big FROM (SELECT explode(sequence(1, 4096)) AS id)",
  );
  const error = await failureOf(() => rows.select(column).collect());
  expect(error.message).toMatch(/EXECUTOR_OUT_OF_MEMORY.*limit of 2 GB/);
});

test('a gzip file that is made to fill the disk is refused', async () => {
  const member = zlib.gzipSync(Buffer.alloc(16 << 20, '\n'));
  const error = await failureOf(() => readText('bomb.gz', Buffer.concat(Array(50).fill(member))));
  expect(error.message).toMatch(/bomb.gz: it passes the limit of 256 MB/);
});

test('what programs write is within the limits', async () => {
  const terms = Array.from({ length: 3000 }, (_, i) => `a = ${3000 - i}`);
  expect(await valueOf(terms.join(' OR '))).toBe(true);
  expect(await valueOf(`a${' + 1'.repeat(450)}`)).toBe(451);
  expect(await valueOf(`${'abs('.repeat(150)}a${')'.repeat(150)}`)).toBe(1);
  expect(await valueOf(`year(${'timestampadd(year, 1, '.repeat(40)}t${')'.repeat(40)})`)).toBe(2010);
  const steps = repeated(900, one(), (frame) => frame.withColumn('a', col('a').plus(1)));
  expect(await steps.select('a').collect()).toEqual([{ a: 901 }]);
});
