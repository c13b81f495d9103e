import { TidemarkError, type Warning } from '@tidemark/base';
import type { Sink } from '@tidemark/connectors';
import { checkStreaming, type Context, type Plan, type UserFunctionSpec } from '@tidemark/planner';
import type { BatchHooks } from './engine/batch-run.ts';
import { ExecutorPool } from './engine/executor-pool.ts';
import { runAction } from './engine/run-action.ts';
import type { Settings } from './settings.ts';
import { isCallbackOf } from './streaming/callback-scope.ts';
import { Listeners } from './streaming/events.ts';
import type { QueryDefinition } from './streaming/query-definition.ts';
import { QueryRun } from './streaming/query-run.ts';

/** What a session's frames, readers and writers share. The API reaches the engine only through `run` and `start`. */
export class SessionState {
  readonly listeners = new Listeners();
  /** By name, in lower case. */
  readonly views = new Map<string, Plan>();
  readonly userFunctions = new Map<string, UserFunctionSpec>();
  /** Hears of input as it is read, for the command's progress line. */
  onAdvance: BatchHooks['onAdvance'];
  readonly pool: ExecutorPool;
  /** Queries from the moment that they are asked for until they have ended, and actions under way. */
  private readonly runs = new Set<QueryRun>();
  private readonly work = new Set<Promise<unknown>>();
  private stopping: Promise<void> | undefined;
  private isStopped = false;

  constructor(
    readonly executors: number,
    public settings: Settings,
  ) {
    this.pool = new ExecutorPool(executors);
  }

  get context(): Context {
    const { ansi, timeZone } = this.settings;
    return { dialect: { ansi, timeZone }, userFunctions: this.userFunctions };
  }

  /** From a call that returns at once, a warning waits a turn, so that a listener added right after it still hears. */
  warnSoon(warnings: readonly Warning[]): void {
    for (const warning of warnings) queueMicrotask(() => this.listeners.warn(warning));
  }

  async run(plan: Plan, sink: Sink): Promise<void> {
    // While the session stops, a last foreachBatch may still need its frame.
    if (this.isStopped) throw sessionStopped();
    await this.track(
      runAction(plan, sink, {
        pool: this.pool,
        settings: this.settings,
        warn: (warning) => this.listeners.warn(warning),
        onAdvance: this.onAdvance,
      }),
    );
  }

  /** `onStarted` is called before any listener hears of the query. */
  async start(
    definition: QueryDefinition,
    warnings: readonly Warning[],
    onStarted: (run: QueryRun) => void,
  ): Promise<void> {
    const { plan, name, mode, settings } = definition;
    if (this.stopping) throw sessionStopped();
    const allWarnings = [...warnings, ...checkStreaming(plan, { mode, allowMultiple: settings.allowMultiple })];
    if (name !== null && [...this.runs].some((run) => run.isActive && run.definition.name === name)) {
      throw new TidemarkError(
        'QUERY_NAME_IN_USE',
        `A query called \`${name}\` is active already. Stop it, or choose another queryName.`,
      );
    }
    const run = new QueryRun(definition, this.listeners, this.onAdvance);
    this.runs.add(run);
    const started = run.start(this.pool, () => onStarted(run));
    void this.track(
      started.then(
        () => run.ended,
        () => void (run.isActive = false),
      ),
    ).then(() => this.runs.delete(run));
    await started;
    for (const warning of allWarnings) run.warn(warning);
  }

  async stop(): Promise<void> {
    const isCallback = [...this.runs].some((run) => isCallbackOf(run.runId));
    this.stopping ??= this.shutDown();
    if (!isCallback) await this.stopping;
  }

  private async shutDown(): Promise<void> {
    for (const run of this.runs) run.requestStop();
    while (this.work.size > 0) await Promise.allSettled(this.work);
    this.isStopped = true;
    await this.pool.stop();
  }

  private async track(work: Promise<void>): Promise<void> {
    this.work.add(work);
    try {
      await work;
    } finally {
      this.work.delete(work);
    }
  }
}

function sessionStopped(): TidemarkError {
  return new TidemarkError('NO_ACTIVE_SESSION', 'This session has been stopped. Make a new one with createSession().');
}
