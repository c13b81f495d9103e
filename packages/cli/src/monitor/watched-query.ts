import { codeOf, reasonOf } from '@tidemark/base';
import { type Outline, type Run, StreamingQuery, type StreamingQueryProgress } from '@tidemark/driver';
import { hintsFor } from './hints.ts';
import { History, sumOf } from './history.ts';
import type { Results } from './results.ts';
import type { Notice, PlanBox, QueryDetail, QueryState, QuerySummary } from './views.ts';

const MAX_WARNINGS = 20;
const STATEFUL = ['aggregate', 'deduplicate'];

export const noticeOf = (error: unknown): Notice => ({
  code: codeOf(error) ?? 'INTERNAL_ERROR',
  message: reasonOf(error),
});

/** All that is shown of one query, across its runs. */
export class WatchedQuery {
  readonly history = new History();
  query: StreamingQuery | undefined;
  /** Set by a supervisor for the times between runs. */
  phase: QueryState | undefined;
  error: Notice | null = null;
  restarts = 0;
  lastProgress: StreamingQueryProgress | null = null;
  private warnings: Notice[] = [];
  /** By the counters of the plan's outline. */
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly givenName: string | null,
    readonly results: Results,
  ) {}

  get name(): string {
    return this.givenName ?? this.query?.id ?? '';
  }

  get run(): Run | undefined {
    return this.query && StreamingQuery.runOf(this.query);
  }

  get state(): QueryState {
    const { query } = this;
    return query?.isActive ? 'running' : (this.phase ?? (query?.exception ? 'failed' : 'finished'));
  }

  noteRun(query: StreamingQuery): void {
    this.query = query;
    this.counts.clear();
    for (const progress of query.recentProgress) this.noteBatch(progress);
  }

  noteBatch(progress: StreamingQueryProgress): void {
    [this.lastProgress, this.error] = [progress, null];
    this.history.add(progress);
    const add = (counter: Outline['counter'], rows: number): unknown =>
      this.counts.set(JSON.stringify(counter), this.rowsAt(counter) + rows);
    for (const { description, numInputRows } of progress.sources) add({ source: description }, numInputRows);
    for (const [stage, { numRows, partitions }] of progress.stages.entries()) {
      add({ stage, side: 'in' }, numRows);
      add(
        { stage, side: 'out' },
        sumOf(partitions, ({ numOutputRows }) => numOutputRows),
      );
    }
    this.results.publish();
  }

  noteWarning({ code, message }: Notice): void {
    const others = this.warnings.filter((warning) => warning.message !== message);
    this.warnings = [...others, { code, message }].slice(-MAX_WARNINGS);
  }

  summary(): QuerySummary {
    const { name, state, error, restarts, run, history } = this;
    const last = history.points.at(-1);
    return {
      name,
      id: run?.id ?? null,
      runId: run?.runId ?? null,
      state,
      isActive: state === 'running',
      status: run?.status ?? null,
      outputMode: run?.request?.mode ?? null,
      error,
      restarts,
      inputRowsPerSecond: history.inputRowsPerSecond(Date.now()),
      watermark: this.lastProgress?.eventTime.watermark ?? null,
      stateRows: last?.stateRows ?? 0,
      stateBytes: last?.stateBytes ?? 0,
      totals: history.totals,
    };
  }

  async detail(): Promise<QueryDetail> {
    const { run, history, lastProgress, warnings } = this;
    let plan: string | null = null;
    // A cluster forgets the plan of a query that has ended.
    await run?.explain((text) => (plan = text)).catch(() => undefined);
    const stages = (lastProgress?.stages ?? []).filter(({ operator }) => STATEFUL.includes(operator));
    return {
      ...this.summary(),
      plan,
      planTree: run?.outline ? this.boxOf(run.outline) : null,
      lastProgress,
      warnings,
      hints: run ? hintsFor(run, history, Date.now()) : [],
      operators: stages.reverse().map(({ operator, partitions }) => ({
        name: operator,
        groupsByPartition: partitions.map(({ numRowsTotal }) => numRowsTotal),
      })),
      history: history.points,
    };
  }

  private rowsAt(counter: Outline['counter']): number {
    return this.counts.get(JSON.stringify(counter)) ?? 0;
  }

  private boxOf({ title, details, counter, inputs }: Outline): PlanBox {
    return {
      title,
      details,
      rows: counter ? this.rowsAt(counter) : null,
      inputs: inputs.map((input) => this.boxOf(input)),
    };
  }
}
