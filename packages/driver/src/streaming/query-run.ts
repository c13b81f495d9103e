import { randomUUID } from 'node:crypto';
import { TidemarkError, type Warning } from '@tidemark/base';
import { explain } from '@tidemark/planner';
import type { BatchHooks } from '../engine/batch-run.ts';
import type { ExecutorPool } from '../engine/executor-pool.ts';
import { Alarm } from './alarm.ts';
import type { NextBatch } from './batch-planner.ts';
import { CatchUp } from './catch-up.ts';
import type { Listeners } from './events.ts';
import type { LiveState } from './live-state.ts';
import { MicroBatches } from './micro-batches.ts';
import { isoTime, type StreamingQueryProgress } from './progress.ts';
import type { QueryDefinition } from './query-definition.ts';
import { openQuery, type QueryResources } from './query-resources.ts';
import { retryFor } from '../engine/retry.ts';
import { Stopped } from './stopped.ts';
import { nextTriggerMs } from './trigger.ts';

export interface StreamingQueryStatus {
  readonly message: string;
  readonly isDataAvailable: boolean;
  readonly isTriggerActive: boolean;
}

const RECENT_PROGRESS = 100;
const IDLE_EVENT_MS = 10_000;
const MAX_REMEMBERED_WARNINGS = 1000;

const resting = (message: string): StreamingQueryStatus => ({
  message,
  isDataAvailable: false,
  isTriggerActive: false,
});

/** One run of a query, from its start to its end: the loop that decides when the next batch runs. */
export class QueryRun {
  readonly runId = randomUUID();
  readonly recentProgress: StreamingQueryProgress[] = [];
  id = '';
  status = resting('Initializing sources');
  isActive = true;
  exception: Error | null = null;
  /** Resolves once everything is closed, however the query ended. */
  ended: Promise<void> = Promise.resolve();
  explain: () => string = () => '';
  /** Set once the query has started. */
  liveState: LiveState | undefined;
  private isStopping = false;
  private isDraining = false;
  private watchers = 0;
  private readonly alarm = new Alarm();
  private readonly catchUp = new CatchUp();
  private readonly warnedOf = new Set<string>();

  constructor(
    readonly definition: QueryDefinition,
    private readonly listeners: Listeners,
    private readonly onAdvance: BatchHooks['onAdvance'],
  ) {}

  /** Resolves once the state is restored, and leaves the loop running. */
  async start(pool: ExecutorPool, onStarted: () => void): Promise<void> {
    const { definition } = this;
    const { schedule, settings } = definition;
    const warn = (warning: Warning): void => this.warn(warning);
    const resources = await openQuery(definition, pool, {
      bounded: schedule.ends !== 'never',
      wake: () => this.alarm.ring(),
      warn,
    });
    const checkStopped = (): void => {
      if (this.isStopping) throw new Stopped();
    };
    const retry = retryFor(settings.retryTimeoutMs, async (delayMs, error) => {
      this.status = { ...this.status, message: `Retrying: ${error.message}` };
      await this.sleepUntil(Date.now() + delayMs);
      checkStopped();
    });
    const batches = new MicroBatches(definition, resources, this.runId, {
      warned: new Set(),
      warn,
      checkStopped,
      onAdvance: this.onAdvance,
      retry,
    });
    this.id = resources.checkpoint.id;
    this.liveState = batches.liveState;
    this.explain = () => explain(resources.optimized, settings.partitions, batches.runValues);
    // The first batch waits a turn, so that the caller has the query in hand before any callback runs.
    this.ended = new Promise(setImmediate).then(() => this.runToEnd(batches, resources));
    onStarted();
    this.listeners.emit('started', { ...this.identity, timestamp: isoTime(Date.now()) });
  }

  warn(warning: Warning): void {
    if (this.warnedOf.has(warning.message)) return;
    if (this.warnedOf.size < MAX_REMEMBERED_WARNINGS) this.warnedOf.add(warning.message);
    this.listeners.warn({ ...warning, ...this.identity });
  }

  requestStop(): void {
    this.isStopping = true;
    this.definition.sink.interrupt?.();
    this.alarm.ring();
  }

  /** The query takes what input there is, closes every window, and ends. */
  requestDrain(): void {
    this.isDraining = true;
    this.alarm.ring();
  }

  processAllAvailable(): Promise<void> {
    if (!this.isActive) return this.exception ? Promise.reject(this.exception) : Promise.resolve();
    this.alarm.ring();
    return this.watching(this.catchUp.wait());
  }

  /** Notes that someone will hear of a failure while they wait. One that nobody hears of is given as a warning. */
  async watching<T>(wait: Promise<T>): Promise<T> {
    this.watchers++;
    try {
      return await wait;
    } finally {
      this.watchers--;
    }
  }

  private get identity(): { id: string; runId: string; name: string | null } {
    return { id: this.id, runId: this.runId, name: this.definition.name };
  }

  private async runToEnd(batches: MicroBatches, resources: QueryResources): Promise<void> {
    const fail = (cause: unknown): void => {
      if (cause instanceof Stopped || this.exception) return;
      const reason = cause instanceof Error ? cause.message : String(cause);
      this.exception = new TidemarkError(
        'STREAM_FAILED',
        `The query ${this.definition.name ?? this.id} stopped in batch ${resources.checkpoint.standing.batchId + 1}: ${reason}`,
        { cause },
      );
    };
    await this.loop(batches).catch(fail);
    await batches.liveState.close();
    await resources.close().catch(fail);
    const { exception } = this;
    this.isActive = false;
    this.status = resting(exception ? `Terminated with exception: ${exception.message}` : 'Stopped');
    const isHeard = this.watchers > 0 || this.listeners.of('terminated').size > 0;
    if (exception && !isHeard) this.warn({ code: 'STREAM_FAILED', message: exception.message });
    this.listeners.emit('terminated', { ...this.identity, exception });
    this.catchUp.end(exception ?? undefined);
  }

  private async loop(batches: MicroBatches): Promise<void> {
    const { schedule } = this.definition;
    let lastIdleEventMs = -Infinity;
    while (!this.isStopping) {
      if (this.isDraining) return this.catchUpAndDrain(batches);
      const startMs = Date.now();
      this.alarm.reset();
      // Input that ends during the search may still have a last record to give.
      const hadReadAll = batches.planner.hasReadAll;
      const batch = await batches.planner.next({
        unlimited: schedule.ends === 'afterOneBatch',
        thorough: this.catchUp.beginSearch(),
      });
      if (this.isStopping) return;
      const hasEnded = !batch?.hasInput && !batch?.isReplay && hadReadAll && batches.planner.hasReadAll;
      // A drain does all that a last no-data batch would.
      if (hasEnded && schedule.drains) return this.runBatch(batches, batches.planner.draining() ?? batch);
      if (batch) {
        await this.runBatch(batches, batch);
        lastIdleEventMs = -Infinity;
      } else if (schedule.ends === 'never' && startMs - lastIdleEventMs >= IDLE_EVENT_MS) {
        lastIdleEventMs = startMs;
        this.listeners.emit('idle', { ...this.identity, timestamp: isoTime(startMs) });
      }
      if (batch ? schedule.ends === 'afterOneBatch' : hasEnded)
        return this.runBatch(batches, schedule.drains ? batches.planner.draining() : undefined);
      this.status = resting(schedule.intervalMs > 0 ? 'Waiting for next trigger' : 'Waiting for data to arrive');
      this.catchUp.endSearch({ hasMore: batch?.hasMore ?? false, owesNoDataBatch: batches.planner.owesNoDataBatch });
      if (schedule.intervalMs > 0) await this.sleepUntil(nextTriggerMs(startMs, schedule), () => this.isDraining);
      else if (!batch && !batches.planner.hasReadAll)
        await this.alarm.sleep(Math.min(IDLE_EVENT_MS, batches.planner.idleTickMs));
    }
  }

  /** A second search finds what a replay or an old listing kept back. More could go on for ever. */
  private async catchUpAndDrain(batches: MicroBatches): Promise<void> {
    for (let searches = 0, hasMore = true; searches < 2 && hasMore; searches++) {
      const batch = await batches.planner.next({ unlimited: true, thorough: true });
      if (batch?.hasInput || batch?.isReplay) await this.runBatch(batches, batch);
      hasMore = batch?.hasMore ?? false;
    }
    await this.runBatch(batches, batches.planner.draining());
  }

  /** New input does not cut this short, and a stop does. If the clock is set back, it does not grow longer. */
  private async sleepUntil(epochMs: number, isCutShort = (): boolean => false): Promise<void> {
    const longestMs = epochMs - Date.now();
    const isAhead = (): boolean => Date.now() < epochMs && epochMs - Date.now() <= longestMs;
    while (!this.isStopping && !isCutShort() && isAhead()) {
      this.alarm.reset();
      await this.alarm.sleep(epochMs - Date.now());
    }
  }

  private async runBatch(batches: MicroBatches, batch: NextBatch | undefined): Promise<void> {
    if (!batch) return;
    const message = batch.hasInput ? 'Processing new data' : 'No new data but cleaning up state';
    this.status = { message, isDataAvailable: batch.hasInput, isTriggerActive: true };
    const progress = await batches.run(batch);
    if (this.recentProgress.push(progress) > RECENT_PROGRESS) this.recentProgress.shift();
    this.listeners.emit('progress', progress);
  }
}
