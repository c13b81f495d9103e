import { FileReader } from './files/file-reader.ts';
import { FileWriter } from './file-sink/file-writer.ts';
import { KafkaCommitter } from './kafka/kafka-committer.ts';
import { KafkaReader } from './kafka/kafka-reader.ts';
import { postedReader } from './posted/posted-reader.ts';
import { byteStreamReader } from './pushed/byte-stream.ts';
import { rateReader } from './rate/rate-source.ts';
import { BlockReader } from './memory/block-reader.ts';
import { BlockWriter } from './memory/blocks.ts';
import { noopWriter } from './noop/noop-sink.ts';
import type { Committer, Writer } from './sink.ts';
import type { HalfSpec, Reader } from './source.ts';

// Each gets the settings that its own driver half made.

const READERS: Readonly<Record<string, (settings: never, wanted: readonly number[]) => Reader>> = {
  blocks: () => new BlockReader(),
  bytes: byteStreamReader,
  files: (settings, wanted) => new FileReader(settings, wanted),
  kafka: (settings, wanted) => new KafkaReader(settings, wanted),
  posted: postedReader,
  rate: (_, wanted) => rateReader(wanted),
};

const WRITERS: Readonly<Record<string, (settings: never, queryId: string) => Writer>> = {
  blocks: (settings) => new BlockWriter(settings),
  files: (settings, queryId) => new FileWriter(settings, queryId),
  noop: noopWriter,
};

const COMMITTERS: Readonly<Record<string, (settings: never) => Committer>> = {
  kafka: (settings) => new KafkaCommitter(settings),
};

export function openReader({ connector, settings }: HalfSpec, wanted: readonly number[]): Reader {
  return READERS[connector](settings as never, wanted);
}

export function openWriter({ connector, settings }: HalfSpec, queryId: string): Writer {
  return WRITERS[connector](settings as never, queryId);
}

export function openCommitter({ connector, settings }: HalfSpec): Committer {
  return COMMITTERS[connector](settings as never);
}
