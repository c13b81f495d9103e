import { VERSION } from '../version.ts';
import { DEFAULT_ROWS, MAX_ROWS } from './query-routes.ts';

type Schema = Readonly<Record<string, unknown>>;

const [text, number, integer, boolean] = ['string', 'number', 'integer', 'boolean'].map((type): Schema => ({ type }));
const anyObject = { type: 'object' };
const named = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
const listOf = (items: Schema): Schema => ({ type: 'array', items });
const orNull = (schema: Schema): Schema => ({ anyOf: [schema, { type: 'null' }] });
const objectOf = (properties: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema => ({
  type: 'object',
  properties: { ...properties, ...optional },
  required: Object.keys(properties),
});
const all = (schema: Schema, names: string): Record<string, Schema> =>
  Object.fromEntries(names.split(' ').map((name) => [name, schema]));

const SUMMARY = {
  name: text,
  ...all(orNull(text), 'id runId outputMode watermark'),
  state: { enum: ['starting', 'running', 'restarting', 'failed', 'finished', 'stopped'] },
  isActive: boolean,
  status: orNull(objectOf({ message: text, ...all(boolean, 'isDataAvailable isTriggerActive') })),
  error: orNull(named('Notice')),
  ...all(integer, 'restarts stateRows stateBytes'),
  inputRowsPerSecond: number,
  totals: objectOf(all(integer, 'batches inputRows outputRows lateRows badRecords malformedRecords')),
};

const SCHEMAS = {
  Notice: objectOf({ code: text, message: text }),
  Error: objectOf({ error: objectOf({ code: text, message: text }, { line: integer }) }),
  Query: objectOf(SUMMARY),
  QueryDetail: objectOf({
    ...SUMMARY,
    plan: orNull(text),
    lastProgress: orNull({ ...anyObject, description: "The last batch, in Spark's shape." }),
    ...all(listOf(named('Notice')), 'warnings hints'),
    planTree: orNull({ ...anyObject, description: 'For the page. Its shape may change.' }),
    ...all(listOf({ ...anyObject, description: 'For the page. Its shape may change.' }), 'operators history'),
  }),
  Stream: objectOf({ name: text, columns: text, ...all(integer, 'rows backlogBytes'), queries: listOf(text) }),
};

const json = (schema: Schema): Schema => ({ 'application/json': { schema } });
const parameter = (place: string, name: string, schema: Schema, description: string): Schema => ({
  in: place,
  name,
  schema,
  description,
  required: place === 'path',
});
const NAME = parameter('path', 'name', text, 'It ignores case.');
const LIMIT = parameter('query', 'limit', { ...integer, default: DEFAULT_ROWS, maximum: MAX_ROWS }, 'The most rows.');

function operation(summary: string, content: Schema, refusals: Record<number, string> = {}, more: Schema = {}): Schema {
  const errors = { 401: 'The token is missing or wrong.', 403: 'The Host or Origin is foreign.', ...refusals };
  const responses = Object.entries(errors).map(
    ([status, description]) => [status, { description, content: json(named('Error')) }] as const,
  );
  return { summary, ...more, responses: { 200: { description: 'Done.', content }, ...Object.fromEntries(responses) } };
}

const NO_QUERY = { 400: 'A parameter is wrong.', 404: 'There is no such query.' };
const BODY_REFUSALS = {
  413: 'The body is too large.',
  415: 'The body is compressed.',
  429: 'Too much is being posted at once.',
};
const STOPPING = { 503: 'The server is stopping.' };

const PATHS = {
  '/': { get: operation('The web page.', { 'text/html': {} }) },
  '/healthz': {
    get: operation(
      'Whether the server is up. It is degraded while a query has failed.',
      json(objectOf({ status: { enum: ['ok', 'degraded'] } })),
      {},
      { security: [] },
    ),
  },
  '/metrics': { get: operation('Metrics for Prometheus.', { 'text/plain': {} }) },
  '/api/openapi.json': { get: operation('This description.', json(anyObject)) },
  '/api/sql': {
    post: operation(
      'Creates streams, tables, views and sinks: all of them, or none. Each sink is a query of that name.',
      json(objectOf({ queries: listOf(named('Query')), warnings: listOf(named('Notice')) })),
      {
        400: 'The script is wrong, or a query cannot start.',
        403: 'It reaches for what is not allowed.',
        409: 'A name is in use.',
        ...BODY_REFUSALS,
        ...STOPPING,
      },
      { requestBody: { required: true, content: json(objectOf({ sql: text })) } },
    ),
  },
  '/api/queries': {
    get: operation(
      'Lists the queries.',
      json(objectOf({ queries: listOf(named('Query')) })),
      { 400: NO_QUERY[400] },
      {
        parameters: [parameter('query', 'all', boolean, 'Also those that have been stopped.')],
      },
    ),
  },
  '/api/queries/{name}': {
    get: operation('Its status, plan and progress.', json(named('QueryDetail')), NO_QUERY, { parameters: [NAME] }),
    delete: operation(
      'Stops it, also for later starts of the server. Its checkpoint is kept for a sink of the same name.',
      json(named('Query')),
      { ...NO_QUERY, 409: 'It is not running, and so cannot be drained.', 500: 'The drain failed.', ...STOPPING },
      {
        parameters: [
          NAME,
          parameter('query', 'drain', boolean, 'Emits every open window first.'),
          parameter('query', 'purge', boolean, 'Removes its checkpoint and its recent results.'),
        ],
      },
    ),
  },
  '/api/queries/{name}/state': {
    get: operation(
      'Its open groups, as of the last committed batch.',
      json(objectOf({ rows: listOf(anyObject), hasMore: boolean })),
      { ...NO_QUERY, 409: 'It has not run since the server started.' },
      {
        parameters: [
          NAME,
          parameter('query', 'where', text, 'A condition in SQL.'),
          LIMIT,
          parameter('query', 'operator', integer, 'Which stateful step, counted from the end of the plan.'),
        ],
      },
    ),
  },
  '/api/queries/{name}/results': {
    get: operation(
      'Its recent output. With Accept: text/event-stream, an event for each new batch that has output.',
      {
        ...json(objectOf({ rows: listOf(anyObject), batchId: integer, omittedRows: integer })),
        'text/event-stream': {},
      },
      { ...NO_QUERY, 429: 'Too many readers are connected.' },
      {
        parameters: [
          NAME,
          LIMIT,
          parameter('header', 'Last-Event-ID', integer, 'The batch after which the events start.'),
          parameter(
            'query',
            'after',
            integer,
            'The same, for a first connection. -1 starts with the oldest that is kept.',
          ),
        ],
      },
    ),
  },
  '/api/streams': {
    get: operation('Lists the streams that take posts.', json(objectOf({ streams: listOf(named('Stream')) }))),
  },
  '/api/streams/{name}': {
    post: operation(
      'Adds rows: all of them, or none. It answers once they are on the disk.',
      json(objectOf({ rows: integer, isRepeat: boolean })),
      {
        400: 'A line is malformed.',
        404: 'There is no such stream.',
        ...BODY_REFUSALS,
        422: 'The key has been used for another body.',
        429: 'The backlog is full, or too much is being posted at once.',
        503: 'The disk cannot be written.',
      },
      {
        parameters: [NAME, parameter('header', 'Idempotency-Key', text, 'A second post with this key adds nothing.')],
        requestBody: { required: true, content: { 'application/x-ndjson': {}, ...json(listOf(anyObject)) } },
      },
    ),
    delete: operation(
      'Removes the stream and its rows.',
      json(named('Stream')),
      { 404: 'There is no such stream.', 409: "A query reads it, or the server's script defines it.", ...STOPPING },
      { parameters: [NAME] },
    ),
  },
};

/** Describes the operations that a server has. */
export function openApi(has: (method: string, path: string) => boolean): object {
  const paths = Object.entries(PATHS)
    .map(
      ([path, operations]) =>
        [path, Object.fromEntries(Object.entries(operations).filter(([method]) => has(method, path)))] as const,
    )
    .filter(([, operations]) => Object.keys(operations).length > 0);
  return {
    openapi: '3.1.0',
    info: { title: 'Tidemark', version: VERSION },
    paths: Object.fromEntries(paths),
    security: [{}, { token: [] }],
    components: { schemas: SCHEMAS, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
