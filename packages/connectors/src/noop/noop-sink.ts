import type { Sink, Writer } from '../sink.ts';

/** Computes every row and keeps none, for benchmarks. */
export function noopSink(): Sink {
  return { description: 'NoopSink', writer: { connector: 'noop' }, commit: () => undefined };
}

export function noopWriter(): Writer {
  return { write: () => undefined, finish: () => ({ part: null }) };
}
