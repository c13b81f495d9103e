import type { HttpBindings } from '@hono/node-server';
import { TidemarkError } from '@tidemark/base';
import { MalformedBody } from '@tidemark/connectors';
import type { Context, Hono } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { noticeOf } from '../monitor/watched-query.ts';

export type App = Hono<{ Bindings: HttpBindings }>;

/** Any other error of ours is about the request. */
const STATUSES: Readonly<Record<string, ContentfulStatusCode>> = {
  UNAUTHENTICATED: 401,
  ACCESS_DENIED: 403,
  FOREIGN_HOST: 403,
  FOREIGN_ORIGIN: 403,
  QUERY_NOT_FOUND: 404,
  ROUTE_NOT_FOUND: 404,
  STREAM_NOT_FOUND: 404,
  METHOD_NOT_ALLOWED: 405,
  NAME_IN_USE: 409,
  QUERY_NOT_RUNNING: 409,
  BODY_TOO_LARGE: 413,
  UNSUPPORTED_ENCODING: 415,
  IDEMPOTENCY_KEY_REUSED: 422,
  BACKLOG_FULL: 429,
  TOO_MANY_REQUESTS: 429,
  STREAM_FAILED: 500,
  CANNOT_WRITE_STREAM: 503,
  SERVER_STOPPING: 503,
};

export function errorReply(context: Context, error: unknown): Response {
  const status = error instanceof TidemarkError ? (STATUSES[error.code] ?? 400) : 500;
  if (status === 401) context.header('WWW-Authenticate', 'Basic realm="Tidemark", charset="UTF-8"');
  if (status === 429 || status === 503) context.header('Retry-After', '1');
  return context.json(
    { error: { ...noticeOf(error), ...(error instanceof MalformedBody && { line: error.line }) } },
    status,
  );
}

/** Rows are JSON already. Parsing them would round their longs. */
export const withRows = (rest: object, rows: readonly string[]): string =>
  `${JSON.stringify({ ...rest, rows: [] }).slice(0, -2)}${rows.join(',')}]}`;

export const jsonReply = (context: Context, text: string): Response =>
  context.body(text, 200, { 'Content-Type': 'application/json' });

export function wholeNumber(name: string, text: string | undefined, most: number): number | undefined {
  if (text === undefined || (/^\d+$/.test(text) && Number(text) <= most))
    return text === undefined ? text : Number(text);
  throw new TidemarkError('INVALID_PARAMETER', `${name} must be a whole number from 0 to ${most}.`);
}

export function flag(context: Context, name: string): boolean {
  const text = context.req.query(name) ?? 'false';
  if (['true', '1', '', 'false', '0'].includes(text)) return text !== 'false' && text !== '0';
  throw new TidemarkError('INVALID_PARAMETER', `${name} must be true or false.`);
}
