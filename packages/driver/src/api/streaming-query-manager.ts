import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import type { Run } from '../backend.ts';
import type { SessionState } from '../session-state.ts';
import { resolvesWithin } from '../streaming/alarm.ts';
import type { StreamEvents } from '../streaming/events.ts';
import { StreamingQuery } from './streaming-query.ts';

const managers = new WeakMap<SessionState, StreamingQueryManager>();

export function managerOf(session: SessionState): StreamingQueryManager {
  if (!managers.has(session)) managers.set(session, new StreamingQueryManager(session));
  return managers.get(session) as StreamingQueryManager;
}

/** A session's queries, and their events. */
export class StreamingQueryManager {
  readonly #session: SessionState;
  readonly #queries = new Set<StreamingQuery>();
  readonly #waiting = new Set<() => void>();
  /** As in Spark, a failure is remembered in preference to a clean end. */
  #ended: StreamingQuery | undefined;

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  get active(): StreamingQuery[] {
    return [...this.#queries].filter((query) => query.isActive);
  }

  /** The active query with this id. */
  get(id: string): StreamingQuery | null {
    return this.active.find((query) => query.id === id) ?? null;
  }

  /** Takes over the queries that an earlier client has left running in this remote session, and gives all that are active. */
  async attach(): Promise<StreamingQuery[]> {
    await this.#session.attach((run) => this.add(run));
    return this.active;
  }

  /** Like `awaitTermination`, for the first query to end since the session began or `resetTerminated` was called. */
  async awaitAnyTermination(timeoutMs?: number): Promise<boolean> {
    let wake = (): void => undefined;
    const ended = this.#ended ? Promise.resolve() : new Promise<void>((resolve) => this.#waiting.add((wake = resolve)));
    const hasEnded = await resolvesWithin(ended, timeoutMs);
    this.#waiting.delete(wake);
    if (this.#ended?.exception) throw this.#ended.exception;
    return hasEnded;
  }

  resetTerminated(): void {
    this.#ended = undefined;
  }

  /**
   * @example
   * session.streams.on('progress', (progress) => console.log(progress.batchId, progress.eventTime.watermark));
   */
  on<Name extends keyof StreamEvents>(name: Name, listener: (event: StreamEvents[Name]) => unknown): this {
    const { names } = this.#session.listeners;
    if (!names.includes(name))
      throw new TidemarkError('UNKNOWN_EVENT', `There is no event ${quoted(name)}.${didYouMean(name, names)}`);
    this.#session.listeners.of(name).add(listener);
    return this;
  }

  off<Name extends keyof StreamEvents>(name: Name, listener: (event: StreamEvents[Name]) => unknown): this {
    this.#session.listeners.of(name).delete(listener);
    return this;
  }

  /** @internal */
  add(run: Run): StreamingQuery {
    const query = new StreamingQuery(this.#session, run);
    this.#queries.add(query);
    void run.ended.then(() => {
      this.#queries.delete(query);
      if (!this.#ended || query.exception) this.#ended = query;
      for (const wake of this.#waiting) wake();
    });
    return query;
  }
}
