import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { TidemarkError, Turns } from '@tidemark/base';
import type { Monitor } from '../monitor/monitor.ts';
import { streamResults } from './live-results.ts';
import { type App, flag, jsonReply, wholeNumber, withRows } from './replies.ts';

export const [DEFAULT_ROWS, MAX_ROWS] = [1000, 100_000];
const MAX_LIVE_READERS = 256;

/** The routes that only read. */
export function addQueryRoutes(app: App, monitor: Monitor): void {
  // A read of state goes through all of it, and keeps its query from dropping old versions.
  const stateReads = new Turns();
  let liveReaders = 0;

  app.get('/api/queries', (c) => {
    const all = flag(c, 'all');
    const queries = monitor.queries.filter(({ state }) => all || state !== 'stopped');
    return c.json({ queries: queries.map((watched) => watched.summary()) });
  });

  app.get('/api/queries/:name', async (c) => c.json(await monitor.find(c.req.param('name')).detail()));

  app.get('/api/queries/:name/state', async (c) => {
    const { query, state } = monitor.find(c.req.param('name'));
    const limit = wholeNumber('limit', c.req.query('limit'), MAX_ROWS) ?? DEFAULT_ROWS;
    if (!query)
      throw new TidemarkError('QUERY_NOT_RUNNING', `The query is ${state}. Its open groups can be read once it runs.`);
    const groups = query.state(wholeNumber('operator', c.req.query('operator'), 1000));
    const where = c.req.query('where')?.trim();
    const wanted = (where ? groups.filter(where) : groups).limit(limit + 1);
    const rows = await stateReads.take(() => wanted.jsonRows());
    return jsonReply(c, withRows({ hasMore: rows.length > limit }, rows.slice(0, limit)));
  });

  app.get('/api/queries/:name/results', (c) => {
    const { results } = monitor.find(c.req.param('name'));
    if (!c.req.header('accept')?.includes('text/event-stream') || c.req.method === 'HEAD') {
      const { rows, omittedRows } = results.recent(
        wholeNumber('limit', c.req.query('limit'), MAX_ROWS) ?? DEFAULT_ROWS,
      );
      return jsonReply(c, withRows({ batchId: results.batches.at(-1)?.batchId ?? -1, omittedRows }, rows));
    }
    const given = c.req.header('last-event-id') || c.req.query('after');
    const after = given === '-1' ? -1 : wholeNumber('Last-Event-ID or after', given, Number.MAX_SAFE_INTEGER);
    if (liveReaders >= MAX_LIVE_READERS)
      throw new TidemarkError(
        'TOO_MANY_REQUESTS',
        `${MAX_LIVE_READERS} readers are connected already. Try again when one has left.`,
      );
    liveReaders++;
    streamResults(
      results,
      after,
      c.env.outgoing.on('close', () => liveReaders--),
    );
    return RESPONSE_ALREADY_SENT;
  });
}
