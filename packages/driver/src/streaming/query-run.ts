import { randomUUID } from 'node:crypto';
import { TidemarkError, type Warning } from '@tidemark/base';
import type { SourceProvider } from '@tidemark/connectors';
import { explain, type Outline, outlineOf } from '@tidemark/planner';
import type { Print, Run, Stop } from '../backend.ts';
import type { BatchHooks } from '../engine/batch-run.ts';
import type { ExecutorPool } from '../engine/executor-pool.ts';
import { retryFor } from '../engine/retry.ts';
import { Alarm } from './alarm.ts';
import type { NextBatch } from './batch-planner.ts';
import { CatchUp } from './catch-up.ts';
import type { Listeners } from './events.ts';
import { MicroBatches } from './micro-batches.ts';
import type { QueryDefinition } from './query-definition.ts';
import { openQuery, type QueryResources } from './query-resources.ts';
import { IDLE_EVENT_MS, resting, RunReport } from './run-report.ts';
import { Stopped } from './stopped.ts';
import { nextTriggerMs } from './trigger.ts';

/** A run on this machine: the loop that decides when the next batch runs. */
export class QueryRun extends RunReport implements Run {
  readonly runId = randomUUID();
  readonly name: string | null;
  readonly table: SourceProvider | undefined;
  outline: Outline | undefined;
  /** Set once the query has started. */
  private started!: { readonly batches: MicroBatches; readonly resources: QueryResources };
  private isStopping = false;
  private givesBatchUp = false;
  private isDraining = false;
  private readonly alarm = new Alarm();
  private readonly catchUp = new CatchUp();

  constructor(
    readonly request: QueryDefinition,
    private readonly pool: ExecutorPool,
    listeners: Listeners,
  ) {
    super(listeners);
    [this.name, this.table] = [request.name, request.table];
  }

  /** Resolves once the state is restored, and leaves the loop running. */
  async start(onStarted: () => void): Promise<void> {
    const { request, listeners } = this;
    const warn = (warning: Warning): void => this.warn(warning);
    const resources = await openQuery(request, this.pool, {
      bounded: request.schedule.ends !== 'never',
      wake: () => this.alarm.ring(),
      warn,
    });
    const hooks: BatchHooks = {
      warned: new Set(),
      warn,
      onAdvance: (advance) => listeners.advance(advance),
      checkStopped: () => {
        if (this.givesBatchUp) throw new Stopped();
      },
      retry: retryFor(request.settings.retryTimeoutMs, async (delayMs, error) => {
        this.status = { ...this.status, message: `Retrying: ${error.message}` };
        await this.sleepUntil(Date.now() + delayMs);
        if (this.isStopping) throw new Stopped();
      }),
    };
    const batches = new MicroBatches(request, resources, this.runId, hooks, listeners.observers);
    this.id = resources.checkpoint.id;
    this.started = { batches, resources };
    this.outline = outlineOf(resources.plan, request.sink.description);
    // The first batch waits a turn, so that the caller has the query in hand before any callback runs.
    this.ended = new Promise(setImmediate).then(() => this.runToEnd(batches, resources));
    onStarted();
    this.reportStart();
  }

  requestStop(how: Stop): void {
    if (how === 'drain') this.isDraining = true;
    else this.isStopping = true;
    this.givesBatchUp ||= how === 'now' || how === 'detach';
    if (this.givesBatchUp) this.request.sink.interrupt?.();
    this.alarm.ring();
  }

  processAllAvailable(): Promise<void> {
    if (!this.isActive) return this.exception ? Promise.reject(this.exception) : Promise.resolve();
    this.alarm.ring();
    return this.watching(this.catchUp.wait());
  }

  explain(print: Print): Promise<void> {
    const { batches, resources } = this.started;
    return Promise.resolve(print(explain(resources.optimized, this.request.settings.partitions, batches.runValues)));
  }

  stateOf(operatorId: number | undefined): SourceProvider {
    return this.started.batches.liveState.providerOf(operatorId);
  }

  private async runToEnd(batches: MicroBatches, resources: QueryResources): Promise<void> {
    const fail = (cause: unknown): void => {
      if (cause instanceof Stopped || this.exception) return;
      const reason = cause instanceof Error ? cause.message : String(cause);
      this.exception = new TidemarkError(
        'STREAM_FAILED',
        `The query ${this.name ?? this.id} stopped in batch ${resources.checkpoint.standing.batchId + 1}: ${reason}`,
        { cause },
      );
    };
    await this.loop(batches).catch(fail);
    await batches.liveState.close();
    await resources.close().catch(fail);
    this.reportEnd();
    this.catchUp.end(this.exception ?? undefined);
  }

  private async loop(batches: MicroBatches): Promise<void> {
    const { schedule } = this.request;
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
      if (batch) await this.runBatch(batches, batch);
      else if (schedule.ends === 'never') this.reportIdle(startMs);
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
    this.reportBatch(await batches.run(batch));
  }
}
