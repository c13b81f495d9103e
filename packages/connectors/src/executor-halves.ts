import { FileReader } from './files/file-reader.ts';
import { BlockReader } from './memory/block-reader.ts';
import { BlockWriter } from './memory/blocks.ts';
import { noopWriter } from './noop/noop-sink.ts';
import type { Writer } from './sink.ts';
import type { HalfSpec, Reader } from './source.ts';

// Each gets the settings that its own driver half made.

const READERS: Readonly<Record<string, (settings: never, wanted: readonly number[]) => Reader>> = {
  blocks: () => new BlockReader(),
  files: (settings, wanted) => new FileReader(settings, wanted),
};

const WRITERS: Readonly<Record<string, (settings: never, batchId: number) => Writer>> = {
  blocks: (settings) => new BlockWriter(settings),
  noop: noopWriter,
};

export function openReader({ connector, settings }: HalfSpec, wanted: readonly number[]): Reader {
  return READERS[connector](settings as never, wanted);
}

export function openWriter({ connector, settings }: HalfSpec, batchId: number): Writer {
  return WRITERS[connector](settings as never, batchId);
}
