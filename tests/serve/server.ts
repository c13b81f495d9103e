import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import Ajv from 'ajv/dist/2020.js';
import { expect, onTestFinished, vi } from 'vitest';
import { startCommand } from '../support/command.ts';
import { jsonLines, tempFolder } from '../support/index.ts';

export const CLICKS = 'CREATE STREAM clicks (page string, n long, at timestamp) USING http;';
export const VIEWS = `SELECT page, unix_seconds(window.start) AS start, sum(n) AS n
  FROM clicks WATERMARK at DELAY OF INTERVAL 0 SECONDS GROUP BY page, window(at, '10 seconds')`;

export const click = (page, seconds, n = 1) => ({ page, n, at: new Date(1000 * seconds) });
export const eventually = (check) => vi.waitFor(check, { timeout: 15_000, interval: 20 });

/** A client that holds every reply to the server's own OpenAPI description. */
export class Client {
  private description;
  private readonly ajv = new Ajv({ strict: false });
  headers = {};

  constructor(readonly url) {}

  async open(method, path, body = undefined, headers = {}) {
    const request = http.request(this.url + path, { method, headers: { ...this.headers, ...headers } });
    request.on('error', () => undefined).end(body);
    return (await once(request, 'response'))[0];
  }

  async call(method, path, body = undefined, headers = {}) {
    const response = await this.open(method, path, body, headers);
    const reply = { status: response.statusCode, headers: response.headers, text: await text(response) };
    const type = reply.headers['content-type'].split(';')[0];
    const json = type === 'application/json' ? JSON.parse(reply.text) : undefined;
    if (path === '/api/openapi.json' && reply.status === 200) this.description = json;
    if (!/ROUTE_NOT_FOUND|METHOD_NOT_ALLOWED/.test(json?.error?.code))
      await this.check(method, path, reply.status, type, json);
    return { ...reply, ...json, status: reply.status, json };
  }

  async get(path) {
    const reply = await this.call('GET', path);
    expect(reply.status, reply.text).toBe(200);
    return reply.json;
  }

  trySql(sql) {
    return this.call('POST', '/api/sql', JSON.stringify({ sql }));
  }

  async sql(sql) {
    const reply = await this.trySql(sql);
    expect(reply.status, reply.text).toBe(200);
    return reply.json;
  }

  post(rows, headers = {}, stream = 'clicks') {
    return this.call('POST', `/api/streams/${stream}`, Array.isArray(rows) ? jsonLines(rows) : rows, headers);
  }

  /** Posts, and waits until every query has committed the rows. */
  async feed(rows) {
    expect((await this.post(rows)).status).toBe(200);
    await this.caughtUp();
  }

  caughtUp() {
    return eventually(async () =>
      expect((await this.get('/api/streams')).streams.filter((s) => s.backlogBytes > 0)).toEqual([]),
    );
  }

  /** The server-sent events so far, in an array that grows. */
  async events(name, headers = {}, parameters = '') {
    const path = `/api/queries/${name}/results${parameters}`;
    const response = await this.open('GET', path, undefined, { accept: 'text/event-stream', ...headers });
    onTestFinished(() => void response.destroy());
    await this.check('GET', path, response.statusCode, response.headers['content-type']);
    const events = [];
    let rest = '';
    response.setEncoding('utf8').on('error', () => undefined);
    response.on('data', (chunk) => {
      const blocks = (rest + chunk).split('\n\n');
      rest = blocks.pop();
      for (const block of blocks.filter((each) => each !== ':')) {
        const { data, ...fields } = Object.fromEntries(block.split('\n').map((line) => line.split(/: (.*)/s, 2)));
        events.push({ ...fields, ...JSON.parse(data) });
      }
    });
    return Object.defineProperty(events, 'response', { value: response });
  }

  private async check(method, path, status, type, json = undefined) {
    if (!this.description && status !== 401) await this.call('GET', '/api/openapi.json');
    if (!this.description) return;
    const route = path.split('?')[0].replace(/^(\/api\/\w+\/)[^/]+/, '$1{name}');
    const content = this.description.paths[route]?.[method.toLowerCase()]?.responses[status]?.content[type];
    expect(content, `${method} ${route} gave ${status} as ${type}, which is not described`).toBeDefined();
    if (!content.schema) return;
    const { components } = this.description;
    const validate = (content.validate ??= this.ajv.compile({ ...content.schema, components }));
    expect(validate(json) || validate.errors).toBe(true);
  }
}

export async function startServer({ data = tempFolder(), args = [], ...options } = {}) {
  const command = startCommand(['serve', '--data', data, '--port', '0', '--executors', '2', ...args], options);
  const [, url] = await command.until(/"url":"(.*?)"/, 'stderr');
  const end = (signal) => (command.child.kill(signal), command.ended);
  return Object.assign(new Client(url), {
    data,
    end,
    child: command.child,
    again: () => startServer({ data, args, ...options }),
  });
}
