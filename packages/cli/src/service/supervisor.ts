import { setTimeout as sleep } from 'node:timers/promises';
import type { StreamingQuery } from '@tidemark/driver';
import { noticeOf, type WatchedQuery } from '../monitor/watched-query.ts';
import type { Log } from './log.ts';

const [FIRST_DELAY_MS, MAX_DELAY_MS] = [500, 60_000];

/** Keeps one query running: after a failure it starts it again, each time after twice as long. */
export class Supervisor {
  private readonly stopping = new AbortController();
  private running: Promise<void> = Promise.resolve();

  constructor(
    readonly watched: WatchedQuery,
    private readonly launch: () => Promise<StreamingQuery>,
    private readonly log: Log,
  ) {}

  /** Settles as the first attempt does. If that fails, more follow only with `persists`. */
  start(persists: boolean): Promise<void> {
    this.watched.phase = 'starting';
    const first = this.attempt();
    this.running = first.then(
      () => this.keepRunning(undefined),
      (error: unknown) => (persists ? this.keepRunning(error) : undefined),
    );
    return first;
  }

  /** Finishes the batch in hand. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.watched.run?.requestStop('afterBatch');
    await this.running;
    this.watched.phase = 'stopped';
  }

  private async attempt(): Promise<void> {
    const { watched } = this;
    watched.results.load();
    watched.noteRun(await this.launch());
    this.log('info', 'query started', { query: watched.name, id: watched.run?.id, runId: watched.run?.runId });
    if (this.stopping.signal.aborted) watched.run?.requestStop('now');
  }

  private async keepRunning(firstFailure: unknown): Promise<void> {
    const [{ watched }, { signal }] = [this, this.stopping];
    const failureOf = (work: Promise<unknown> | undefined): Promise<unknown> =>
      Promise.resolve(work).then(
        () => undefined,
        (error: unknown) => error,
      );
    for (let [failure, delayMs] = [firstFailure, FIRST_DELAY_MS]; ; delayMs = Math.min(2 * delayMs, MAX_DELAY_MS)) {
      if (!failure) {
        watched.phase = undefined;
        failure = await failureOf(watched.query?.awaitTermination());
        if (watched.query?.lastProgress) delayMs = FIRST_DELAY_MS;
      }
      if (!failure) return this.log('info', 'query ended', { query: watched.name });
      [watched.phase, watched.error] = ['restarting', noticeOf(failure)];
      this.log('error', 'query failed', { query: watched.name, error: watched.error, restartInMs: delayMs });
      if (await failureOf(sleep(delayMs, undefined, { signal }))) return;
      watched.restarts++;
      failure = await failureOf(this.attempt());
    }
  }
}
