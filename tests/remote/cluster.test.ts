import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { contentsOf, failureOf, tempFolder, testSession } from '../support/index.ts';
import { describeWithSpark } from '../support/needs.ts';
import { startSpark } from '../support/spark.mjs';

const SESSION_TIMEOUT_MS = 8000;

describeWithSpark('on a standalone cluster of two workers', () => {
  let spark;
  const conf = {
    'spark.scheduler.minRegisteredResourcesRatio': 1,
    'spark.scheduler.maxRegisteredResourcesWaitingTime': '100s',
    'spark.cores.max': 2,
    'spark.connect.session.manager.defaultSessionTimeout': `${SESSION_TIMEOUT_MS}ms`,
    'spark.connect.session.manager.maintenanceInterval': '500ms',
  };
  beforeAll(async () => void (spark = await startSpark({ workers: 2, conf })), 900_000);
  afterAll(() => spark?.stop());
  const idle = (session) => session.readStream.text(tempFolder()).writeStream.format('noop').start();

  test('a script runs on both', { timeout: 300_000 }, async () => {
    const session = testSession({ remote: spark.url, numShufflePartitions: 4 });
    const folder = tempFolder(Object.fromEntries([0, 1, 2, 3].map((n) => [`${n}.csv`, `a,${n}\nb,1\n`])));
    const [query] =
      await session.runScript(`CREATE STREAM events (k string, n int) USING csv OPTIONS (path '${folder}');
      CREATE SINK totals USING memory AS SELECT k, sum(n) AS n FROM events GROUP BY k`);
    await query.awaitTermination();
    expect(await session.table('totals').orderBy('k').collect()).toEqual([
      { k: 'a', n: 6 },
      { k: 'b', n: 4 },
    ]);
    const logOf = (work) =>
      fs.readFileSync(
        path.join(
          work,
          Object.keys(contentsOf(work)).find((name) => name.endsWith('stderr')),
        ),
        'utf8',
      );
    for (const work of spark.workFolders) expect(logOf(work)).toContain('Finished task');
  });

  test('a session that is watched lives on, and one that has expired is an error', async () => {
    const [watching, leaving] = [testSession({ remote: spark.url }), testSession({ remote: spark.url })];
    const [watched] = [await idle(watching), await idle(leaving)];
    await leaving.stop({ detach: true });
    // Asking whether it has expired would keep it alive.
    await sleep(SESSION_TIMEOUT_MS + 4000);
    const later = testSession({ remote: `${spark.url}/;session_id=${leaving.sessionId}` });
    expect((await failureOf(() => later.streams.attach())).code).toBe('INVALID_HANDLE.SESSION_CLOSED');
    expect(watched.isActive).toBe(true);
  });

  test(
    'a server that stops is no clean end, and once restarted is not taken for the same',
    { timeout: 300_000 },
    async () => {
      const session = testSession({ remote: spark.url });
      const query = await idle(session);
      const ended = failureOf(() => query.awaitTermination());
      await spark.connect.stop('SIGTERM');
      await spark.startConnect();
      expect((await ended).code).toBe('STREAM_FAILED');
      await expect
        .poll(async () => (await failureOf(() => session.streams.attach())).code, { timeout: 30_000 })
        .toBe('INVALID_HANDLE.SESSION_CHANGED');
    },
  );
});
