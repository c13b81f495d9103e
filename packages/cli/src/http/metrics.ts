import type { StreamingQueryProgress } from '@tidemark/driver';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { sumOf } from '../monitor/history.ts';
import type { Monitor } from '../monitor/monitor.ts';
import type { QuerySummary, StreamSummary } from '../monitor/views.ts';

/** A figure that a query does not have is left out. */
type QueryFigure = (summary: QuerySummary, progress: StreamingQueryProgress | null) => number | undefined;

const secondsSince = (iso: string | null | undefined): number | undefined =>
  iso && Date.parse(iso) > 0 ? (Date.now() - Date.parse(iso)) / 1000 : undefined;

const QUERY_FIGURES: Readonly<Record<string, readonly [help: string, QueryFigure]>> = {
  query_up: ['1 while the query runs, and 0 while it does not.', ({ isActive }) => Number(isActive)],
  query_restarts_total: ['Restarts after a failure.', ({ restarts }) => restarts],
  batches_total: ['Batches committed.', ({ totals }) => totals.batches],
  input_rows_total: ['Rows read.', ({ totals }) => totals.inputRows],
  output_rows_total: ['Rows given to the sink.', ({ totals }) => totals.outputRows],
  late_rows_total: ['Rows that the watermark dropped.', ({ totals }) => totals.lateRows],
  bad_records_total: ['Records set aside as bad.', ({ totals }) => totals.badRecords],
  malformed_records_total: ['Records that broke their format.', ({ totals }) => totals.malformedRecords],
  input_rows_per_second: ['Rows read, over the last minute.', (summary) => summary.inputRowsPerSecond],
  processed_rows_per_second: [
    "The last batch's rows, over its duration.",
    (_, progress) => progress?.processedRowsPerSecond,
  ],
  last_batch_age_seconds: ['Time since the last batch began.', (_, progress) => secondsSince(progress?.timestamp)],
  watermark_lag_seconds: ['The clock, less the watermark.', ({ watermark }) => secondsSince(watermark)],
  state_rows: ['Open groups and remembered keys.', ({ stateRows }) => stateRows],
  state_bytes: ['Memory that the state takes.', ({ stateBytes }) => stateBytes],
  state_spilled_rows: [
    'Groups that are on the disk only.',
    (_, progress) => sumOf(progress?.stateOperators ?? [], ({ customMetrics }) => customMetrics.numRowsSpilled ?? 0),
  ],
};

const STREAM_FIGURES: Readonly<Record<string, readonly [help: string, (stream: StreamSummary) => number]>> = {
  stream_rows_total: ['Rows posted and on the disk.', ({ rows }) => rows],
  stream_backlog_bytes: ['What the slowest query has yet to commit.', ({ backlogBytes }) => backlogBytes],
};

const LAG_UNITS = { maxOffsetsBehindLatest: 'offsets', numFilesOutstanding: 'files', numRowsOutstanding: 'rows' };

type Sample = readonly [labels: Record<string, string>, value: number | undefined];

/** Prometheus's view. Most figures are read from the monitor when it asks. */
export class Metrics {
  readonly registry = new Registry();
  readonly batchSeconds = new Histogram({
    name: 'tidemark_batch_duration_seconds',
    help: 'From the search for input to the commit.',
    labelNames: ['query'],
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60],
    registers: [this.registry],
  });
  readonly requests = new Counter({
    name: 'tidemark_http_requests_total',
    help: 'Requests answered.',
    labelNames: ['method', 'route', 'status'],
    registers: [this.registry],
  });

  constructor(monitor: Monitor, streams: () => readonly StreamSummary[]) {
    const queries = (): Monitor['queries'] => monitor.queries.filter(({ state }) => state !== 'stopped');
    for (const [name, [help, figure]] of Object.entries(QUERY_FIGURES))
      this.add(name, help, ['query'], () =>
        queries().map((watched) => [{ query: watched.name }, figure(watched.summary(), watched.lastProgress)]),
      );
    for (const [name, [help, figure]] of Object.entries(STREAM_FIGURES))
      this.add(name, help, ['stream'], () => streams().map((stream) => [{ stream: stream.name }, figure(stream)]));
    this.add('source_lag', 'What a source had left after the last batch.', ['query', 'source', 'unit'], () =>
      queries().flatMap(({ name: query, lastProgress }) =>
        (lastProgress?.sources ?? []).flatMap(({ description: source, metrics }) =>
          Object.entries(LAG_UNITS).map(([key, unit]): Sample => [
            { query, source, unit },
            key in metrics ? Number(metrics[key]) : undefined,
          ]),
        ),
      ),
    );
    this.add('resident_memory_bytes', 'Memory of the process, with the mapped pages of its state.', [], () => [
      [{}, process.memoryUsage.rss()],
    ]);
  }

  private add(name: string, help: string, labelNames: readonly string[], samples: () => readonly Sample[]): void {
    const collect = (): void => {
      metric.reset();
      for (const [labels, value] of samples()) if (value !== undefined) metric.inc(labels, value);
    };
    const settings = { name: `tidemark_${name}`, help, labelNames, registers: [this.registry], collect };
    const metric: Pick<Counter, 'inc' | 'reset'> = name.endsWith('_total')
      ? new Counter(settings)
      : new Gauge(settings);
  }
}
