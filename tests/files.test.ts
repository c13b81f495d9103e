import fs from 'node:fs';
import path from 'node:path';
import { col } from 'tidemark/functions';
import { beforeEach, describe, expect, test } from 'vitest';
import { addFile, failureOf, record, sharedSession, tempFolder } from './support/index.ts';

const session = sharedSession();
beforeEach(() => void session.warnings.splice(0));
const lines = (folder, options = {}) => session.readStream.text(folder, options);
const values = (rows) => rows.map((row) => row.value);
const codes = () => session.warnings.map((warning) => warning.code);

describe('which files are read', () => {
  test('the oldest first, in batches of maxFilesPerTrigger, and no hidden one', async () => {
    const folder = tempFolder({ c: '1\n', a: '2\n', b: '3\n', '.hidden': 'x\n', _SUCCESS: 'x\n' });
    const { query, batches } = await record(lines(folder, { maxFilesPerTrigger: 2 }), {
      trigger: { availableNow: true },
    });
    await query.awaitTermination();
    expect(batches.map((batch) => values(batch.rows))).toEqual([['1', '2'], ['3']]);
    expect(query.recentProgress.map(({ sources }) => [sources[0].startOffset, sources[0].endOffset])).toEqual([
      [null, { logOffset: 0 }],
      [{ logOffset: 0 }, { logOffset: 1 }],
    ]);
  });

  test('maxBytesPerTrigger takes at least one file', async () => {
    const folder = tempFolder({ a: 'a long line\n', b: '1\n', c: '2\n', d: '3\n' });
    const { query, batches } = await record(lines(folder, { maxBytesPerTrigger: 4 }), {
      trigger: { availableNow: true },
    });
    await query.awaitTermination();
    expect(batches.map((batch) => batch.rows.length)).toEqual([1, 2, 1]);
  });

  test('a new file is noticed without anyone asking', async () => {
    const folder = tempFolder();
    const { batches } = await record(lines(folder));
    addFile(folder, 'a', 'x\n');
    await expect.poll(() => batches, { timeout: 30_000 }).toEqual([{ batchId: 0, rows: [{ value: 'x' }] }]);
  });

  test('a folder inside is pointed out, or read on request', async () => {
    const folder = tempFolder({ a: '1\n', 'inner/b': '2\n' });
    expect(values(await session.read.text(folder).collect())).toEqual(['1']);
    expect(codes()).toEqual(['SUBFOLDER_IGNORED']);
    expect(values(await session.read.text(folder, { recursiveFileLookup: true }).collect())).toEqual(['1', '2']);
  });

  test('a path that does not exist is refused at once', () => {
    expect(() => lines(path.join(tempFolder(), 'nope'))).toThrow(/PATH_NOT_FOUND.*nope/);
  });
});

describe('a file that changes', () => {
  test('gives each line once and never half of one, across a restart too', async () => {
    const [folder, checkpoint] = [tempFolder(), tempFolder()];
    const file = path.join(folder, 'log');
    const frame = session.readStream.schema('a string, b int').csv(folder, { header: true, lastLineTimeout: '1 hour' });
    const first = await record(frame, { checkpoint });
    const append = (running, text) => (fs.appendFileSync(file, text), running.sync());
    expect(await append(first, 'a,')).toEqual([]);
    expect(await append(first, 'b\r\nx,1\r\ny,2')).toEqual([{ a: 'x', b: 1 }]);
    expect(await append(first, '3\r\n"two\n')).toEqual([{ a: 'y', b: 23 }]);
    await first.query.stop();
    expect(await append(await record(frame, { checkpoint }), 'lines",4\n')).toEqual([{ a: 'two\nlines', b: 4 }]);
  });

  test('gives a last line with no line end once it has been quiet', async () => {
    const folder = tempFolder();
    fs.writeFileSync(path.join(folder, 'log'), 'a\nb');
    const { batches, sync } = await record(lines(folder, { lastLineTimeout: '300 milliseconds' }));
    await expect.poll(() => values(batches.flatMap((batch) => batch.rows)), { timeout: 30_000 }).toEqual(['a', 'b']);
    await sync();
    fs.appendFileSync(path.join(folder, 'log'), '\nc\n');
    expect(values(await sync())).toEqual(['c']);
  });

  test('is not read again when it is rewritten, and a warning says so', async () => {
    const folder = tempFolder({ a: 'old\n' });
    const { sync } = await record(lines(folder));
    await sync();
    addFile(folder, 'a', 'new and longer\n');
    expect(await sync()).toEqual([]);
    expect(codes()).toEqual(['FILE_REWRITTEN']);
  });
});

describe('bad input', () => {
  const numbers = (folder) => lines(folder).select(col('value').cast('int').alias('n'));

  test('a failed cast names its file and line, and the mended file is then read whole', async () => {
    const good = Array.from({ length: 900_000 }, (_, i) => `${i}\n`).join('');
    const [folder, checkpoint] = [tempFolder({ a: `${good}x\n7\n` }), tempFolder()];
    const totals = numbers(folder).filter('n >= 0').groupBy().count();
    const { query, batches } = await record(totals, { mode: 'complete', checkpoint });
    const error = await failureOf(() => query.processAllAvailable());
    expect(error.code).toBe('STREAM_FAILED');
    expect(error.cause.code).toBe('CAST_INVALID_INPUT');
    expect(error.message).toContain(`${path.join(folder, 'a')}, line 900001: 'x'`);
    expect(error.message).toContain('try_cast');
    expect([batches, query.isActive, query.exception]).toEqual([[], false, error]);

    addFile(folder, 'a', `${good}123456\n7\n`);
    expect((await (await record(totals, { mode: 'complete', checkpoint })).sync()).at(-1)).toEqual({ count: 900_002 });
  });

  test('a file that is removed before it is read stops the query, unless that is allowed', async () => {
    const [folder, checkpoint] = [tempFolder({ a: 'x\n', b: '1\n' }), tempFolder()];
    await failureOf((await record(numbers(folder), { checkpoint })).sync);
    fs.rmSync(path.join(folder, 'a'));
    expect((await failureOf((await record(numbers(folder), { checkpoint })).sync)).message).toMatch(
      /removed.*ignoreMissingFiles/,
    );
    expect(values(await (await record(lines(folder, { ignoreMissingFiles: true }), { checkpoint })).sync())).toEqual([
      '1',
    ]);
  });

  test.each([
    [
      'PERMISSIVE',
      [
        [1, 2],
        [3, null],
        [4, null],
        [5, 6],
      ],
    ],
    [
      'DROPMALFORMED',
      [
        [1, 2],
        [5, 6],
      ],
    ],
  ])('malformed records under %s are counted, and warned about once', async (mode, expected) => {
    const folder = tempFolder({ a: '1,2\n3,x\n', b: '4\n5,6\n' });
    const { query, sync } = await record(
      session.readStream.schema('a int, b int').csv(folder, { mode, maxFilesPerTrigger: 1 }),
    );
    expect((await sync()).map(Object.values)).toEqual(expected);
    expect(
      query.recentProgress.map(({ numInputRows, sources }) => [numInputRows, sources[0].metrics.numMalformedRecords]),
    ).toEqual([
      [2, '1'],
      [2, '1'],
    ]);
    expect(session.warnings.map((warning) => warning.message)).toEqual([
      expect.stringMatching(/column `b`, 'x' is not of type int.*a, line 2/),
    ]);
  });

  test('FAILFAST stops at the first', async () => {
    const error = await failureOf(() =>
      session.read
        .schema('a int')
        .json(tempFolder({ a: '{"a":1}\n\n{"a":\n' }), { mode: 'failfast' })
        .collect(),
    );
    expect(error.message).toMatch(/MALFORMED_RECORD_IN_PARSING.*a, line 3/);
  });

  test('a wrong option is refused, and an unknown one pointed out', async () => {
    expect(() => lines(tempFolder(), { maxFilesPerTrigger: 0 })).toThrow(
      /maxFilesPerTrigger is '0', and must be a whole number from 1/,
    );
    lines(tempFolder(), { maxFilePerTrigger: 1 });
    await Promise.resolve();
    expect(session.warnings[0].message).toContain('Did you mean `maxFilesPerTrigger`?');
  });
});
