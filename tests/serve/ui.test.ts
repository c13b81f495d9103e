import { serveUi } from 'tidemark/ui';
import { expect, test } from 'vitest';
import { startCommand } from '../support/command.ts';
import { failureOf, record, runProgram, tempFolder, testSession } from '../support/index.ts';
import { Client, CLICKS, eventually } from './server.ts';

test("it shows a program's queries, also those that ran before it, and cannot change them", async () => {
  const session = testSession();
  const stream = session.memoryStream('k string');
  const { query, sync } = await record(stream.toDF().groupBy('k').count(), { mode: 'update' });
  await (stream.addData([{ k: 'a' }]), sync());
  const { Request } = globalThis;
  const ui = await serveUi(session, { port: 0 });
  const client = new Client(ui.url);
  await (stream.addData([{ k: 'a' }]), sync());
  expect(await client.get('/api/queries')).toMatchObject({ queries: [{ name: query.id, totals: { inputRows: 2 } }] });
  for (const part of ['results', 'state'])
    expect((await client.get(`/api/queries/${query.id}/${part}`)).rows).toEqual([{ k: 'a', count: 2 }]);
  expect((await client.trySql(CLICKS)).status).toBe(405);
  expect((await client.call('DELETE', `/api/queries/${query.id}`)).status).toBe(405);
  expect(globalThis.Request).toBe(Request);

  const failing = await stream.toDF().selectExpr('int(k)').writeStream.queryName('numbers').format('noop').start();
  await failureOf(() => failing.awaitTermination());
  expect(await client.get('/api/queries/numbers')).toMatchObject({ state: 'failed', error: { code: 'STREAM_FAILED' } });
  expect((await failureOf(() => serveUi(session, { port: ui.port }))).code).toBe('CANNOT_LISTEN');
  expect((await failureOf(() => serveUi(session, { host: '0.0.0.0' }))).code).toBe('TOKEN_REQUIRED');
});

test('it ends with its session, and leaves warnings on standard error', async () => {
  const { stderr } = await runProgram(`
    import { createSession } from 'tidemark';
    import { serveUi } from 'tidemark/ui';
    const session = createSession();
    await fetch((await serveUi(session, { port: 0 })).url);
    session.conf.set('nope', 1);
    await session.stop();`);
  expect(stderr).toContain('UNKNOWN_OPTION');
});

test('run --ui serves it while the script runs', async () => {
  const folder = tempFolder({ 'a.csv': 'k,n\na,1\n' });
  const command = startCommand(['run', '--follow', '--ui', '--port', '0', '-e', `SELECT sum(n) AS n FROM '${folder}'`]);
  const client = new Client((await command.until(/http:\S+(?=\n)/, 'stderr'))[0]);
  await eventually(async () =>
    expect((await client.get('/api/queries')).queries).toMatchObject([{ totals: { outputRows: 1 } }]),
  );
  command.child.kill('SIGTERM');
  expect((await command.ended).code).toBe(0);
});
