import { TidemarkError } from '@tidemark/base';
import type { Service } from '../service/service.ts';
import { MAX_POST_BYTES, MAX_SQL_BYTES, withBody } from './body.ts';
import { type App, flag } from './replies.ts';

/** The routes that only `tidemark serve` has. */
export function addServiceRoutes(app: App, service: Service): void {
  app.post('/api/sql', async (c) =>
    c.json(await withBody(c.env.incoming, MAX_SQL_BYTES, (body) => service.submit(sqlIn(body)))),
  );

  app.delete('/api/queries/:name', async (c) =>
    c.json(await service.stopQuery(c.req.param('name'), { drain: flag(c, 'drain'), purge: flag(c, 'purge') })),
  );

  app.get('/api/streams', (c) => c.json({ streams: service.streams.summaries() }));

  app.post('/api/streams/:name', async (c) => {
    const stream = service.streams.find(c.req.param('name'));
    const key = c.req.header('idempotency-key') || undefined;
    return c.json(await withBody(c.env.incoming, MAX_POST_BYTES, (body) => stream.post(body, key)));
  });

  app.delete('/api/streams/:name', async (c) => c.json(await service.dropStream(c.req.param('name'))));
}

function sqlIn(body: Buffer): string {
  try {
    const { sql } = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body)) as { sql: unknown };
    if (typeof sql === 'string') return sql;
  } catch {
    // The parser's reason would quote the body, and so perhaps a password.
  }
  throw new TidemarkError('INVALID_BODY', 'The body must be JSON in UTF-8, of the form { "sql": "CREATE ..." }.');
}
