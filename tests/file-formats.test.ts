// The file sinks, Parquet and gzip, with DuckDB as the other side.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import { describe, expect, test } from 'vitest';
import {
  addFile,
  failureOf,
  record,
  runProgram,
  sharedSession,
  sorted,
  tempFolder,
  testSession,
} from './support/index.ts';
import { countingProgram, hoursOfInput, runAndKill } from './support/kill.ts';
import { Random } from './support/random.ts';

const session = sharedSession();
const connection = await (await DuckDBInstance.create()).connect();
const duck = async (sql) => (await connection.runAndReadAll(sql)).getRowsJson();
const asText = async (frame) =>
  (await frame.selectExpr(frame.columns.map((name) => `cast(\`${name}\` AS string)`)).collect()).map(Object.values);
const visible = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => !/(^|\/)\./.test(name) && fs.statSync(path.join(folder, name)).isFile())
    .sort();

const FLAT = 'id int, l long, m decimal(10,2), w decimal(38,10), d double, s string, b boolean, day date, t timestamp';
const ROWS = [
  [
    1,
    2n ** 63n - 1n,
    '-12345678.91',
    '1234567890123456789012345678.0123456789',
    0.1,
    'a,"b"\n😀',
    true,
    '1900-01-01',
    '2024-03-05 06:07:08.123456',
  ],
  [2, -(2n ** 63n), '0.00', '-0.0000000001', 1e300, ' x ', false, '9999-12-31', '1969-12-31 23:59:59.999999'],
  [3, null, null, null, null, null, null, null, null],
];

describe('what is written', () => {
  const types =
    "{ id: 'int', l: 'bigint', m: 'decimal(10,2)', w: 'decimal(38,10)', d: 'double', s: 'varchar', b: 'boolean', day: 'date', t: 'timestamptz' }";

  test.each([
    ['parquet', {}, ''],
    ['parquet', { compression: 'gzip' }, ''],
    ['csv', { header: true }, `, columns = ${types}, header = true`],
    ['json', { compression: 'gzip' }, `, columns = ${types.replace("'decimal(38,10)'", "'json'")}`],
  ])('as %s %j is exact for DuckDB and for Tidemark', async (format, options, readOptions) => {
    const [folder, frame] = [tempFolder(), session.createDataFrame(ROWS, FLAT)];
    await frame.write.format(format).options(options).save(folder);
    // DuckDB reads a JSON number of 38 digits as a double, so there the file's own text is checked, below.
    const wide = format === 'json' ? ['NULL', null] : ['w::varchar'];
    expect(
      await duck(
        `SELECT l::varchar, m::varchar, ${wide[0]}, d, s, b, day::varchar, epoch_us(t)::varchar FROM read_${format}('${folder}/*'${readOptions}) ORDER BY id`,
      ),
    ).toEqual(
      ROWS.map(([, l, m, w, d, s, b, day], i) => [
        l && String(l),
        m,
        wide.length > 1 ? null : w,
        d,
        s,
        b,
        day,
        ['1709618828123456', '-1', null][i],
      ]),
    );
    expect(
      await asText(
        session.read
          .format(format)
          .schema(FLAT)
          .options({ header: options.header, mode: format === 'parquet' ? undefined : 'FAILFAST' })
          .load(folder),
      ),
    ).toEqual(await asText(frame));
  });

  test.each(['parquet', 'json'])('as %s keeps nested values', async (format) => {
    const schema = 'a array<struct<x:bigint,y:array<string>>>, m map<int,decimal(5,1)>, o struct<t:timestamp,e:binary>';
    const rows = [
      [
        [{ x: 2n ** 60n, y: ['p', null] }, null, { x: null, y: [] }],
        new Map([
          [2, '1.5'],
          [1, null],
        ]),
        { t: new Date(5), e: Uint8Array.of(1) },
      ],
      [[], new Map(), { t: null, e: null }],
      [null, null, null],
    ];
    const [folder, frame] = [tempFolder(), session.createDataFrame(rows, schema)];
    await frame.write.format(format).save(folder);
    expect(await asText(session.read.format(format).schema(schema).load(folder))).toEqual(await asText(frame));
    expect(await duck(`SELECT a[1].x::varchar, a[1].y, len(a)::int FROM read_${format}('${folder}/*')`)).toEqual([
      [String(2n ** 60n), ['p', null], 3],
      [null, null, 0],
      [null, null, null],
    ]);
  });

  test('partitionBy makes folders that no value can lead out of, and that are read back', async () => {
    const folder = path.join(tempFolder(), 'out');
    const frame = session.createDataFrame(
      [
        ['../../x', 1, 'a'],
        ['a b:c%', 2, 'b'],
        [null, 2, 'c'],
      ],
      'k string, n int, v string',
    );
    await frame.write.partitionBy('k', 'n').parquet(folder);
    expect(visible(folder).map((name) => path.dirname(name))).toEqual([
      'k=..%2F..%2Fx/n=1',
      'k=__HIVE_DEFAULT_PARTITION__/n=2',
      'k=a b%3Ac%25/n=2',
    ]);
    expect(sorted(await session.read.parquet(folder).select('k', 'n', 'v').collect())).toEqual(
      sorted(await frame.collect()),
    );
    expect(await duck(`SELECT k, v FROM read_parquet('${folder}/**/*.parquet') WHERE n = 1`)).toEqual([
      ['../../x', 'a'],
    ]);
  });

  test('follows the save mode', async () => {
    const folder = tempFolder();
    const save = async (value, mode) => (
      await session
        .createDataFrame([[value]], 'value string')
        .write.mode(mode)
        .text(folder),
      (await session.read.text(folder).collect()).map((row) => row.value).sort()
    );
    expect(await save('a', 'error')).toEqual(['a']);
    expect((await failureOf(() => save('b', 'error'))).code).toBe('PATH_ALREADY_EXISTS');
    expect([await save('b', 'ignore'), await save('c', 'append'), await save('d', 'overwrite')]).toEqual([
      ['a'],
      ['a', 'c'],
      ['d'],
    ]);
    await failureOf(() =>
      session.read.text(folder).selectExpr('cast(cast(value AS int) AS string)').write.mode('overwrite').text(folder),
    );
    expect([fs.readdirSync(folder).length, await save('e', 'ignore')]).toEqual([1, ['d']]);
  });

  test('can guard cells that a spreadsheet would run', async () => {
    const folder = tempFolder();
    await session.createDataFrame([['=1+1', -1]], 's string, n int').write.csv(folder, { escapeFormulas: true });
    expect(fs.readFileSync(path.join(folder, visible(folder)[0]), 'utf8')).toBe("'=1+1,-1\n");
  });

  test('is refused when files cannot hold it', async () => {
    const counts = session.memoryStream('t timestamp').toDF().withWatermark('t', '1 second').groupBy('t').count();
    expect(
      (await failureOf(() => counts.writeStream.format('json').outputMode('update').start(tempFolder()))).code,
    ).toMatch(/^STREAMING_OUTPUT_MODE/);
    expect(
      (await failureOf(() => counts.selectExpr('struct(t) AS w').writeStream.format('csv').start(tempFolder())))
        .message,
    ).toContain("'w.*'");
  });
});

describe('a stream to files', () => {
  test('finishes the renames of a commit, and writes a replayed batch no second time', async () => {
    const [input, output, checkpointLocation] = [tempFolder({ a: 'x\n' }), tempFolder(), tempFolder()];
    const run = async () => {
      const query = await session.readStream
        .text(input)
        .writeStream.format('text')
        .options({ checkpointLocation })
        .trigger({ availableNow: true })
        .start(output);
      await query.awaitTermination();
      return path.join(output, '.tidemark', query.id);
    };
    const staging = await run();
    const [[staged, target]] = JSON.parse(fs.readFileSync(path.join(staging, 'manifest'), 'utf8')).renames;
    fs.renameSync(path.join(output, target), path.join(staging, staged));
    fs.truncateSync(path.join(checkpointLocation, 'log'), fs.statSync(path.join(checkpointLocation, 'log')).size - 5);
    await run();
    expect([visible(output), fs.readdirSync(staging)]).toEqual([[target], ['manifest']]);
  });

  test(
    'killed twenty times, with changing partitions, never shows half a file or a row twice',
    { timeout: 300_000 },
    async () => {
      const { lines, expected } = hoursOfInput(400);
      const [input, output, checkpoint] = [
        tempFolder(Object.fromEntries(lines.map((some, i) => [`${i}.json`, `${some.join('\n')}\n`]))),
        tempFolder(),
        tempFolder(),
      ];
      const random = new Random(2);
      const program = (maxFilesPerTrigger) =>
        countingProgram({
          source: { format: 'json', options: { path: input, maxFilesPerTrigger } },
          sink: { format: 'json', options: { path: output }, partitionBy: ['k'] },
          checkpoint,
          partitions: random.int(1, 4),
        });
      const written = () =>
        visible(output).flatMap((name) =>
          fs
            .readFileSync(path.join(output, name), 'utf8')
            .trim()
            .split('\n')
            .map((line) => ({ k: name[2], ...JSON.parse(line) })),
        );
      for (let kill = 0; kill < 20; kill++) {
        await runAndKill(program(1), random);
        expect(new Set(written().map(({ k, hour }) => k + hour)).size).toBe(written().length);
      }
      expect(written().length).toBeGreaterThan(0);
      await runProgram(program(50));
      expect(sorted(written())).toEqual(sorted(expected));
    },
  );
});

describe('what is read', () => {
  test.each(['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw'])(
    "DuckDB's Parquet with %s is exact",
    async (codec) => {
      const file = path.join(tempFolder(), 'x.parquet');
      const columns = `9223372036854775807 l, 18446744073709551615::ubigint u, -1.5::decimal(4,1) s, -12345678901234.5678::decimal(18,4) m, '-1234567890123456789012345678.0123456789'::decimal(38,10) w,
      '2024-07-01 12:00:00.123456Z'::timestamptz z, '2024-07-01 12:00:00.123456'::timestamp n, '2024-01-01 12:00:00.123456789'::timestamp_ns ns, [{ x: 1 }, NULL] a, MAP { 2: 'b', 1: NULL } mp, 'é' t`;
      await duck(`COPY (SELECT ${columns}) TO '${file}' (COMPRESSION ${codec})`);
      expect(await asText(testSession({ executors: 1, timeZone: 'Europe/Berlin' }).read.parquet(file))).toEqual([
        [
          '9223372036854775807',
          '18446744073709551615',
          '-1.5',
          '-12345678901234.5678',
          '-1234567890123456789012345678.0123456789',
          '2024-07-01 14:00:00.123456',
          '2024-07-01 12:00:00.123456',
          '2024-01-01 12:00:00.123456',
          '[{1}, null]',
          '{2 -> b, 1 -> null}',
          'é',
        ],
      ]);
    },
  );

  test('a large Parquet file is shared out by row group, and a wrong type is refused', async () => {
    const file = path.join(tempFolder(), 'x.parquet');
    await duck(`COPY (SELECT i::int i, md5(i::varchar) h FROM range(400000) t(i)) TO '${file}' (ROW_GROUP_SIZE 30000)`);
    expect(fs.statSync(file).size).toBeGreaterThan(9e6);
    expect(
      await session.read.schema('I long').parquet(file).selectExpr('count(*) n', 'sum(i) s', 'last(i) l').collect(),
    ).toEqual([{ n: 400_000, s: 200_000 * 399_999, l: 399_999 }]);
    expect((await failureOf(() => session.read.schema('h int').parquet(file).collect())).message).toMatch(
      /`h`.*type string.*as int/,
    );
  });

  test.each(['parquet', 'gzip'])('a %s file that is half written is left until it is whole', async (kind) => {
    const [folder, made] = [tempFolder(), path.join(tempFolder(), 'x')];
    await duck(
      `COPY (SELECT i::int n FROM range(1000) t(i)) TO '${made}' (${kind === 'gzip' ? 'FORMAT csv, COMPRESSION gzip' : 'FORMAT parquet'})`,
    );
    const bytes = fs.readFileSync(made);
    const { sync } = await record(
      session.readStream
        .format(kind === 'gzip' ? 'csv' : kind)
        .schema('n int')
        .options({ lastLineTimeout: '1 hour', ...(kind === 'gzip' && { header: true }) })
        .load(folder),
    );
    fs.writeFileSync(path.join(folder, 'x'), bytes.subarray(0, -20));
    expect(await sync()).toEqual([]);
    fs.appendFileSync(path.join(folder, 'x'), bytes.subarray(-20));
    expect(await sync()).toHaveLength(1000);
  });

  test('gzip can be large and can grow, and one that is cut short is an error', async () => {
    const random = new Random(3);
    const folder = tempFolder({
      'a.gz': gzipSync(`x\n${random.list(700_000, () => random.next()).join('\n')}\n`, { level: 1 }),
    });
    expect(fs.statSync(path.join(folder, 'a.gz')).size).toBeGreaterThan(5e6);
    const { sync } = await record(
      session.readStream.schema('x double').csv(folder, { header: true }).groupBy().count(),
      { mode: 'complete' },
    );
    expect(await sync()).toEqual([{ count: 700_000 }]);
    fs.appendFileSync(path.join(folder, 'a.gz'), gzipSync('1\n'));
    expect(await sync()).toEqual([{ count: 700_001 }]);
    addFile(folder, 'b.gz', gzipSync('x\n1\n').subarray(0, -4));
    expect((await failureOf(sync)).message).toMatch(/Cannot unpack .*b\.gz/);
  });

  test.each([
    ['*.log', ['a']],
    ['2024-*', ['c', 'd', 'e']],
    ['*/{c,e}.log', ['c', 'e']],
    ['**/*.txt', ['b', 'd']],
    ['b.txt', ['b']],
  ])('the path %s', async (pattern, expected) => {
    const folder = tempFolder({
      'a.log': 'a',
      'b.txt': 'b',
      '2024-01/c.log': 'c',
      '2024-01/d.txt': 'd',
      '2024-02/e.log': 'e',
    });
    expect((await session.read.text(path.join(folder, pattern)).collect()).map((row) => row.value)).toEqual(expected);
  });

  test('among very many files, new and grown ones are still found, also after a restart', async () => {
    const [folder, checkpoint] = [tempFolder(), tempFolder()];
    for (let i = 0; i < 5000; i++) fs.writeFileSync(path.join(folder, String(i)), 'x\n');
    const frame = session.readStream.text(folder).groupBy().count();
    const { query, sync } = await record(frame, { mode: 'complete', checkpoint });
    expect(await sync()).toEqual([{ count: 5000 }]);
    for (const name of ['7', 'new']) fs.appendFileSync(path.join(folder, name), 'x\n');
    expect((await sync()).at(-1)).toEqual({ count: 5002 });
    await query.stop();
    fs.appendFileSync(path.join(folder, '8'), 'x\n');
    expect(await (await record(frame, { mode: 'complete', checkpoint })).sync()).toEqual([{ count: 5003 }]);
  });
});
