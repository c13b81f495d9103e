// The entry `tidemark/ui`.
import { Session, type StreamingQuery } from '@tidemark/driver';
import { checkDoors } from './http/guard.ts';
import { DEFAULT_HOST, DEFAULT_PORT, listen } from './http/http-server.ts';
import { Monitor } from './monitor/monitor.ts';

export interface UiOptions {
  /** 4040 by default. With 0, any that is free. */
  readonly port?: number;
  /** The address to listen on. Any but loopback, the default, needs a token. */
  readonly host?: string;
  readonly token?: string;
  /** The names by which browsers reach it, besides this machine's own. */
  readonly allowedHosts?: readonly string[];
}

export interface Ui {
  readonly url: string;
  readonly port: number;
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** Enough for the page, and too little to slow a query. */
const KEPT_CHARACTERS = 64 << 10;
const MAX_ENDED_QUERIES = 50;

/**
 * Serves a page and metrics that show a session's queries, and cannot change them. It ends with the session.
 *
 * @example
 * const { url } = await serveUi(session, { port: 4040 });
 */
export async function serveUi(session: Session, options: UiOptions = {}): Promise<Ui> {
  const { port = DEFAULT_PORT, host = DEFAULT_HOST, token, allowedHosts = [] } = options;
  checkDoors({ host, token, allowedHosts }, 'Give one, or leave the host out.');
  const [state, monitor] = [Session.stateOf(session), new Monitor(KEPT_CHARACTERS)];
  const onFault = (error: Error): void => state.listeners.warn({ code: 'UI_FAILED', message: String(error.stack) });
  const server = await listen({ port, host, token, allowedHosts, session: state, monitor, onFault });

  const watch = (query: StreamingQuery): void => {
    monitor.watch(query).noteRun(query);
    const ended = monitor.queries.filter((watched) => watched.state !== 'running');
    for (const watched of ended.slice(0, -MAX_ENDED_QUERIES)) monitor.forget(watched);
  };
  const onStarted = ({ id }: { id: string }): void => watch(session.streams.get(id) as StreamingQuery);
  session.streams.active.forEach(watch);
  session.streams.on('started', onStarted);
  state.listeners.observers.add(monitor);

  const close = async (): Promise<void> => {
    session.streams.off('started', onStarted);
    state.listeners.observers.delete(monitor);
    await server.close(Promise.all(monitor.queries.map(({ results }) => results.close())));
  };
  state.onStopped(close);
  return { url: server.url, port: server.port, close, [Symbol.asyncDispose]: close };
}
