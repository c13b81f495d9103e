// Every checkpoint and output that a release has written must open in this one.
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../packages/driver/src/checkpoint/history.ts';
import { startServer } from '../serve/server.ts';
import { readJsonLines, sorted, tempFolder } from '../support/index.ts';
import { readFixture } from './fixture.mjs';
import { CRASHED_STEP, newSession, runStep, STEPS } from './queries.mjs';

const session = newSession();
afterAll(() => session.stop());

async function outputAfter(name, folder, firstStep) {
  for (let step = firstStep; step < STEPS; step++) await runStep(session, name, folder, step);
  return sorted(readJsonLines(path.join(folder, 'output')));
}

describe.each(Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1))('a checkpoint of format %i', (format) => {
  test.each(readFixture(`format-${format}`))('resumes: %s', async (name, files) => {
    const resumed = await outputAfter(name, tempFolder(files), CRASHED_STEP);
    expect(resumed).not.toEqual([]);
    expect(resumed).toEqual(await outputAfter(name, tempFolder(), 0));
  });
});

test.each(readFixture('server-1'))("a server's %s folder of format 1 resumes", async (_, files) => {
  const server = await startServer({ data: tempFolder(files) });
  const sumsOf = async (name) => (await server.get(`/api/queries/${name}/results`)).rows.map(({ n }) => n);
  expect((await server.post('[{"n":2}]', { 'idempotency-key': 'post-2' })).isRepeat).toBe(true);
  await server.feed([{ n: 4 }]);
  expect([await sumsOf('running'), await sumsOf('stopped')]).toEqual([[1, 3, 7], [1]]);
  await server.sql('CREATE SINK stopped USING memory AS SELECT sum(n) AS n FROM clicks');
  await server.caughtUp();
  expect(await sumsOf('stopped')).toEqual([1, 7]);
});
