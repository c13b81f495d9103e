import type { SourceProgress, StateOperatorProgress, StreamingQueryProgress } from '../streaming/progress.ts';

type Sent = Omit<StreamingQueryProgress, 'stages'>;

const NO_TIME = {
  addBatch: 0,
  commitOffsets: 0,
  getBatch: 0,
  latestOffset: 0,
  queryPlanning: 0,
  triggerExecution: 0,
  walCommit: 0,
};

/** Spark Connect leaves out the totals, and wraps offsets in strings. Undefined for a trigger that ran no batch. */
export function progressOf(json: string, name: string | null): StreamingQueryProgress | undefined {
  const {
    id,
    runId,
    timestamp,
    batchId,
    batchDuration,
    durationMs,
    eventTime = {},
    stateOperators,
    sources: sent,
    sink,
  } = JSON.parse(json) as Sent;
  if (!('addBatch' in durationMs)) return undefined;
  const sources = sent.map((source): SourceProgress => ({
    description: source.description,
    startOffset: offsetOf(source.startOffset),
    endOffset: offsetOf(source.endOffset),
    latestOffset: offsetOf(source.latestOffset),
    numInputRows: source.numInputRows,
    inputRowsPerSecond: finite(source.inputRowsPerSecond),
    processedRowsPerSecond: finite(source.processedRowsPerSecond),
    metrics: source.metrics ?? {},
  }));
  const total = (figure: 'numInputRows' | `${'input' | 'processed'}RowsPerSecond`): number =>
    sources.reduce((sum, source) => sum + source[figure], 0);
  return {
    id,
    runId,
    name,
    timestamp,
    batchId,
    batchDuration,
    numInputRows: total('numInputRows'),
    inputRowsPerSecond: total('inputRowsPerSecond'),
    processedRowsPerSecond: total('processedRowsPerSecond'),
    durationMs: { ...NO_TIME, ...durationMs },
    eventTime,
    stateOperators: stateOperators.map(withoutInternals),
    sources,
    sink: { description: sink.description, numOutputRows: sink.numOutputRows },
    stages: [],
  };
}

function withoutInternals(
  sent: StateOperatorProgress & { snapshotCustomMetricNames?: unknown },
): StateOperatorProgress {
  delete sent.snapshotCustomMetricNames;
  return sent;
}

const finite = (rate: unknown): number => (Number.isFinite(rate) ? (rate as number) : 0);

function offsetOf(sent: unknown): unknown {
  try {
    return typeof sent === 'string' ? JSON.parse(sent) : (sent ?? null);
  } catch {
    return sent;
  }
}
