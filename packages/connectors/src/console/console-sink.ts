import { formatTable, TimeZone } from '@tidemark/columnar';
import { blockSink } from '../memory/block-sink.ts';
import { type Block, rowsOf } from '../memory/blocks.ts';
import type { Sink, SinkRequest } from '../sink.ts';

const RULE = '-'.repeat(43);
const DEFAULT_WIDTH = 20;

export function consoleSink({ fields, options, timeZone }: SinkRequest): Sink {
  const maxRows = options.integer('numRows', 0) ?? 20;
  const truncates = options.flag('truncate') ?? true;
  const print = (blocks: Block[], batchId: number): void => {
    const rows = [...rowsOf(blocks, fields, maxRows + 1)];
    const table = formatTable(fields, rows, {
      maxRows,
      truncate: truncates ? DEFAULT_WIDTH : 0,
      zone: TimeZone.of(timeZone),
    });
    console.log(`${RULE}\nBatch: ${batchId}\n${RULE}\n${table}`);
  };
  return blockSink(`ConsoleWriter[numRows=${maxRows}, truncate=${truncates}]`, print, maxRows + 1);
}
