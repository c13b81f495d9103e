import path from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { beforeEach, describe, expect, test } from 'vitest';
import { addFile, failureOf, record, sharedSession, tempFolder } from './support/index.ts';

const session = sharedSession();
beforeEach(() => void (session.warnings.length = 0));

const load = (files, options = {}) =>
  session.read
    .options(options)
    .load(tempFolder(typeof files === 'object' && !Buffer.isBuffer(files) ? files : { data: files }));
const warningCodes = () => session.warnings.map(({ code }) => code);

const CLEAN = 'id,shop,at,amount\n007,Zürich,2024-03-05 06:07:00,1234.5\n012,Málaga,2024-03-25 18:30:00,-0.25\n';
const ROWS = [
  { id: '007', shop: 'Zürich', at: new Date('2024-03-05T06:07Z'), amount: 1234.5 },
  { id: '012', shop: 'Málaga', at: new Date('2024-03-25T18:30Z'), amount: -0.25 },
];
const GERMAN = 'id;shop;at;amount\n007;Zürich;05.03.2024 06:07;1.234,50\n012;Málaga;25.03.2024 18:30;-0,25\n';
const withTimes = (first, second) => CLEAN.replace('2024-03-05 06:07:00', first).replace('2024-03-25 18:30:00', second);
const JSON_ROWS = ROWS.map((row) => JSON.stringify(row));

describe('files as people save them give the rows of a clean one', () => {
  test.each([
    ['clean', CLEAN],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', iconv.encode(CLEAN, 'utf16le', { addBOM: true })],
    ['UTF-16, big-endian, with no mark', iconv.encode(CLEAN, 'utf16be')],
    ['gzipped UTF-16', gzipSync(iconv.encode(CLEAN, 'utf16le', { addBOM: true }))],
    ['Windows-1252', iconv.encode(CLEAN, 'cp1252'), ['ENCODING_GUESSED']],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR, and no last line end', CLEAN.replaceAll('\n', '\r').trim()],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['spaces after commas', CLEAN.replaceAll(',', ', ').replace('Zürich', '"Zürich"')],
    ['semicolons and decimal commas', GERMAN],
    ['thousands', CLEAN.replace('1234.5', '"1,234.50"')],
    ['a sep= line', `sep=|\r\n${CLEAN.replaceAll(',', '|')}`],
    ['a title and comments', `Orders, March 2024\n# exported, by, the, shop\n\nPrinted:,2024-04-01\n${CLEAN}`],
    ['a padded title, blank rows and empty columns', `Orders;;;;;\n;;;;;\n${GERMAN.replaceAll('\n', ';;\n;;;;;\n')}`],
    ['a separator after each row but the header', CLEAN.replace(/(\d)\n/g, '$1,\n')],
    ['a totals row', `${CLEAN}Total,,,1234.25\n\n`, ['TOTALS_ROW_SKIPPED']],
    ['a totals row with no label', `${GERMAN};;;1.234,25\n`, ['TOTALS_ROW_SKIPPED']],
    ['a header again in the middle', CLEAN.replace('012', 'id,shop,at,amount\n012')],
    ['spaces and capitals in the header', CLEAN.replace('id,shop,at', ' ID , Shop,AT ')],
    ['American times', withTimes('3/5/2024 6:07 AM', '3/25/24 6:30:00 pm')],
    ['British times', withTimes('05/03/2024 06:07', '25/03/2024 18:30')],
    ['named months', withTimes('"Mar 5, 2024 6:07"', '25-Mar-2024 18:30')],
    ['times with zones', withTimes('"Tue, 05 Mar 2024 06:07:00 GMT"', '25/Mar/2024:19:30:00 +0100')],
    ['JSON lines', JSON_ROWS.join('\n')],
    ['a JSON array', `[${JSON_ROWS.join(',')}]`],
    ['pretty JSON in UTF-16', iconv.encode(JSON.stringify(ROWS, null, 2), 'utf16le', { addBOM: true })],
    [
      'files that each differ',
      {
        'a.csv': CLEAN.split('012')[0],
        'b.csv': 'March\nAmount\tID\tAt\tShop\n-0.25\t012\t2024/03/25 18:30\tMálaga\n',
      },
    ],
  ])('%s', async (_, content, warnings = []) => {
    const frame = load(content);
    expect(frame.columns.map((name) => name.toLowerCase())).toEqual(Object.keys(ROWS[0]));
    expect(await frame.select(Object.keys(ROWS[0])).orderBy('id').collect()).toEqual(ROWS);
    expect(warningCodes()).toEqual(warnings);
  });
});

test.each([
  ['1,2\n3,4\n', '_c0 bigint, _c1 bigint'],
  ['a,5\nb,6\n', '_c0 string, _c1 bigint'],
  ['name,town\nAnn,Oslo\n', 'name string, town string'],
  ['shop,2023,amount\na,1,2\n', 'shop string, 2023 bigint, amount bigint'],
  [',a,a\n0,true,2024-01-02\n', '_c0 bigint, a1 boolean, a2 date'],
  ['n,m\nN/A,1e3\n4,NaN\n', 'n bigint, m double'],
  ['id,phone,version\n99999999999999999999,+4915112345678,1.2.10\n', 'id string, phone string, version string'],
  ['amount\n1,5\n2,25\n', 'amount double'],
  ['a;b\n1,234;0,5\n', 'a double, b double'],
  ['a,b\n03/04/2024,03/24/2024\n', 'a date, b date'],
  [
    '{"a":1,"b":{"c":[1.0]},"d":"12"}\n{"a":2,"e":true,"d":5}\n',
    'a bigint, b struct<c:array<double>>, d string, e boolean',
  ],
])('%j has the columns %s', (content, columns) => {
  expect(
    load(content)
      .dtypes.map((column) => column.join(' '))
      .join(', '),
  ).toBe(columns);
});

test.each([
  [
    'n,day\n1,03/04/2024\n',
    /column `day`.*'03\/04\/2024'.*dateOrder/,
    { dateOrder: 'DMY' },
    { n: 1, day: '2024-04-03' },
  ],
  ['n,day\n1,03/04/2024\n', /dateOrder/, { dateFormat: 'MM/dd/yyyy' }, { n: 1, day: '2024-03-04' }],
  ['k;n\na;1,234\n', /column `n`.*'1,234'.*decimalSeparator/, { decimalSeparator: ',' }, { k: 'a', n: 1.234 }],
  ['k;n\na;1.234\n', /decimalSeparator/, { decimalSeparator: ',' }, { k: 'a', n: 1234 }],
  [
    iconv.encode('город,n\nМосква,1\n', 'cp1251'),
    /option encoding/,
    { encoding: 'windows-1251' },
    { город: 'Москва', n: 1 },
  ],
])('what is ambiguous in %j names the option that settles it', async (content, message, options, row) => {
  expect(() => load(content)).toThrow(message);
  expect(await load(content, options).collect()).toEqual([row]);
});

test.each([
  ['seconds', 'n,at\n7,1700000000.25\n'],
  ['milliseconds', '{"n":7,"at":1700000000250}'],
  ['microseconds', 'n,at\n7,1700000000250000\n'],
])('epoch %s are times by an option, with a schema or without', async (epochUnit, content) => {
  const rows = [{ n: 7, at: new Date(1700000000250) }];
  expect(await load(content, { epochUnit }).collect()).toEqual(rows);
  expect(
    await session.read
      .schema('n int, at timestamp')
      .options({ epochUnit, ...(content[0] === 'n' && { header: true }) })
      .load(tempFolder({ data: content }))
      .collect(),
  ).toEqual(rows);
});

test('an event time thousands of years away suggests another epoch unit', async () => {
  const frame = session.readStream.schema('at timestamp').json(tempFolder({ a: '{"at":1700000000250}\n' }));
  await (await record(frame.withWatermark('at', '1 second').groupBy('at').count())).sync();
  expect(session.warnings).toMatchObject([
    { code: 'EVENT_TIME_FAR_AWAY', message: expect.stringMatching(/year 558\d\d.*epochUnit/) },
  ]);
});

describe('past the sample', () => {
  const long = (last) =>
    Buffer.concat([Buffer.from(`k,n,day\n${'plain,1,2024-01-02\n'.repeat(70_000)}`), iconv.encode(last, 'cp1252')]);

  test.each([
    ['x,1.5,2024-01-02\n', /'1.5' is not of type bigint.*line 70002/],
    ['x,007,2024-01-02\n', /'007' loses its leading zero/],
    ['x,1,2024-01-02 10:00\n', /is not of type date/],
  ])('%j is reported', async (last, message) => {
    await load(long(last)).agg({ n: 'sum', day: 'max' }).collect();
    expect(session.warnings).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test('an accent in Windows-1252 is read, and totals are not summed', async () => {
    const frame = load(long('café,2,2024-01-02\nTotal,70002,\n'));
    expect(await frame.groupBy('k').sum('n').orderBy('k').collect()).toEqual([
      { k: 'café', 'sum(n)': 2 },
      { k: 'plain', 'sum(n)': 70_000 },
    ]);
  });
});

test('a shop called Total is data, and skipTotals keeps what only looks like totals', async () => {
  expect(await load('shop,day,n\nShell,2024-01-02,1\nTotal,2024-01-02,2\n').count()).toBe(2);
  expect(await load('shop,n\nShell,1\nTotal,2\n', { skipTotals: false }).count()).toBe(2);
});

test('a later file with other columns is reported, and one with no header stops the query', async () => {
  const folder = tempFolder({ 'a.csv': 'k,n,m\na,1,1\n' });
  const { sync } = await record(session.readStream.load(folder));
  addFile(folder, 'b.csv', 'n,k,extra\n2,b,x\n');
  await sync();
  expect(session.warnings[0].message).toMatch(/b\.csv lacks \(m\).*has \(extra\)/);
  addFile(folder, 'c.csv', 'c,3,3\n'.repeat(60));
  expect((await failureOf(sync)).message).toMatch(/HEADER_NOT_FOUND.*c\.csv/);
});

test('a query warns where a new sample differs from the one in its checkpoint', async () => {
  const [folder, checkpoint] = [tempFolder({ 'a.csv': 'k,n\na,1\n' }), path.join(tempFolder(), 'checkpoint')];
  const { query, sync } = await record(session.readStream.load(folder), { checkpoint });
  await sync();
  await query.stop();
  addFile(folder, 'b.csv', 'k,n\nb,1.5\n');
  await (await record(session.readStream.load(folder), { checkpoint })).query.stop();
  expect(session.warnings).toMatchObject([
    { code: 'INFERRED_SCHEMA_CHANGED', message: expect.stringMatching(/n bigint.*n double/) },
  ]);
});

test.each([
  [{}, /UNABLE_TO_INFER_SCHEMA/],
  [Buffer.from('504b03040000', 'hex'), /no text, but a workbook/],
  ['a,'.repeat(30_000), /30001 fields, and the limit is 20480/],
])('what holds no table is refused, case %#', (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test('a stray byte in UTF-8 is reported, and does not garble the accents beside it', async () => {
  const content = Buffer.concat([
    Buffer.from('shop,note\nMálaga,a\nZürich,b'),
    Buffer.of(0xff),
    Buffer.from('\nKraków,c\n'),
  ]);
  expect(await load(content).select('shop').collect()).toEqual([
    { shop: 'Málaga' },
    { shop: 'Zürich' },
    { shop: 'Kraków' },
  ]);
  expect(session.warnings).toMatchObject([{ message: expect.stringMatching(/not UTF-8.*option encoding.*line 3/) }]);
});

test('a file named as JSON is JSON, and a comment above it is reported', async () => {
  expect(await load({ 'a.jsonl': '// exported today\n{"n":1}\n' }, { mode: 'DROPMALFORMED' }).collect()).toEqual([
    { n: 1 },
  ]);
  expect(warningCodes()).toEqual(['MALFORMED_RECORD_IN_PARSING']);
});
