import type { Sink } from '../sink.ts';
import type { Block } from './blocks.ts';

/** A sink that brings each batch to the driver, for `foreachBatch`, a memory table or the console. */
export function blockSink(
  description: string,
  take: (blocks: Block[], batchId: number) => Promise<void> | void,
  limit = Infinity,
): Sink<Block[]> {
  return {
    description,
    writer: { connector: 'blocks', settings: { limit } },
    commit: (batchId, parts) => take(parts.flat(), batchId),
  };
}
