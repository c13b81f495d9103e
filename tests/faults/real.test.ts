// Executors that die or hang, disks that fill, and processes that are killed.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { udaf, udf } from 'tidemark/functions';
import { expect, test } from 'vitest';
import { addFile, failureOf, readJsonLines, record, ROOT, sorted, tempFolder, testSession } from '../support/index.ts';
import { countingProgram, hoursOfInput, runAndKill } from '../support/kill.ts';
import { Random } from '../support/random.ts';

/** Counts by key. Before that, `misdeed` runs for the key `bad`, for as long as the file `armed` is there. */
async function counting(session, misdeed) {
  const source = `import fs from 'node:fs';
    const armed = new URL('armed', import.meta.url), disarm = () => fs.rmSync(armed);
    export default (k) => { if (k === 'bad' && fs.existsSync(armed)) { ${misdeed} } return k; };`;
  const folder = tempFolder({ 'udf.mjs': source, armed: '' });
  const stream = session.memoryStream('k string');
  const frame = stream
    .toDF()
    .groupBy(udf({ module: path.join(folder, 'udf.mjs') })('k').alias('k'))
    .count();
  const start = () => record(frame, { mode: 'complete', checkpoint: path.join(folder, 'checkpoint') });
  const add = (...keys) => stream.addData(keys.map((k) => ({ k })));
  return { ...(await start()), start, add, disarm: () => fs.rmSync(path.join(folder, 'armed')) };
}

const COUNTS = [
  { k: 'a', count: 2 },
  { k: 'b', count: 1 },
  { k: 'bad', count: 1 },
];

test.each([
  ['exits', 'disarm(); process.exit(1);'],
  ['throws outside its task', "disarm(); queueMicrotask(() => { throw new Error('stray'); });"],
])('an executor that %s is replaced, and its batch runs again', async (_, misdeed) => {
  const session = testSession();
  const { add, sync } = await counting(session, misdeed);
  // After the first, a small batch's state is in the log alone.
  for (const keys of [['a', 'b'], ['a']]) await (add(...keys), sync());
  add('bad');
  expect(sorted(await sync())).toEqual(COUNTS);
  expect(session.warnings.map(({ code }) => code)).toEqual(['EXECUTOR_REPLACED']);
});

test('an executor that ends between batches is replaced', async () => {
  const session = testSession();
  const { add, sync } = await counting(session, 'disarm(); setTimeout(() => process.exit(), 100);');
  add('a', 'b', 'bad');
  await sync();
  await setTimeout(400);
  add('a');
  expect(sorted(await sync())).toEqual(COUNTS);
});

test('an executor that runs out of heap is replaced', async () => {
  const folder = tempFolder({
    'udf.mjs': `import fs from 'node:fs';
      export default (k) => {
        if (k === 2 && !fs.existsSync('filled')) { fs.writeFileSync('filled', ''); for (let all; ; ) all = { all }; }
        return k;
      };`,
  });
  const program = `import { createSession } from '${ROOT}/dist/index.js';
    import { udf } from '${ROOT}/dist/functions.js';
    const session = createSession({ executors: 2 }), stream = session.memoryStream('k int');
    session.streams.on('warning', ({ message }) => console.log(message));
    const query = await stream.toDF().select(udf({ module: 'udf.mjs' }, 'int')('k').alias('k')).selectExpr('sum(k) AS total')
      .writeStream.outputMode('update').foreachBatch(async (batch) => console.log(await batch.collect())).start();
    for (const k of [1, 2]) await (stream.addData([{ k }]), query.processAllAvailable());
    await session.stop();`;
  const args = ['--max-old-space-size=100', addFile(folder, 'main.mjs', program)];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: folder });
  expect(stdout).toMatch(/total: 1.*out of memory.*is replaced.*total: 3/s);
});

test.each([
  ['keeps dying', 'process.exit(1);', /EXECUTOR_LOST.*lost 3 threads/],
  ['hangs', 'for (;;);', /EXECUTOR_HUNG.*no progress for 1500 ms/],
])('an executor that %s fails its query, and no other', async (_, misdeed, message) => {
  const session = testSession({ executors: 1 });
  const other = await counting(session, '');
  session.conf.set('tidemark.executor.timeoutMs', 1500);
  const { add, sync, query, start, disarm } = await counting(session, misdeed);
  add('a', 'b');
  await sync();
  add('a', 'bad');
  const failure = failureOf(sync);
  let added = 0;
  for (; query.isActive; added++) await (other.add('a'), other.sync());
  expect((await failure).message).toMatch(message);
  expect(other.batches.at(-1).rows).toEqual([{ k: 'a', count: added }]);
  disarm();
  expect(sorted(await (await start()).sync())).toEqual(COUNTS);
});

test('a function that is slow over a vector, but keeps returning, is not taken for hung', async () => {
  const session = testSession({ executors: 1 });
  session.conf.set('tidemark.executor.timeoutMs', 1000);
  const pause = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50)';
  const source = `export const same = (n) => (${pause}, n);
    export const total = { zero: 0, add: (sum, n) => sum + same(n), merge: (a, b) => a + b };`;
  const module = path.join(tempFolder({ 'slow.mjs': source }), 'slow.mjs');
  const [same, total] = [udf({ module, export: 'same' }, 'int'), udaf({ module, export: 'total' }, 'int')];
  const numbers = session.sql('SELECT explode(sequence(1, 40)) AS n');
  expect(await numbers.agg(total(same('n')).alias('total')).collect()).toEqual([{ total: 820 }]);
});

function filesToFiles(root, changes) {
  const [source, sink] = ['in', 'out'].map((name) => ({ format: 'json', options: { path: path.join(root, name) } }));
  source.options.maxFilesPerTrigger = 1;
  return countingProgram({ source, sink, checkpoint: path.join(root, 'checkpoint'), partitions: 2, ...changes });
}

const runToEnd = (program, limit = 'unlimited') =>
  promisify(execFile)(
    'bash',
    ['-c', `ulimit -f ${limit}; exec "$0" --input-type=module -e "$1"`, process.execPath, program],
    { cwd: ROOT },
  );

test.each([12, 40, 70])(
  'with room for files of %i kB the query stops, and a restart completes it',
  async (kilobytes) => {
    const { lines, expected } = hoursOfInput(120);
    const root = tempFolder(Object.fromEntries(lines.map((hour, i) => [`in/${i}`, `${hour.join('\n')}\n`])));
    const { code, stderr } = await failureOf(() => runToEnd(filesToFiles(root), kilobytes));
    expect(code).toBe(1);
    expect(stderr).toMatch(/CANNOT_WRITE_(STATE_STORE|CHECKPOINT).*free space/);
    await runToEnd(filesToFiles(root));
    expect(sorted(readJsonLines(path.join(root, 'out')))).toEqual(sorted(expected));
  },
);

test('a second process is refused, and the lock of a dead one is no obstacle', async () => {
  const root = tempFolder({ 'in/0': '{"k":"a","t":1}\n' });
  await runAndKill(filesToFiles(root, { follows: true }), new Random(0), async () => {
    expect((await failureOf(() => runToEnd(filesToFiles(root)))).stderr).toMatch(/CONCURRENT_QUERY/);
  });
  await runToEnd(filesToFiles(root));
});

test('a hundred kills at random moments lose and double nothing', { timeout: 400_000 }, async () => {
  const random = new Random(9);
  const { lines, expected } = hoursOfInput(599);
  const root = tempFolder();
  let killedAtWork = 0;
  for (let kill = 0; kill < 100; kill++) {
    for (const [i, hour] of lines.splice(0, 6).entries()) addFile(root, `in/${kill}-${i}`, `${hour.join('\n')}\n`);
    const changes = { follows: true, partitions: random.pick([1, 1, 1, 2]), stateMemory: random.pick(['1', '1g']) };
    const child = spawn(process.execPath, ['--input-type=module', '-e', filesToFiles(root, changes)], { cwd: ROOT });
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += chunk));
    const [exit, hasBatch] = [once(child, 'close'), once(child.stdout, 'data').then(() => true)];
    // Some die while they start, restore or re-hash, and the rest among their batches.
    if (await Promise.race([hasBatch, exit, ...(random.chance(0.3) ? [setTimeout(random.int(200, 700))] : [])])) {
      killedAtWork++;
      await setTimeout(random.int(0, 100));
    }
    child.kill('SIGKILL');
    expect((await exit)[1], errors).toBe('SIGKILL');
  }
  await runToEnd(filesToFiles(root));
  expect(killedAtWork).toBeGreaterThan(50);
  expect(sorted(readJsonLines(path.join(root, 'out')))).toEqual(sorted(expected));
});
