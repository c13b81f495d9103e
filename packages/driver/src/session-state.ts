import { TidemarkError } from '@tidemark/base';
import type { Sink, SinkRequest } from '@tidemark/connectors';
import { checkStreaming, type Context, type Plan, type UserFunctionSpec } from '@tidemark/planner';
import type { Backend, QueryRequest, Run, Stop } from './backend.ts';
import { scanOf } from './engine/relations.ts';
import type { Settings } from './settings.ts';
import { isCallbackOf } from './streaming/callback-scope.ts';
import type { Listeners } from './streaming/events.ts';

/** What a session's frames, readers and writers share. */
export class SessionState {
  /** By name, in lower case. */
  readonly views = new Map<string, Plan>();
  readonly userFunctions = new Map<string, UserFunctionSpec>();
  /** Queries from the moment that they are asked for until they have ended, and actions under way. */
  private readonly runs = new Set<Run>();
  private readonly work = new Set<Promise<unknown>>();
  private readonly closers: (() => Promise<void>)[] = [];
  private stopping: Promise<void> | undefined;
  private isStopped = false;

  constructor(
    readonly backend: Backend,
    readonly listeners: Listeners,
    public settings: Settings,
  ) {}

  get context(): Context {
    const { ansi, timeZone } = this.settings;
    return { dialect: { ansi, timeZone }, userFunctions: this.userFunctions };
  }

  /** A session on the same back end, with names and settings of its own. Its queries are its owner's to stop. */
  newScope(): SessionState {
    return new SessionState(this.backend, this.listeners, this.settings);
  }

  async run(plan: Plan, target: SinkRequest | Sink): Promise<void> {
    // While the session stops, a last foreachBatch may still need its frame.
    if (this.isStopped) throw sessionStopped();
    await this.track(this.backend.run(plan, target, this.settings));
  }

  /** `onStarted` is called before any listener hears of the query. */
  async start(request: QueryRequest, onStarted: (run: Run) => void): Promise<void> {
    const { plan, name, mode, target, settings } = request;
    if (this.stopping) throw sessionStopped();
    const run = this.backend.prepare(request);
    const warnings = [
      ...target.options.warnings(`${target.format} sink`),
      ...checkStreaming(plan, { mode, allowMultiple: settings.allowMultiple }),
    ];
    if (name !== null && [...this.runs].some((other) => other.isActive && other.name === name)) {
      throw new TidemarkError(
        'QUERY_NAME_IN_USE',
        `A query called \`${name}\` is active already. Stop it, or choose another queryName.`,
      );
    }
    await this.launch(run, onStarted);
    for (const warning of warnings) run.warn(warning);
  }

  async attach(onStarted: (run: Run) => void): Promise<void> {
    if (this.stopping) throw sessionStopped();
    for (const run of await this.backend.attach([...this.runs], this.settings)) await this.launch(run, onStarted);
  }

  async stop(how: Stop = 'now'): Promise<void> {
    const isCallback = [...this.runs].some((run) => isCallbackOf(run.runId));
    this.stopping ??= this.shutDown(how);
    if (!isCallback) await this.stopping;
  }

  /** For what serves the session, and ends with it. */
  onStopped(close: () => Promise<void>): void {
    this.closers.push(close);
  }

  private async launch(run: Run, onStarted: (run: Run) => void): Promise<void> {
    this.runs.add(run);
    const started = run.start(() => {
      if (run.table) this.views.set(String(run.name).toLowerCase(), scanOf(run.table, false));
      onStarted(run);
    });
    const forget = (): void => void this.runs.delete(run);
    void this.track(started.then(() => run.ended, forget)).then(forget);
    await started;
  }

  private async shutDown(how: Stop): Promise<void> {
    for (const run of this.runs) run.requestStop(how);
    while (this.work.size > 0) await Promise.allSettled(this.work);
    this.isStopped = true;
    await Promise.all([this.backend.close(), ...this.closers.map((close) => close())]);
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
