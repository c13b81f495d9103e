import { consoleSink } from './console/console-sink.ts';
import { fileProvider } from './files/file-provider.ts';
import { fileSink } from './file-sink/file-sink.ts';
import { kafkaProvider } from './kafka/kafka-provider.ts';
import { kafkaSink } from './kafka/kafka-sink.ts';
import { postedProvider } from './posted/posted-source.ts';
import { socketProvider } from './pushed/socket-source.ts';
import { rateProvider } from './rate/rate-source.ts';
import { noopSink } from './noop/noop-sink.ts';
import type { Sink, SinkRequest } from './sink.ts';
import type { SourceProvider, SourceRequest } from './source.ts';

/** By the name that `format(...)` takes. */
export const SOURCES = new Map<string, (request: SourceRequest) => SourceProvider>([
  ['csv', fileProvider],
  ['json', fileProvider],
  ['text', fileProvider],
  ['parquet', fileProvider],
  ['kafka', kafkaProvider],
  ['http', postedProvider],
  ['rate', rateProvider],
  ['socket', socketProvider],
]);

export const SINKS = new Map<string, (request: SinkRequest) => Sink>([
  ['console', consoleSink],
  ['noop', noopSink],
  ['csv', fileSink],
  ['json', fileSink],
  ['text', fileSink],
  ['parquet', fileSink],
  ['kafka', kafkaSink],
]);
