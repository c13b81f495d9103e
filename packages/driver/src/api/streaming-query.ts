import { TidemarkError } from '@tidemark/base';
import type { Run, StreamingQueryStatus } from '../backend.ts';
import { scanOf } from '../engine/relations.ts';
import type { SessionState } from '../session-state.ts';
import { DataFrame } from './data-frame.ts';
import { resolvesWithin } from '../streaming/alarm.ts';
import { isCallbackOf } from '../streaming/callback-scope.ts';
import type { StreamingQueryProgress } from '../streaming/progress.ts';

/** A query that has been started. While it is active, it keeps the process alive. */
export class StreamingQuery {
  readonly #session: SessionState;
  readonly #run: Run;

  /** @internal */
  constructor(session: SessionState, run: Run) {
    this.#session = session;
    this.#run = run;
  }

  /** The same for every run on one checkpoint. */
  get id(): string {
    return this.#run.id;
  }

  get runId(): string {
    return this.#run.runId;
  }

  get name(): string | null {
    return this.#run.name;
  }

  get isActive(): boolean {
    return this.#run.isActive;
  }

  get status(): StreamingQueryStatus {
    return this.#run.status;
  }

  get lastProgress(): StreamingQueryProgress | null {
    return this.#run.recentProgress.at(-1) ?? null;
  }

  /** The last hundred batches, oldest first. */
  get recentProgress(): StreamingQueryProgress[] {
    return [...this.#run.recentProgress];
  }

  /** Why the query failed. Its `cause` is the original error. */
  get exception(): Error | null {
    return this.#run.exception;
  }

  /** Prints the physical plan, with the watermarks and state version of the last batch. Only on a cluster need it be awaited. */
  explain(): Promise<void> {
    return this.#run.explain((text) => console.log(text));
  }

  /**
   * The open groups and their values so far. Each action on the frame sees the last batch that has been committed by then.
   * Where a query has several stateful steps, they are numbered from its end.
   *
   * @example
   * await query.state().filter("shop = 'north'").show();
   */
  state(operatorId?: number): DataFrame {
    return new DataFrame(this.#session, scanOf(this.#run.stateOf(operatorId), false));
  }

  /** Looks for input, and resolves once that input and any no-data batch after it are committed. Rejects if the query fails. */
  async processAllAvailable(): Promise<void> {
    this.#refuseInCallback('processAllAvailable');
    await this.#run.processAllAvailable();
  }

  /** Resolves to true when the query has ended, or to false when the time is up. Rejects if the query has failed. */
  async awaitTermination(timeoutMs?: number): Promise<boolean> {
    this.#refuseInCallback('awaitTermination');
    const hasEnded = await this.#run.watching(resolvesWithin(this.#run.ended, timeoutMs));
    if (hasEnded && this.exception) throw this.exception;
    return hasEnded;
  }

  /**
   * Lets a batch that has reached its sink commit, and gives up one that has not. It resolves even if the query has failed.
   * With `drain`, it first takes the input that is there and emits every open window, and rejects if that fails.
   */
  async stop({ drain = false }: { readonly drain?: boolean } = {}): Promise<void> {
    if (drain) {
      this.#run.requestStop('drain');
      return void (isCallbackOf(this.runId) || (await this.awaitTermination()));
    }
    this.#run.requestStop('now');
    if (!isCallbackOf(this.runId)) await this.#run.ended;
  }

  /** @internal */
  static runOf(query: StreamingQuery): Run {
    return query.#run;
  }

  #refuseInCallback(method: string): void {
    if (!isCallbackOf(this.runId)) return;
    throw new TidemarkError(
      'WAIT_IN_OWN_BATCH',
      `${method}() inside the query's own foreachBatch would wait for itself. Call it from outside.`,
    );
  }
}
