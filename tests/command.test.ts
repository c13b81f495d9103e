import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import { describe, expect, test } from 'vitest';
import { COMMAND, runCommand, sortedLines, startCommand } from './support/command.ts';
import { addFile, ROOT, tempFolder } from './support/index.ts';

const FLIGHTS = path.join(ROOT, 'examples/node_modules/vega-datasets/data/flights-3m.parquet');
const ORDERS =
  'shop,amount,at\nnorth,5,2026-01-01 12:00:10\nsouth,7,2026-01-01 12:00:50\nnorth,1,2026-01-01 12:01:30\n';
const perMinute = (from) =>
  `SELECT shop, minute(window.start) AS m, sum(amount) AS total FROM ${from} WATERMARK at DELAY OF INTERVAL 10 SECONDS GROUP BY shop, window(at, '1 minute')`;
const PER_MINUTE = ['shop,m,total', 'north,0,5', 'north,1,1', 'south,0,7'];
const csvOf = (sql, ...flags) => ['run', '--format', 'csv', '-e', sql, ...flags];

describe('three million flights', () => {
  test('the one-line query agrees with DuckDB, from Parquet and from CSV', async () => {
    const cwd = tempFolder();
    const duck = await (await DuckDBInstance.create()).connect();
    await duck.run(`COPY (FROM '${FLIGHTS}') TO '${cwd}/flights.csv';
      CREATE TABLE expected AS SELECT origin, epoch(date_trunc('hour', date)) AS start, round(avg(delay), 9) FROM '${FLIGHTS}' GROUP BY ALL`);
    for (const input of [FLIGHTS, 'flights.csv']) {
      const { stdout, stderr } = await runCommand(
        csvOf(`SELECT origin, window.start, avg(delay) FROM '${input}' GROUP BY origin, window(date, '1 hour');`),
        { cwd },
      );
      expect(stderr).toMatch(/^Read 3,000,000 rows in [\d.]+ s: 0 late, 0 malformed\.\n$/);
      fs.writeFileSync(`${cwd}/result.csv`, stdout);
      const actual = `SELECT origin, epoch(start), round("avg(delay)", 9) FROM '${cwd}/result.csv'`;
      const differences = await duck.runAndReadAll(
        `(${actual} EXCEPT ALL FROM expected) UNION ALL (FROM expected EXCEPT ALL ${actual})`,
      );
      expect(differences.getRows()).toEqual([]);
      expect(stdout.split('\n').length).toBeGreaterThan(100_000);
    }
  });

  test('npm start names the worst day', async () => {
    const duck = await (await DuckDBInstance.create()).connect();
    const worst = await duck.runAndReadAll(
      `SELECT origin, date::DATE::TEXT, count(*)::TEXT FROM '${FLIGHTS}' GROUP BY ALL HAVING count(*) >= 100 ORDER BY avg(delay) DESC LIMIT 1`,
    );
    const { stdout } = await runCommand(['run', 'examples/flights.sql'], { cwd: ROOT });
    expect(
      stdout
        .split('\n')[3]
        .split('|')
        .slice(1, 4)
        .map((cell) => cell.trim()),
    ).toEqual(worst.getRows()[0]);
  });
});

describe('run', () => {
  test('emits every window when the input ends, as one table', async () => {
    const { code, stdout } = await runCommand(['run', '--partitions', '1', '-e', perMinute("'orders.csv'")], {
      cwd: tempFolder({ 'orders.csv': ORDERS }),
    });
    expect([code, stdout]).toEqual([
      0,
      '+-----+---+-----+\n|shop |m  |total|\n+-----+---+-----+\n|north|0  |5    |\n|south|0  |7    |\n|north|1  |1    |\n+-----+---+-----+\n',
    ]);
  });

  test.each([
    ['plain', ORDERS],
    ['gzipped', gzipSync(ORDERS)],
    ['UTF-16', Buffer.from(`\ufeff${ORDERS}`, 'utf16le')],
    ['with a byte-order mark and no last line end', `\ufeff${ORDERS.trim()}`],
  ])('reads standard input, %s', async (_, input) => {
    expect(sortedLines((await runCommand(csvOf(perMinute('stdin')), { input })).stdout)).toEqual(PER_MINUTE);
  });

  test('prints one final table for standard input of many batches', async () => {
    const input = `k,v\n${'a,1\nbb,2\n'.repeat(1_500_000)}`;
    expect((await runCommand(csvOf('SELECT k, sum(v) AS s FROM stdin GROUP BY k ORDER BY k'), { input })).stdout).toBe(
      'k,s\na,1500000\nbb,3000000\n',
    );
  });

  test('a checkpoint keeps open windows for a later run, and the summary counts what was late or malformed', async () => {
    const cwd = tempFolder({ 'in/1.csv': ORDERS });
    const args = csvOf(perMinute("'in'"), '--checkpoint', 'kept');
    const first = await runCommand(args, { cwd });
    expect(sortedLines(first.stdout)).toEqual(['shop,m,total', 'north,0,5', 'south,0,7']);
    expect(first.stderr).toContain('The checkpoint keeps 1 open group.');
    // A new sample would make `amount` text. The checkpoint's schema holds, and the value is reported.
    addFile(
      cwd,
      'in/2.csv',
      'at;shop;amount\n2026-01-01 12:00:00;north;100\n2026-01-01 12:01:40;north;2\n2026-01-01 12:01:41;north;many\n',
    );
    const second = await runCommand([...args, '--drain'], { cwd });
    expect(second.stdout).toBe('shop,m,total\nnorth,1,3\n');
    expect(second.stderr).toMatch(
      /'many' is not of type bigint.*2\.csv, line 4[^]*Read 3 rows in .* 1 late, 1 malformed\.\n$/,
    );
  });

  test('--follow prints updates until a signal stops it', async () => {
    const cwd = tempFolder({ 'in/1.csv': ORDERS });
    const { child, until, ended } = startCommand(
      csvOf("SELECT shop, sum(amount) AS total FROM 'in' GROUP BY shop", '--follow'),
      { cwd },
    );
    await until(/north,6/);
    addFile(cwd, 'in/2.csv', 'shop,amount,at\nnorth,4,2026-01-01 12:02:00\n');
    await until(/north,10/);
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^Stopping on SIGTERM.*\nRead 4 rows/),
    });
  });

  test('Ctrl-C with --drain emits the open windows of a pipe that is still open', async () => {
    const { child, until, ended } = startCommand(csvOf(perMinute('stdin'), '--drain'));
    child.stdin.write(ORDERS);
    await until(/south,0,7/);
    child.kill('SIGINT');
    const { code, stdout } = await ended;
    expect([code, sortedLines(stdout)]).toEqual([0, PER_MINUTE]);
  });

  test('a closed pipe ends it quietly', async () => {
    const { child, until, ended } = startCommand(csvOf(`SELECT * FROM '${FLIGHTS}' WHERE delay > 20`));
    await until(/\n/);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });

  test('a script joins a table, takes a variable, and writes a sink', async () => {
    const job = `-- Revenue by region
      CREATE STREAM orders (shop string, amount decimal(10,2), at timestamp) USING csv OPTIONS (path '\${INPUT}', header true);
      CREATE TABLE shops USING csv OPTIONS (path 'shops.csv');
      CREATE SINK revenue USING parquet OPTIONS (path 'out/', outputMode 'append', trigger '10 seconds') AS
        SELECT region, window.start, sum(amount) AS revenue
        FROM orders WATERMARK at DELAY OF INTERVAL 1 MINUTE JOIN shops USING (shop)
        GROUP BY region, window(at, '1 hour');`;
    const cwd = tempFolder({
      'orders.csv': ORDERS,
      'shops.csv': 'shop,region\nnorth,up\nsouth,down\n',
      'job.sql': job,
    });
    expect((await runCommand(['run', 'job.sql'], { cwd })).stderr).toMatch(/UNBOUND_VARIABLE.*INPUT/);
    expect(await runCommand(['run', 'job.sql', '-q'], { cwd, env: { INPUT: 'orders.csv' } })).toEqual({
      code: 0,
      stdout: '',
      stderr: '',
    });
    const { stdout } = await runCommand(
      ['run', '--format', 'json', '-e', "SELECT region, revenue FROM 'out' ORDER BY 1"],
      { cwd },
    );
    expect(stdout).toBe('{"region":"down","revenue":7.00}\n{"region":"up","revenue":6.00}\n');
  });

  test('a result with no rows is its header', async () => {
    expect((await runCommand(csvOf('SELECT shop FROM stdin WHERE amount > 9'), { input: ORDERS })).stdout).toBe(
      'shop\n',
    );
  });

  test('formulas can be guarded, and a table shows control characters as escapes', async () => {
    const input = 'name,n\n=1+1,1\n"a\x1b[2Jb",2\n';
    expect((await runCommand(csvOf('SELECT name FROM stdin WHERE n = 1', '--escape-formulas'), { input })).stdout).toBe(
      "name\n'=1+1\n",
    );
    expect((await runCommand(['run', '-e', 'SELECT name FROM stdin'], { input })).stdout).toContain('|a\\u001b[2Jb|');
  });

  // util-linux's `script` gives the command a terminal.
  test.runIf(process.platform === 'linux')(
    'a terminal gets a progress line, and no control character of the data',
    async () => {
      const cwd = tempFolder({
        'job.sql': `SELECT chr(27) || 'c' AS text, count(*) FROM '${FLIGHTS}' GROUP BY origin LIMIT 1`,
      });
      const { stdout } = await promisify(execFile)(
        'script',
        ['-qec', `"${process.execPath}" "${COMMAND}" run job.sql --format csv`, '/dev/null'],
        { cwd },
      );
      expect(stdout).toMatch(/\[[#-]{20}\] \d+% {2}[\d,]+ rows {2}[\d,]+ rows\/s/);
      expect(stdout).toContain('\\u001bc,');
      expect(stdout).not.toContain('\x1bc');
    },
  );
});

test('explain shows what was inferred', async () => {
  const { stdout } = await runCommand(['explain', '-e', "SELECT sum(Betrag) FROM 'a.csv'"], {
    cwd: tempFolder({ 'a.csv': 'Umsatz\nTag;Betrag\n24.12.2025;1,5\n' }),
  });
  expect(stdout).toContain(
    'Inferred csv, separator ";", header in record 2: Tag date (DMY), Betrag double (decimal comma)',
  );
});

test.each([
  [['--help'], 0, /Examples\n {2}tidemark run -e/],
  [[], 2, /Name a command/],
  [['rnu', 'a.sql'], 2, /Did you mean `run`/],
  [['run', '-e', 'SELECT 1', '--folow'], 2, /Did you mean `--follow`/],
  [['run', '-e', 'SELECT 1', '--executors', 'two'], 2, /--executors is 'two'/],
  [['run', 'missing.sql'], 2, /Cannot read the script/],
  [['run', '-e', '-- one\nSELECT 1 +* 2 3'], 1, /line 2, column \d+:\nSELECT 1 \+\* 2 3\n +\^\n$/],
  [['run', '-e', "SELECT * FROM 'missing.csv'"], 1, /PATH_NOT_FOUND/],
  [['run', '-e', 'SELECT 1 / 0'], 1, /DIVIDE_BY_ZERO/],
])('tidemark %j ends with %i', async (args, code, message) => {
  const result = await runCommand(args);
  expect(result.code).toBe(code);
  expect(code === 0 ? result.stdout : result.stderr).toMatch(message);
});
