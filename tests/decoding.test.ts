// The decoders and their kernels, against plain references.
import { col, count } from 'tidemark/functions';
import { describe, expect, test } from 'vitest';
import { failureOf, sharedSession, sorted, tempFolder } from './support/index.ts';
import { Random, seeds } from './support/random.ts';

const session = sharedSession();
const read = (format, schema, content, options = {}) =>
  session.read
    .format(format)
    .schema(schema)
    .options(options)
    .load(tempFolder({ data: content }))
    .collect();
const PIECES = ['a', 'bc', ',', ';', '"', "'", '\n', '\r\n', ' ', '\t', '\\', 'é', '😀', '{', '}', ']', 'x'.repeat(17)];

function csvOf(random, rows, separator) {
  const lineEnd = random.pick(['\n', '\r\n', '\r']);
  const cell = (text) =>
    /["\r\n]/.test(text) || text.includes(separator[0]) || random.chance(0.2)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  return (
    rows
      .map((row) =>
        Object.values(row)
          .map((value) => cell(String(value ?? '')))
          .join(separator),
      )
      .join(lineEnd) + random.pick([lineEnd, ''])
  );
}

describe('CSV', () => {
  test.each(seeds(30))('reads back what RFC 4180 writes, seed %i', async (seed) => {
    const random = new Random(seed);
    const separator = random.pick([',', ';', '\t', '||']);
    const rows = random.list(random.int(1, 200), (id) => ({
      a: random.text(PIECES, 4) || null,
      id,
      b: random.text(PIECES, 8) || null,
    }));
    expect(await read('csv', 'a string, id int, b string', csvOf(random, rows, separator), { sep: separator })).toEqual(
      rows,
    );
  });

  // A comment character, even one that never comes, sends every record to the general scanner.
  test.each(seeds(80))('plain records are read as the general scanner reads them, seed %i', async (seed) => {
    const random = new Random(seed);
    const lineEnd = random.pick(['\n', '\r\n']);
    const [names, longest] = [random.list(random.int(2, 7), (i) => `c${i}`), random.pick([0, 9, 900])];
    const plain = (fields) => random.list(fields, () => random.text(['a', ' ', 'é', 'x'.repeat(longest)], 3)).join();
    const odd = [
      () => random.text([...PIECES, '\r', ',,'], 9),
      () => plain(names.length) + random.pick(['\r', '\n']),
      // Together they have the right number of separators.
      () => [plain(names.length + 1), plain(names.length - 1)].join(lineEnd),
      () => lineEnd.repeat(names.length - 1),
      () => plain(names.length).replace(',', '"'),
    ];
    const line = () => (random.chance(0.002) ? random.pick(odd)() : plain(names.length));
    const data = random.list(random.int(1, 1500), line).join(lineEnd) + random.pick([lineEnd, '']);
    const frame = (options) =>
      session.read
        .schema([...names, '_corrupt_record'].map((name) => `${name} string`).join())
        .options(options)
        .csv(tempFolder({ data }))
        .select(...wanted);
    const wanted = ['_corrupt_record', ...names.filter(() => random.chance(0.7))];
    expect(await frame({}).collect()).toEqual(await frame({ comment: '\u0001' }).collect());
  });

  test('a large file is shared out rightly when its quotes hold lines that look like records', async () => {
    const random = new Random(1);
    const rows = random.list(60_000, (id) => ({
      id,
      note: random.list(random.int(1, 60), (line) => `${line},no`).join('\n'),
    }));
    const content = `id,note\n${csvOf(random, rows, ',')}`;
    expect(content.length).toBeGreaterThan(10_000_000);
    expect(await read('csv', 'id int, note string', content, { header: true, mode: 'FAILFAST' })).toEqual(rows);
  });

  test('a batch with enough for larger splits has each line once and in order, from small files and large', async () => {
    let next = 0;
    const linesOf = (lines) => Array.from({ length: lines }, () => `${next++},${'x'.repeat(990)}\n`).join('');
    const files = [3000, 3000, 10, 6000, 50_000, 1, 9000].map((lines, i) => [`${i}.csv`, linesOf(lines)]);
    const ids = session.read.schema('id int, note string').csv(tempFolder(Object.fromEntries(files)));
    const [{ all }] = await ids.selectExpr('collect_list(id) AS all').collect();
    expect(all).toEqual(Array.from({ length: next }, (_, id) => id));
  });

  test('a record longer than the read buffer is read whole', async () => {
    const long = 'ab\n'.repeat(2_000_000);
    expect(await read('csv', 'a string, b int', `x,1\n"${long}",2\ny,3\n`)).toEqual([
      { a: 'x', b: 1 },
      { a: long, b: 2 },
      { a: 'y', b: 3 },
    ]);
  });

  test('a header that names every column decides their order', async () => {
    expect(await read('csv', 'a string, b int', '\ufeff B ,extra,A\n1,?,x\n', { header: true })).toEqual([
      { a: 'x', b: 1 },
    ]);
    expect(await read('csv', 'a string, b int', 'one,two\nx,1\n', { header: true })).toEqual([{ a: 'x', b: 1 }]);
  });

  test('follows the options of its dialect', async () => {
    const options = {
      sep: ';',
      quote: "'",
      escape: '\\',
      comment: '#',
      nullValue: 'NA',
      ignoreLeadingWhiteSpace: true,
      ignoreTrailingWhiteSpace: true,
      timestampFormat: 'dd.MM.yyyy HH:mm',
      timeZone: '+01:00',
    };
    expect(
      await read('csv', 'a string, t timestamp', "# note\n\n  'it\\'s;' ; 05.03.2024 06:07\n b ;NA\n", options),
    ).toEqual([
      { a: "it's;", t: new Date('2024-03-05T05:07:00Z') },
      { a: 'b', t: null },
    ]);
  });

  test('a stray quote spoils only its own record', async () => {
    const rows = await read('csv', 'a int, b string, _corrupt_record string', '1,"open\n2,x\n3,"y"\n');
    expect(rows).toEqual([
      { a: 1, b: '"open', _corrupt_record: '1,"open' },
      { a: 2, b: 'x', _corrupt_record: null },
      { a: 3, b: 'y', _corrupt_record: null },
    ]);
  });
});

describe('JSON', () => {
  const SCHEMA =
    's string, n long, d double, b boolean, xs array<int>, o struct<p:string,q:array<struct<r:int>>>, m map<string,int>';

  function randomRecord(random) {
    const orNull = (value) => (random.chance(0.15) ? null : value);
    const ints = () => random.list(random.int(0, 3), () => orNull(random.int(-9, 9)));
    return {
      s: orNull(random.text([...PIECES, '\u0001'], 6)),
      n: orNull(random.int(-1e15, 1e15)),
      d: orNull(random.pick([random.next() * 10 ** random.int(-30, 30), random.int(-999, 999) / 100])),
      b: orNull(random.chance(0.5)),
      xs: orNull(ints()),
      o: orNull({ p: orNull(random.text(PIECES, 3)), q: orNull(ints().map((r) => orNull({ r }))) }),
      m: orNull(new Map(ints().map((value, i) => [`${random.text(PIECES, 2)}${i}`, value]))),
    };
  }

  /** With its keys shuffled, nulls sometimes left out, an unknown key, and sometimes only ASCII. */
  function jsonOf(random, record, indent) {
    const entries = [
      ...Object.entries({ ...record, m: record.m && Object.fromEntries(record.m) }),
      ['other', { s: [1, { n: '}' }] }],
    ];
    const shuffled = entries
      .filter(([, value]) => value !== null || random.chance(0.5))
      .sort(() => random.next() - 0.5);
    const text = JSON.stringify(Object.fromEntries(shuffled), null, indent);
    return random.chance(0.5)
      ? text
      : text.replace(
          /[\u0080-\uffff]|(?<=")s(?=":)/g,
          (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
        );
  }

  const LAYOUTS = {
    lines: (random, records) => records.map((record) => jsonOf(random, record)).join('\n'),
    array: (random, records) => `[${records.map((record) => jsonOf(random, record)).join(',')}]`,
    pretty: (random, records) => records.map((record) => jsonOf(random, record, 2)).join('\r\n'),
  };

  test.each(seeds(24))('reads back what JSON.stringify writes, seed %i', async (seed) => {
    const random = new Random(seed);
    const records = random.list(random.int(1, 300), () => randomRecord(random));
    expect(
      await read('json', SCHEMA, random.pick(Object.values(LAYOUTS))(random, records), { mode: 'FAILFAST' }),
    ).toEqual(records);
  });

  test.each(Object.keys(LAYOUTS))('a large file of %s is shared out rightly', async (layout) => {
    const random = new Random(7);
    const records = random.list(45_000, () => randomRecord(random));
    const content = LAYOUTS[layout](random, records);
    expect(content.length).toBeGreaterThan(5_000_000);
    expect((await read('json', 'n long', content, { mode: 'FAILFAST' })).map(({ n }) => n)).toEqual(
      records.map(({ n }) => n),
    );
  });

  test.each(seeds(10))('keys like those of the record before are told apart, seed %i', async (seed) => {
    const random = new Random(seed);
    const names = ['a', 'ab', 'a'.repeat(16), `${'a'.repeat(16)}b`, `${'a'.repeat(16)}c`];
    const records = random.list(500, () =>
      Object.fromEntries([...names, 'a:'].filter(() => random.chance(0.8)).map((name) => [name, random.int(0, 9)])),
    );
    const content = records
      .map((record) => JSON.stringify(record).replace('":', random.pick(['":', '" :'])))
      .join('\n');
    expect(await read('json', names.map((name) => `${name} int`).join(), content)).toEqual(
      records.map((record) => Object.fromEntries(names.map((name) => [name, record[name] ?? null]))),
    );
  });

  test("takes Spark's view of values of the wrong kind", async () => {
    const lines = [
      '{"a":1,"b":"2","c":"1.5","t":60}',
      "{'a':'s','c':NaN}",
      '5',
      '{"a":"k","b":',
      '{"a":{"x":1},"b":1.0,"t":"1970-01-01T00:00:01Z"}',
    ];
    expect((await read('json', 'a string, b int, c double, t timestamp', lines.join('\n'))).map(Object.values)).toEqual(
      [
        ['1', null, null, new Date(60_000)],
        ['s', null, NaN, null],
        [null, null, null, null],
        [null, null, null, null],
        ['{"x":1}', null, null, new Date(1000)],
      ],
    );
  });

  test('nesting past the limit is malformed, and no crash', async () => {
    const error = await failureOf(() => read('json', 'a int', `{"b":${'['.repeat(100_000)}}\n`, { mode: 'FAILFAST' }));
    expect(error.code).toMatch(/^MALFORMED_RECORD_IN_PARSING/);
  });
});

describe('the plain spellings that kernels read', () => {
  // A space in front sends a value to the general parser.
  test.each(['tinyint', 'int', 'bigint', 'double', 'float', 'decimal(9,2)', 'decimal(18,0)', 'date', 'timestamp'])(
    'agree with the general parser for %s',
    async (type) => {
      const random = new Random(type.length);
      const digits = (most) => random.text([...'0123456789'], most);
      const two = (most) => String(random.int(0, most)).padStart(2, '0');
      const date = () => `${random.int(1895, 2105)}-${two(13)}-${two(32)}`;
      const time = () =>
        `${date()}${random.pick([...'T _'])}${two(24)}:${two(60)}:${two(60)}${random.pick(['', `.${digits(8)}`])}${random.pick(['', '', 'Z', `+${two(19)}:${two(60)}`, `-${two(9)}:30`])}`;
      const number = () =>
        `${random.pick(['', '', '-', '+'])}${digits(random.pick([3, 10, 20]))}${random.pick(['', '', `.${digits(3)}`, `.${digits(19)}`, ':', '/'])}`;
      const texts = random.list(20_000, () => [type === 'date' ? date() : type === 'timestamp' ? time() : number()]);
      session.conf.set('spark.sql.session.timeZone', 'America/New_York');
      const both = session
        .createDataFrame(texts, 's string')
        .selectExpr('s', `try_cast(s AS ${type}) AS fast`, `try_cast(' ' || s AS ${type}) AS slow`);
      session.conf.set('spark.sql.session.timeZone', 'UTC');
      expect(await both.filter('NOT fast <=> slow').collect()).toEqual([]);
      expect(await both.filter('fast IS NOT NULL').count()).toBeGreaterThan(1000);
    },
  );
});

test('epoch numbers of any size become the timestamps that exact arithmetic gives', async () => {
  const random = new Random(1);
  const millis = random.list(5000, () => BigInt(random.int(-9e6, 9e6)) * 10n ** BigInt(random.int(0, 9)) + 1n);
  const frame = session.createDataFrame(
    millis.map((n) => [n]),
    'n long',
  );
  const rows = await frame.selectExpr('unix_micros(timestamp_millis(n)) AS micros').collect();
  expect(rows.map(({ micros }) => BigInt(micros))).toEqual(millis.map((n) => n * 1000n));
});

test.each(seeds(20))('keys of any type come back from grouping as they went in, seed %i', async (seed) => {
  const random = new Random(seed);
  const text = () =>
    random.pick([
      null,
      '',
      'a',
      'abc',
      'abcd',
      'abcdefghijklmnopqrstuvwxyz0123456789'.slice(0, random.int(1, 36)),
      'é'.repeat(126),
      'y'.repeat(253),
      'y'.repeat(254),
      'y'.repeat(255),
      random.chance(0.02) ? 'z'.repeat(random.int(40_000, 40_003)) : '\0',
    ]);
  const int = () => random.pick([null, 0, 1, -1, -(2 ** 31)]);
  const kinds = {
    string: text,
    int,
    bigint: () => random.pick([null, 0, -(2 ** 31), -(2n ** 63n), 1n - 2n ** 63n, 2n ** 63n - 1n]),
    double: () => random.pick([null, 0, -5e-324, 1.5, Infinity]),
    'array<string>': () => random.pick([null, random.list(random.int(0, 2), text)]),
    'struct<a:int,b:array<int>>': () => random.pick([null, { a: int(), b: random.pick([null, [], [int()]]) }]),
  };
  const types = random.list(random.int(1, 3), () => random.pick(Object.keys(kinds)));
  const rows = random.list(3000, () => types.map((type) => kinds[type]()));
  const frame = session.createDataFrame(rows, types.map((type, i) => `c${i} ${type}`).join(', '));
  const groups = await frame.groupBy(frame.columns.map(col)).agg(count('*')).collect();
  const counts = new Map();
  const keyOf = (row) =>
    JSON.stringify(row, (_, value) => (typeof value === 'bigint' || value === Infinity ? String(value) : value));
  for (const row of rows) counts.set(keyOf(row), (counts.get(keyOf(row)) ?? 0) + 1);
  expect(sorted(groups.map(Object.values).map((row) => [keyOf(row.slice(0, -1)), row.at(-1)]))).toEqual(
    sorted([...counts]),
  );
});
