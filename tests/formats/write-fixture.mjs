// Writes the fixtures of a new format: node tests/formats/write-fixture.mjs FORMAT
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeFixture } from './fixture.mjs';
import { CRASHED_STEP, newSession, QUERIES, runStep } from './queries.mjs';

const format = Number(process.argv[2]);
if (!(format > 0)) throw new Error('Give the number of the format.');
const newFolder = () => fs.mkdtempSync(path.join(os.tmpdir(), 'fixture-'));

async function checkpoints() {
  const [session, folders] = [newSession(), {}];
  for (const name of Object.keys(QUERIES)) {
    folders[name] = newFolder();
    for (let step = 0; step <= CRASHED_STEP; step++)
      await runStep(session, name, folders[name], step, step === CRASHED_STEP);
  }
  await session.stop();
  return folders;
}

/** One query has read both posts, and one was stopped before the second. */
async function dataFolder() {
  const data = newFolder();
  const server = spawn(process.execPath, [
    path.join(import.meta.dirname, '../../dist/cli.js'),
    'serve',
    '--data',
    data,
    '--port',
    '0',
  ]);
  const { url } = JSON.parse((await once(server.stderr, 'data'))[0]);
  const call = async (method, route, body, headers) =>
    (await fetch(`${url}/api/${route}`, { method, headers, body: JSON.stringify(body) })).json();
  const post = async (n) => {
    await call('POST', 'streams/clicks', [{ n }], { 'idempotency-key': `post-${n}` });
    while ((await call('GET', 'streams')).streams[0].backlogBytes > 0);
  };
  const sinks = ['running', 'stopped'].map(
    (name) => `CREATE SINK ${name} USING memory AS SELECT sum(n) AS n FROM clicks;`,
  );
  await call('POST', 'sql', { sql: `CREATE STREAM clicks (n int) USING http; ${sinks.join('')}` });
  await post(1);
  await call('DELETE', 'queries/stopped');
  await post(2);
  await Promise.all([once(server, 'exit'), server.kill('SIGKILL')]);
  return { data };
}

writeFixture(`format-${format}`, await checkpoints());
writeFixture(`server-${format}`, await dataFolder());
