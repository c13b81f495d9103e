import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCommand } from '../support/command.ts';
import { contentsOf, tempFolder } from '../support/index.ts';
import { click, CLICKS, eventually, startServer } from './server.ts';

/** A server on loopback that notes whether anyone has come. */
async function listener() {
  const server = Object.assign(
    net.createServer((socket) => (server.visits++, socket.on('error', () => undefined).end('hello\n'))),
    { visits: 0 },
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(server, { port: server.address().port });
}

test('any address but loopback needs a token', async () => {
  const { code, stderr } = await runCommand(['serve', '--data', tempFolder(), '--host', '0.0.0.0']);
  expect([code, stderr]).toEqual([1, expect.stringContaining('TIDEMARK_TOKEN')]);
});

test('with a token, all but /healthz ask for it', async () => {
  const server = await startServer({ env: { TIDEMARK_TOKEN: 'open:sesame' } });
  server.headers = { authorization: 'Bearer open:sesame' };
  const { paths } = await server.get('/api/openapi.json');
  for (const authorization of ['', 'Bearer open', 'Bearer open:sesame!', `Basic ${btoa('open:sesame')}`]) {
    for (const [route, methods] of Object.entries(paths)) {
      for (const method of Object.keys(methods)) {
        const { status } = await server.call(method.toUpperCase(), route.replace('{name}', 'x'), undefined, {
          authorization,
        });
        expect(status, `${method} ${route}`).toBe(route === '/healthz' ? 200 : 401);
      }
    }
  }
  expect(
    (await server.call('GET', '/', undefined, { authorization: `Basic ${btoa('anyone:open:sesame')}` })).status,
  ).toBe(200);
  expect((await server.end('SIGTERM')).stderr).not.toContain('sesame');
});

test('a foreign Host or Origin gets 403', async () => {
  const server = await startServer({ args: ['--allow-host', 'events.test'] });
  const { host, port } = new URL(server.url);
  const statusWith = async (headers) =>
    (await server.call('POST', '/api/sql', JSON.stringify({ sql: CLICKS }), headers)).status;
  const foreign = [
    ...['other.test', `other.test:${port}`, 'localhost.other.test', '127.0.0.1.other.test'].map((name) => ({
      host: name,
      origin: `http://${name}`,
    })),
    ...['http://other.test', 'null', 'http://127.0.0.1:1', `http://${host}.other.test`].map((origin) => ({ origin })),
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' },
  ];
  for (const headers of foreign) expect(await statusWith(headers), JSON.stringify(headers)).toBe(403);
  expect((await server.get('/api/streams')).streams).toEqual([]);
  for (const headers of [
    { origin: server.url },
    { host: `localhost:${port}` },
    { host: 'events.test', origin: 'https://events.test' },
  ])
    expect(await statusWith(headers)).toBe(200);
});

test('SQL over HTTP stays inside the data folder', async () => {
  const parent = tempFolder({
    'data/in/a.csv': 'a\n1\n',
    'data/linked/a.csv': 'a\n1\n',
    'data-other/secret.csv': 'a\nhidden\n',
  });
  const [data, outside] = [path.join(parent, 'data'), path.join(parent, 'data-other')];
  fs.symlinkSync(outside, path.join(data, 'way-out'));
  fs.symlinkSync(path.join(outside, 'secret.csv'), path.join(data, 'linked/b.csv'));
  fs.symlinkSync(path.join(outside, 'new'), path.join(data, 'dangling'));
  fs.symlinkSync('_tidemark', path.join(data, 'way-in'));
  const [before, server] = [contentsOf(outside), await startServer({ data, env: { HIDDEN: 'in' } })];
  await server.sql(CLICKS);
  const paths = [
    outside,
    '../data-other',
    'in/../../data-other/*.csv',
    `file://${outside}`,
    'way-out',
    'way-out/*.csv',
    'way-out/new/deeper',
    'dangling',
    '.',
    '_tidemark/catalog',
    'way-in/catalog',
    '${HIDDEN}',
  ];
  const statements = [
    ...paths.flatMap((place) => [
      `CREATE STREAM s USING text OPTIONS (path '${place}')`,
      `CREATE VIEW s AS SELECT * FROM clicks WHERE page IN (SELECT * FROM text.\`${place}\`)`,
      `CREATE SINK s USING json OPTIONS (path '${place}') AS SELECT * FROM clicks`,
      ...['lateRowsPath', 'badRecordsPath', 'checkpointLocation'].map(
        (option) => `CREATE SINK s USING noop OPTIONS (${option} '${place}') AS SELECT * FROM clicks`,
      ),
    ]),
    "CREATE SINK s USING noop AS SELECT * FROM 'linked'",
    'CREATE SINK s USING noop AS SELECT * FROM stdin',
    "CREATE TABLE s USING statestore OPTIONS (path 'in')",
    "SET TIME ZONE '${TZ}'; CREATE VIEW s AS SELECT 1",
  ];
  for (const statement of statements)
    expect((await server.trySql(statement)).error?.code, statement).toBe('ACCESS_DENIED');
  const where = encodeURIComponent(`page IN (SELECT * FROM '${outside}')`);
  await server.sql('CREATE SINK counts USING noop AS SELECT page, count(*) FROM clicks GROUP BY page');
  expect((await server.call('GET', `/api/queries/counts/state?where=${where}`)).status).toBe(400);

  // Links can also appear while a query runs.
  await server.sql(`CREATE SINK reads USING memory AS SELECT * FROM 'in';
    CREATE SINK writes USING json OPTIONS (path 'out') PARTITIONED BY (page) AS SELECT * FROM clicks`);
  fs.symlinkSync(path.join(outside, 'secret.csv'), path.join(data, 'in/b.csv'));
  fs.symlinkSync(outside, path.join(data, 'out/page=a'));
  await server.post([click('a', 1)]);
  for (const name of ['reads', 'writes'])
    await eventually(async () =>
      expect((await server.get(`/api/queries/${name}`)).error.message).toContain('is not in the data folder'),
    );
  expect(contentsOf(outside)).toEqual(before);
});

test('it reaches only the addresses that the operator allows, and no reply holds a password', async () => {
  const [allowed, other] = [await listener(), await listener()];
  const server = await startServer({ args: ['--allow-address', `127.0.0.1:${allowed.port}`] });
  const socket = (port) =>
    `CREATE STREAM s${port} USING socket OPTIONS (host '127.0.0.1', port ${port}); CREATE SINK lines USING memory AS SELECT * FROM s${port}`;
  const kafka = (options, ports = [allowed.port]) =>
    `${CLICKS} CREATE SINK k USING kafka OPTIONS (kafka.bootstrap.servers '${ports.map((port) => `127.0.0.1:${port}`)}', topic 't', valueFormat 'json', ${options}) AS SELECT * FROM clicks`;
  const sasl = "kafka.security.protocol 'SASL_PLAINTEXT', kafka.sasl.username 'me', kafka.sasl.password";
  const refused = [
    socket(other.port),
    kafka(`${sasl} 'hunter2'`, [allowed.port, other.port]),
    kafka(`kafkajs '{"brokers":["127.0.0.1:${other.port}"],"sasl":{"password":"hunter2"}}'`),
    kafka("kafka.security.protocol 'SSL', kafka.ssl.keystore.location '../key.pem'"),
  ];
  const replies = [];
  for (const sql of refused) replies.push(await server.trySql(sql));
  expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  for (const rest of [" 'hunter2' oops", "\n  'hunter2' oops", ' hunter2 oops', " 'hunter2"])
    replies.push(await server.trySql(kafka(sasl + rest)));
  replies.push(await server.call('POST', '/api/sql', `{"sql": "password 'hunter2'`));
  expect(replies.slice(4).map(({ status }) => status)).toEqual([400, 400, 400, 400, 400]);

  await server.sql(socket(allowed.port));
  await eventually(async () =>
    expect((await server.get('/api/queries/lines/results')).rows).toEqual([{ value: 'hello' }]),
  );
  expect(other.visits).toBe(0);
  expect(replies.map(({ text }) => text).join() + (await server.end('SIGTERM')).stderr).not.toContain('hunter2');
});
