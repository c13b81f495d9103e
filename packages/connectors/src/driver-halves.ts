import { consoleSink } from './console/console-sink.ts';
import { fileProvider } from './files/file-provider.ts';
import { noopSink } from './noop/noop-sink.ts';
import type { Sink, SinkRequest } from './sink.ts';
import type { SourceProvider, SourceRequest } from './source.ts';

/** By the name that `format(...)` takes. */
export const SOURCES = new Map<string, (request: SourceRequest) => SourceProvider>([
  ['csv', fileProvider],
  ['json', fileProvider],
  ['text', fileProvider],
]);

export const SINKS = new Map<string, (request: SinkRequest) => Sink>([
  ['console', consoleSink],
  ['noop', noopSink],
]);
