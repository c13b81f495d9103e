import { setTimeout as sleep } from 'node:timers/promises';
import { reasonOf, TidemarkError, Turns } from '@tidemark/base';
import type { SourceProvider } from '@tidemark/connectors';
import { localOnly } from '@tidemark/planner';
import type { Print, QueryRequest, Run, Stop } from '../backend.ts';
import { retryFor } from '../engine/retry.ts';
import { Alarm } from '../streaming/alarm.ts';
import type { Listeners } from '../streaming/events.ts';
import { RunReport } from '../streaming/run-report.ts';
import { sparkError } from './connection.ts';
import { progressOf } from './progress.ts';
import type { QueryId, QueryReply } from './protocol.ts';
import type { SparkSession } from './spark-session.ts';

export interface RemoteQuery {
  readonly name: string | null;
  readonly request?: QueryRequest;
  readonly table?: SourceProvider;
  launch(): Promise<QueryId>;
  /** For output that this program shows: fetches what has come up to a batch. */
  deliver?(batchId: number): Promise<void>;
  close?(): Promise<void> | void;
}

/** Polling is also what keeps the session alive. One long wait would not, and would take its expiry for a clean end. */
const POLL_MS = 300;
/** How long the server may be out of reach. The query may well run on, so the program should soon hear of it. */
const MAX_SILENCE_MS = 20_000;
/** A server that shuts down stops its queries as a user would. It is then gone within this time. */
const SHUTDOWN_MS = 2000;

/** A run on the cluster, as this client sees it. */
export class RemoteRun extends RunReport implements Run {
  runId = '';
  readonly name: string | null;
  readonly request: QueryRequest | undefined;
  readonly table: SourceProvider | undefined;
  readonly outline = undefined;
  private wanted: Stop | undefined;
  private lastProgressJson: string | undefined;
  private readonly alarm = new Alarm();
  private readonly refreshes = new Turns();
  private readonly ending = new AbortController();

  constructor(
    private readonly spark: SparkSession,
    private readonly query: RemoteQuery,
    listeners: Listeners,
  ) {
    super(listeners);
    [this.name, this.request, this.table] = [query.name, query.request, query.table];
  }

  async start(onStarted: () => void): Promise<void> {
    ({ id: this.id, runId: this.runId } = await this.query.launch());
    this.ended = this.watch();
    onStarted();
    this.reportStart();
  }

  requestStop(how: Stop): void {
    if (how === 'drain')
      throw localOnly('A drain', 'Stop the query without it. Its checkpoint keeps the open windows.');
    this.wanted ??= how;
    this.alarm.ring();
  }

  async processAllAvailable(): Promise<void> {
    const catchUp = async (): Promise<void> => {
      // Spark's first answer can come from a search that began before the call.
      for (let calls = 0; calls < 2 && this.isActive; calls++)
        await this.ask({ processAllAvailable: true }, this.ending.signal);
      if (this.isActive && (await this.refresh())) return;
      await this.ended;
    };
    await this.watching(
      catchUp().catch(async (error: unknown) => {
        // A query that has failed gives the same error to all who wait for it.
        if (this.isActive && (await this.refresh().catch(() => false))) throw error;
        await this.ended;
      }),
    );
    if (this.exception) throw this.exception;
  }

  async explain(print: Print): Promise<void> {
    print(this.spark.connection.withoutSecrets((await this.ask({ explain: {} })).explained?.text ?? ''));
  }

  stateOf(): SourceProvider {
    throw localOnly('query.state()', "Read the checkpoint with Spark's own statestore format.");
  }

  private ask(question: object, signal?: AbortSignal): Promise<QueryReply> {
    const retry = retryFor(
      Math.min(MAX_SILENCE_MS, this.request?.settings.retryTimeoutMs ?? Infinity),
      async (delayMs, error) => {
        this.status = { ...this.status, message: `Retrying: ${error.message}` };
        await sleep(delayMs, undefined, { signal: this.ending.signal });
      },
    );
    return retry(() => this.spark.ask({ id: this.id, runId: this.runId }, question, signal));
  }

  private async watch(): Promise<void> {
    try {
      while (!this.wanted && (await this.refresh())) {
        await this.alarm.sleep(POLL_MS);
        this.alarm.reset();
      }
      if (this.wanted !== 'detach') await this.finish();
      await this.query.close?.();
    } catch (cause) {
      const remedy = 'It may still be running: attach to its session, or start it again on its checkpoint.';
      this.exception ??= new TidemarkError(
        'STREAM_FAILED',
        `The query ${this.name ?? this.id} can no longer be followed: ${reasonOf(cause)} ${remedy}`,
        { cause },
      );
    }
    this.reportEnd();
    this.ending.abort();
  }

  private async finish(): Promise<void> {
    if (this.wanted) await this.ask({ stop: true }, this.ending.signal);
    const failure = (await this.ask({ exception: true })).exception?.text;
    if (failure) {
      const reason = this.spark.connection.withoutSecrets(failure.replace(/^[^]*?terminated with exception: /, ''));
      const cause = sparkError(reason);
      this.exception = new TidemarkError(
        'STREAM_FAILED',
        `The query ${this.name ?? this.id} stopped: ${reasonOf(cause)}`,
        { cause },
      );
    } else if (!this.wanted && (this.request?.schedule.ends ?? 'never') === 'never') await sleep(SHUTDOWN_MS);
    await this.refresh();
  }

  /** Says whether the query is still active. */
  private refresh(): Promise<boolean> {
    return this.refreshes.take(async () => {
      const {
        message = '',
        isDataAvailable = false,
        isTriggerActive = false,
        isActive = false,
      } = (await this.ask({ status: true })).status ?? {};
      const [last] = (await this.ask({ lastProgress: true })).progress?.json ?? [];
      if (!this.isActive) return false;
      this.status = { message, isDataAvailable, isTriggerActive };
      if (last !== this.lastProgressJson) await this.takeProgress();
      else if (isActive && message.startsWith('Waiting')) this.reportIdle(Date.now());
      this.lastProgressJson = last;
      return isActive;
    });
  }

  private async takeProgress(): Promise<void> {
    const sent = (await this.ask({ recentProgress: true })).progress?.json ?? [];
    const known = this.recentProgress.at(-1)?.batchId ?? -1;
    const batches = sent.flatMap((json) => progressOf(json, this.name) ?? []).filter(({ batchId }) => batchId > known);
    if (batches.length > 0) await this.query.deliver?.(batches[batches.length - 1].batchId);
    for (const progress of batches) this.reportBatch(progress);
  }
}
