import { randomUUID } from 'node:crypto';
import type { Field } from '@tidemark/columnar';
import type { Offer, Offsets, Source, SourceContext, SourceProvider } from '../source.ts';
import { type BlockSplit, blockSplits } from './block-reader.ts';
import type { Block } from './blocks.ts';

/** Blocks `from` up to `to` of one table. */
interface BlockRange {
  readonly table: string;
  readonly from: number;
  readonly to: number;
}

/** Rows in memory, read as a table or as a stream. It keeps them all, so that any query can start from the first. */
export class MemoryTable implements SourceProvider {
  readonly reader = { connector: 'blocks' };
  private readonly id = randomUUID();
  private readonly wakers = new Set<() => void>();
  blocks: Block[] = [];
  /** The number of rows before each block, and then of all. */
  private rowsBefore = [0];

  constructor(
    readonly description: string,
    readonly fields: readonly Field[],
    blocks: readonly Block[] = [],
  ) {
    this.append(blocks);
  }

  append(blocks: readonly Block[]): void {
    for (const block of blocks) {
      this.rowsBefore.push(this.rowsBefore[this.blocks.length] + block.length);
      this.blocks.push(block);
    }
    for (const wake of this.wakers) wake();
  }

  /** Readers that have started keep the earlier rows. */
  replace(blocks: readonly Block[]): void {
    [this.blocks, this.rowsBefore] = [[], [0]];
    this.append(blocks);
  }

  open({ bounded, wake, warn }: SourceContext): Source<BlockRange, BlockSplit> {
    const { id, blocks, rowsBefore } = this;
    const end = bounded ? blocks.length : Infinity;
    let taken = 0;
    // A checkpoint can outlive the process, and so the rows that its offsets count.
    const advance = (range: BlockRange): void => void (taken = range.table === id ? range.to : 0);
    const onAppend = (): void => wake();
    if (!bounded) this.wakers.add(onAppend);
    return {
      next: (): Promise<Offer<BlockRange> | undefined> => {
        const to = Math.min(blocks.length, end);
        return Promise.resolve(to > taken ? { range: { table: id, from: taken, to }, hasMore: false } : undefined);
      },
      splits: ({ table, from, to }, wanted): Iterable<BlockSplit> => {
        if (table === id) return blockSplits(blocks.slice(from, to), wanted, rowsBefore[from]);
        warn({
          code: 'ROWS_LOST',
          message:
            'The checkpoint has an unfinished batch of rows that were in the memory of an earlier run. Add them again.',
        });
        return [];
      },
      advance,
      position: (): BlockRange | null => (taken > 0 ? { table: id, from: 0, to: taken } : null),
      restore: (position) => advance(position as BlockRange),
      offsets: (): Offsets => ({
        committed: taken > 0 ? taken - 1 : null,
        latest: blocks.length > 0 ? blocks.length - 1 : null,
      }),
      close: () => void this.wakers.delete(onAppend),
    };
  }
}
