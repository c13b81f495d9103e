import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import tls from 'node:tls';
import { sum, window } from 'tidemark/functions';
import { expect, onTestFinished, test, vi } from 'vitest';
import { useCluster } from '../kafka/cluster.ts';
import { runCommand, sortedLines, startCommand } from '../support/command.ts';
import { addFile, failureOf, jsonLines, printed, runProgram, tempFolder, testSession } from '../support/index.ts';

const event = (k, seconds, n = 1) => ({ k, n, at: new Date(1000 * seconds) });
const SCHEMA = 'k string, n int, at timestamp';
const sums = (events) =>
  events.withWatermark('at', '0 seconds').groupBy('k', window('at', '10 seconds')).agg(sum('n').alias('n'));

/** The names in an object, at every depth that Spark fixes. */
const shapeOf = ({ durationMs, eventTime, sink, sources: [source], stateOperators: [operator], ...rest }) =>
  [rest, durationMs, eventTime, sink, source, operator].map((part) => Object.keys(part).sort());

export function queryTests(sessionOf, urlOf, token) {
  const kafka = useCluster();

  test('a query from Kafka to Kafka writes the same records, and reports in the same shape', async () => {
    const input = await kafka.topic();
    await kafka.send(
      input,
      [event('a"', 1, 2), event('a"', 2.5, 3), event('b', 30)].map((row) => JSON.stringify(row)),
    );
    const results = [];
    for (const session of [testSession(), sessionOf()]) {
      const [topic, events] = [await kafka.topic(), []];
      for (const name of ['started', 'progress', 'terminated']) session.streams.on(name, () => events.push(name));
      const source = session.readStream
        .format('kafka')
        .schema(SCHEMA)
        .options(kafka.options({ subscribe: input, valueFormat: 'json', startingOffsets: 'earliest' }));
      const query = await sums(source.load())
        .writeStream.format('kafka')
        .options(kafka.options({ topic, valueFormat: 'json', keyColumn: 'k', checkpointLocation: tempFolder() }))
        .trigger({ processingTime: '100 milliseconds' })
        .start();
      await query.processAllAvailable();
      expect(await printed(() => query.explain())).toContain('StateStoreSave');
      await query.stop();
      const [first] = query.recentProgress;
      results.push([
        kafka.consume(topic, '%k %s'),
        shapeOf(first),
        first.numInputRows,
        first.sources[0].endOffset,
        events,
        query.status,
        query.exception,
      ]);
    }
    expect(results[1]).toEqual(results[0]);
    expect(results[0][0]).toEqual([
      'a" {"k":"a\\"","window":{"start":"1970-01-01T00:00:00.000Z","end":"1970-01-01T00:00:10.000Z"},"n":5}',
    ]);
  });

  test('a Kafka job moves to Spark at a window boundary, with no gap and no double count', async () => {
    const [input, topic, checkpoint] = [await kafka.topic(), await kafka.topic(), tempFolder()];
    const start = (session, checkpointLocation, condition) =>
      sums(
        session.readStream
          .format('kafka')
          .schema(SCHEMA)
          .options(kafka.options({ subscribe: input, valueFormat: 'json' }))
          .load(),
      )
        .filter(condition)
        .selectExpr("concat(unix_seconds(window.start), ':', n) AS value")
        .writeStream.format('kafka')
        .options(kafka.options({ topic, checkpointLocation }))
        .start();
    const send = async (times, ...queries) => {
      await kafka.send(
        input,
        times.map((seconds) => JSON.stringify(event('a', seconds))),
      );
      for (const query of queries) await query.processAllAvailable();
    };
    const [here, boundary] = [testSession(), 'timestamp_seconds(20)'];
    const first = await start(here, checkpoint, 'true');
    await send([1, 11, 12], first);
    await first.stop();
    const old = await start(here, checkpoint, `window.start < ${boundary}`);
    const moved = await start(sessionOf(), tempFolder(), `window.start >= ${boundary}`);
    await moved.processAllAvailable();
    await send([13, 21, 22], old, moved);
    await old.stop();
    await send([23, 31, 41], moved);
    expect(kafka.consume(topic).sort()).toEqual(['0:1', '10:3', '20:3', '30:1']);
  });

  test('a script resumes from its checkpoint, and can be explained', async () => {
    const root = tempFolder({ 'in/a.csv': 'n\n1\n' });
    const script = `CREATE SINK doubled USING json OPTIONS (path '${root}/out') AS SELECT 2 * n AS n FROM '${root}/in'`;
    const args = ['--remote', urlOf(), '--checkpoint', `${root}/checkpoint`, '-e', script];
    for (const n of [2, 3]) {
      addFile(root, `in/${n}.csv`, `n\n${n}\n`);
      expect((await runCommand(['run', '-q', ...args])).stderr).toBe('');
    }
    expect(await testSession().read.json(`${root}/out`).orderBy('n').collect()).toEqual([{ n: 2 }, { n: 4 }, { n: 6 }]);
    expect((await runCommand(['explain', ...args])).stdout).toContain('StreamingRelation');
  });

  test('a query that ends resumes from its checkpoint, with either trigger', async () => {
    const [session, root] = [sessionOf(), tempFolder({ 'in/a.json': jsonLines([event('a', 1)]) })];
    const run = async (trigger) => {
      const writer = sums(session.readStream.schema(SCHEMA).json(path.join(root, 'in')))
        .writeStream.format('parquet')
        .partitionBy('k');
      const query = await writer
        .option('checkpointLocation', path.join(root, 'checkpoint'))
        .trigger(trigger)
        .start(path.join(root, 'out'));
      expect(await query.awaitTermination()).toBe(true);
      return query.id;
    };
    const id = await run({ once: true });
    addFile(root, 'in/b.json', jsonLines([event('a', 2), event('a', 30)]));
    expect(await run({ availableNow: true })).toBe(id);
    expect(await session.read.parquet(path.join(root, 'out')).select('k', 'n').collect()).toEqual([{ k: 'a', n: 2 }]);
  });

  test("a query that fails has Spark's error as its cause", async () => {
    const numbers = sessionOf()
      .readStream.text(tempFolder({ a: 'x\n' }))
      .selectExpr('int(value)');
    const query = await numbers.writeStream.format('noop').start();
    const error = await failureOf(() => query.processAllAvailable());
    expect([error.code, error.cause.code, query.isActive, query.exception]).toEqual([
      'STREAM_FAILED',
      'CAST_INVALID_INPUT',
      false,
      error,
    ]);
  });

  test('a query outlives its client, and a later one attaches to it', async () => {
    const folder = tempFolder({ 'a.json': jsonLines([event('a', 1)]) });
    const script = `CREATE STREAM events (${SCHEMA}) USING json OPTIONS (path '${folder}');
      CREATE SINK totals USING memory OPTIONS (outputMode 'complete') AS SELECT k, sum(n) FROM events GROUP BY k`;
    const { code, stderr } = await runCommand(['run', '--remote', urlOf(), '--follow', '--detach', '-e', script]);
    expect(code, stderr).toBe(0);
    const later = testSession({ remote: urlOf() + /;session_id=[\w-]+/.exec(stderr)[0] });
    const [query] = await later.streams.attach();
    addFile(folder, 'b.json', jsonLines([event('a', 2, 4)]));
    await query.processAllAvailable();
    expect([query.name, await later.table('totals').collect()]).toEqual(['totals', [{ k: 'a', 'sum(n)': 5 }]]);
    await query.stop();
    expect(await later.streams.attach()).toEqual([]);
  });

  test('the command prints the same for files, and prints a stream as it comes', async () => {
    const folder = tempFolder({
      'a.csv': 'k,at\na,2026-01-01 00:00:01\na,2026-01-01 00:00:02\nb,2026-01-01 00:01:00\n',
    });
    const args = [
      'run',
      '-q',
      '--format',
      'csv',
      '-e',
      `SELECT k, window.start, count(*) FROM '${folder}/a.csv' WATERMARK at DELAY OF INTERVAL 1 SECOND GROUP BY k, window(at, '10 seconds')`,
    ];
    const [here, there] = [await runCommand(args), await runCommand([...args, '--remote', urlOf()])];
    expect([sortedLines(there.stdout), there.stderr]).toEqual([sortedLines(here.stdout), '']);
    expect(sortedLines(here.stdout)).toHaveLength(3);
    const following = startCommand([...args, '--follow', '--remote', urlOf()]);
    await following.until(/^a,.*,2$/m);
    following.child.kill('SIGTERM');
    expect((await following.ended).code).toBe(0);
  });

  test('the rate source prints on this console', async () => {
    const text = await printed(async () => {
      const query = await sessionOf()
        .readStream.format('rate')
        .option('rowsPerSecond', 5)
        .load()
        .select('value')
        .writeStream.format('console')
        .start();
      await vi.waitFor(
        () => expect(query.recentProgress.filter(({ numInputRows }) => numInputRows > 0).length).toBeGreaterThan(1),
        60_000,
      );
      await query.stop();
    });
    expect(
      text
        .match(/\d+(?=\|)/g)
        .slice(0, 10)
        .map(Number)
        .sort(),
    ).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  test('it speaks TLS, and a wrong token is refused', async () => {
    const wrong = await failureOf(() =>
      testSession({ remote: urlOf().replace(token, 'guessed') })
        .sql('SELECT 1')
        .count(),
    );
    expect([wrong.code, wrong.message.includes('guessed')]).toEqual(['REMOTE_UNAUTHENTICATED', false]);

    const cwd = tempFolder();
    execFileSync(
      'openssl',
      'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=localhost -addext subjectAltName=DNS:localhost'.split(
        ' ',
      ),
      { cwd, stdio: 'ignore' },
    );
    const [key, cert] = ['key', 'cert'].map((name) => fs.readFileSync(path.join(cwd, name)));
    const proxy = tls.createServer({ key, cert, ALPNProtocols: ['h2'] }, (socket) => {
      const spark = net.connect(/:(\d+)/.exec(urlOf())[1], '127.0.0.1');
      for (const [from, to] of [
        [socket, spark],
        [spark, socket],
      ])
        from.on('error', () => to.destroy()).pipe(to);
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    const remote = `sc://localhost:${proxy.address().port}/;use_ssl=true;token=${token}`;
    const program = `import { createSession } from 'tidemark'; console.log(await createSession({ remote: '${remote}' }).sql('SELECT 1').count());`;
    expect(
      (await runProgram(program, { env: { ...process.env, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: path.join(cwd, 'cert') } }))
        .stdout,
    ).toBe('1\n');
    expect((await failureOf(() => runProgram(program))).stderr).toContain('REMOTE_UNAVAILABLE');
  });
}
