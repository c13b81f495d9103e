import { slicesOf, toScratch, VECTOR_ROWS, withScratch } from '@tidemark/columnar';
import type { Reader, Reading } from '../source.ts';
import { batchOf, type Block, BLOCK_ROWS } from './blocks.ts';

export interface BlockSplit {
  readonly firstRow: number;
  readonly blocks: readonly Block[];
}

/** The driver's thread copies a split to send it, and must not be held for long. */
const SPLIT_BYTES = 1 << 20;

export function* blockSplits(blocks: readonly Block[], wanted: readonly number[], firstRow = 0): Generator<BlockSplit> {
  let group: Block[] = [];
  let [rows, bytes] = [0, 0];
  for (const [i, { length, columns }] of blocks.entries()) {
    group.push({ length, columns: wanted.map((column) => columns[column]) });
    rows += length;
    for (const column of wanted) bytes += columns[column].length;
    if (rows < BLOCK_ROWS && bytes < SPLIT_BYTES && i < blocks.length - 1) continue;
    yield { firstRow, blocks: group };
    [firstRow, group, rows, bytes] = [firstRow + rows, [], 0, 0];
  }
}

export class BlockReader implements Reader<BlockSplit> {
  read({ firstRow, blocks }: BlockSplit, reading: Reading): void {
    let first = firstRow;
    for (const block of blocks) {
      withScratch(() => {
        for (const batch of slicesOf(batchOf(block, toScratch), VECTOR_ROWS)) {
          withScratch(() => reading.push(batch, { placeOf: (row) => `row ${first + row} of the rows in memory` }));
          first += batch.length;
        }
      });
    }
  }
}
