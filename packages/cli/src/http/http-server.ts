import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { quoted, reasonOf, TidemarkError } from '@tidemark/base';
import { type Observer, resolvesWithin, type SessionState } from '@tidemark/driver';
import { Hono } from 'hono';
import type { Monitor } from '../monitor/monitor.ts';
import type { Service } from '../service/service.ts';
import { checkSite, checkToken, type Doors } from './guard.ts';
import { Metrics } from './metrics.ts';
import { openApi } from './openapi.ts';
import { addQueryRoutes } from './query-routes.ts';
import { type App, errorReply } from './replies.ts';
import { addServiceRoutes } from './service-routes.ts';

export const [DEFAULT_HOST, DEFAULT_PORT] = ['127.0.0.1', 4040];
const MAX_CONNECTIONS = 1024;
/** A request must arrive within these times. Idle connections outlast those of the common load balancers. */
const TIMEOUTS = {
  headersTimeout: 10_000,
  requestTimeout: 60_000,
  keepAliveTimeout: 65_000,
  connectionsCheckingInterval: 2000,
};
const CLOSING_MS = 5000;

const HEADERS = new Map(
  Object.entries({
    'Content-Security-Policy':
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  }),
);

const PAGE_FILES = {
  '/': ['index.html', 'text/html'],
  '/page/app.js': ['app.js', 'text/javascript'],
  '/page/app.css': ['app.css', 'text/css'],
  '/page/icon.svg': ['icon.svg', 'image/svg+xml'],
};

export interface HttpSettings extends Doors {
  readonly port: number;
  readonly session: SessionState;
  readonly monitor: Monitor;
  /** Without one, the server only reads. */
  readonly service?: Service;
  onFault(error: Error): void;
}

export interface HttpServer {
  readonly url: string;
  readonly port: number;
  /** Takes no more connections. Requests under way get a few seconds, from when `finished` has resolved. */
  close(finished?: Promise<unknown>): Promise<void>;
}

export async function listen(settings: HttpSettings): Promise<HttpServer> {
  const { host, monitor, service, session } = settings;
  const metrics = new Metrics(monitor, () => service?.streams.summaries() ?? []);
  const timer: Observer = {
    on: {
      progress: ({ name, id, batchDuration }) =>
        metrics.batchSeconds.observe({ query: name ?? id }, batchDuration / 1000),
    },
  };
  // The page runs inside users' programs, whose own Request and Response must stay as they are.
  const handle = getRequestListener(appOf(settings, metrics).fetch, { overrideGlobalObjects: service !== undefined });
  const server = http.createServer(TIMEOUTS, (request, response) => {
    response.setHeaders(HEADERS).on('finish', () => server.listening || server.closeIdleConnections());
    void handle(request, response);
  });
  server.maxConnections = MAX_CONNECTIONS;
  await once(server.listen(settings.port, host), 'listening').catch((cause: unknown) => {
    throw new TidemarkError(
      'CANNOT_LISTEN',
      `Cannot listen on ${host}, port ${settings.port}: ${reasonOf(cause)}. Choose another port.`,
      { cause },
    );
  });
  server.on('error', settings.onFault);
  session.listeners.observers.add(timer);
  const { port } = server.address() as AddressInfo;
  return {
    port,
    url: `http://${host.includes(':') ? `[${host}]` : host}:${port}`,
    async close(finished) {
      const closed = new Promise((resolve) => server.close(resolve));
      await finished;
      await resolvesWithin(closed, CLOSING_MS);
      server.closeAllConnections();
      session.listeners.observers.delete(timer);
    },
  };
}

function appOf(settings: HttpSettings, metrics: Metrics): App {
  const { monitor, service } = settings;
  const app: App = new Hono();
  app.use(async (c, next) => {
    await next();
    metrics.requests.inc({ method: c.req.method, route: c.req.routePath, status: c.res.status });
  });
  app.use((c, next) => {
    const header = (name: string): string | undefined => c.req.header(name);
    checkSite(header, settings);
    if (c.req.path !== '/healthz') checkToken(header, settings);
    return next();
  });

  addQueryRoutes(app, monitor);
  if (service) addServiceRoutes(app, service);
  app.get('/healthz', (c) =>
    c.json({ status: monitor.queries.some(({ state }) => /failed|restarting/.test(state)) ? 'degraded' : 'ok' }),
  );
  app.get('/metrics', async (c) =>
    c.body(await metrics.registry.metrics(), 200, { 'Content-Type': metrics.registry.contentType }),
  );
  const hasRoute = (method: string, path: string): boolean =>
    app.routes.some((route) => route.method === method.toUpperCase() && route.path === path.replace('{name}', ':name'));
  app.get('/api/openapi.json', (c) => c.json(openApi(hasRoute)));
  for (const [route, [file, type]] of Object.entries(PAGE_FILES)) {
    const read = (): Promise<string> => fs.promises.readFile(new URL(`page/${file}`, import.meta.url), 'utf8');
    app.get(route, async (c) => c.body(await read(), 200, { 'Content-Type': `${type}; charset=utf-8` }));
  }

  app.notFound((c) => {
    const { method, path } = c.req;
    const error =
      service || method === 'GET'
        ? new TidemarkError(
            'ROUTE_NOT_FOUND',
            `There is no ${method} ${quoted(path)}. GET /api/openapi.json describes the routes.`,
          )
        : new TidemarkError(
            'METHOD_NOT_ALLOWED',
            'This server only shows the queries of a program. To change things, use tidemark serve.',
          );
    return errorReply(c, error);
  });
  app.onError((error, c) => {
    if (!(error instanceof TidemarkError)) settings.onFault(error);
    return errorReply(c, error);
  });
  return app;
}
