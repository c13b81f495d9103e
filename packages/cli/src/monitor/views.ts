// What the API says of queries and streams. The page reads the same types, so this file imports nothing.

export type QueryState = 'starting' | 'running' | 'restarting' | 'failed' | 'finished' | 'stopped';

export interface Notice {
  readonly code: string;
  readonly message: string;
}

/** Since the process began to watch the query. */
export interface Totals {
  batches: number;
  inputRows: number;
  outputRows: number;
  lateRows: number;
  badRecords: number;
  malformedRecords: number;
}

export interface QuerySummary {
  /** For a query that has none, its id. */
  readonly name: string;
  readonly id: string | null;
  readonly runId: string | null;
  readonly state: QueryState;
  readonly isActive: boolean;
  readonly status: { readonly message: string } | null;
  readonly outputMode: string | null;
  /** The last failure, until a batch has committed since. */
  readonly error: Notice | null;
  readonly restarts: number;
  /** Over the last minute. */
  readonly inputRowsPerSecond: number;
  readonly watermark: string | null;
  readonly stateRows: number;
  readonly stateBytes: number;
  readonly totals: Totals;
}

/** The batches that ended in one second. */
export interface Point {
  readonly atMs: number;
  batches: number;
  inputRows: number;
  lateRows: number;
  /** Summed over the batches: planning, each stage, and committing. */
  readonly durationsMs: Record<string, number>;
  watermarkMs: number | null;
  eventTimeMs: number | null;
  stateRows: number;
  stateBytes: number;
}

export interface PlanBox {
  readonly title: string;
  readonly details: readonly string[];
  /** The rows that have left it. */
  readonly rows: number | null;
  readonly inputs: readonly PlanBox[];
}

export interface QueryDetail extends QuerySummary {
  readonly plan: string | null;
  readonly planTree: PlanBox | null;
  readonly lastProgress: object | null;
  readonly warnings: readonly Notice[];
  /** Why there is no output, where that can be told. */
  readonly hints: readonly Notice[];
  /** For each stateful step, from the end of the plan. */
  readonly operators: readonly { readonly name: string; readonly groupsByPartition: readonly number[] }[];
  readonly history: readonly Point[];
}

export interface StreamSummary {
  readonly name: string;
  readonly columns: string;
  /** All that have ever been posted. */
  readonly rows: number;
  readonly backlogBytes: number;
  readonly queries: readonly string[];
}
