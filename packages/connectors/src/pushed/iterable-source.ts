import { TidemarkError } from '@tidemark/base';
import { type Field, TimeZone, type Value } from '@tidemark/columnar';
import { type BlockSplit, blockSplits } from '../memory/block-reader.ts';
import type { Block } from '../memory/blocks.ts';
import { blocksOfRows, rowOfObject } from '../memory/objects.ts';
import type { SourceContext, SourceProvider, SourceRequest } from '../source.ts';
import { PushedSource } from './pushed-source.ts';

export type Rows = AsyncIterable<object> | Iterable<object>;

/** Rows are checked on the program's own thread, so a batch is kept small enough not to hold that up. */
const DEFAULT_MAX_ROWS = 10_000;

export function iterableProvider(rows: Rows, { fields, options, timeZone }: SourceRequest): SourceProvider {
  if (!fields)
    throw new TidemarkError(
      'UNABLE_TO_INFER_SCHEMA',
      "from() needs a schema. Give one first, as in .schema('id string, at timestamp').",
    );
  if (typeof rows !== 'object' || rows === null || !(Symbol.asyncIterator in rows || Symbol.iterator in rows)) {
    throw new TidemarkError(
      'NOT_ITERABLE',
      'from() takes an iterable, an async iterable or a Node stream of objects. For a generator function, pass what calling it gives.',
    );
  }
  const maxRows = options.integer('maxRowsPerTrigger', 1) ?? DEFAULT_MAX_ROWS;
  let isTaken = false;
  const take = (): Rows => {
    if (isTaken && !Array.isArray(rows))
      throw new TidemarkError(
        'SOURCE_ALREADY_READ',
        'This iterable has been given to a query already, and can be read only once. Call from() with a new one.',
      );
    isTaken = true;
    return rows;
  };
  return {
    description: 'IterableSource',
    fields,
    reader: { connector: 'blocks' },
    open: (context) => new IterableSource(take, fields, TimeZone.of(timeZone), maxRows, context),
  };
}

class IterableSource extends PushedSource<readonly Value[], BlockSplit> {
  private blocks: Block[] = [];
  private rowsPulled = 0;
  private firstRow = 0;

  constructor(
    private readonly take: () => Rows,
    private readonly fields: readonly Field[],
    private readonly zone: TimeZone,
    maxRows: number,
    context: SourceContext,
  ) {
    super('the iterable', maxRows, context);
  }

  start(): void {
    this.pull(this.take());
  }

  protected itemOf(value: unknown): readonly Value[] {
    return rowOfObject(value, this.rowsPulled++, this.fields, this.zone);
  }

  protected sizeOf(): number {
    return 1;
  }

  protected takeBatch(rows: readonly (readonly Value[])[]): boolean {
    this.blocks = blocksOfRows(rows, this.fields);
    return rows.length > 0;
  }

  protected splitsOfBatch(wanted: readonly number[]): Iterable<BlockSplit> {
    return blockSplits(this.blocks, wanted, this.firstRow);
  }

  protected batchCommitted(): void {
    for (const block of this.blocks.splice(0)) this.firstRow += block.length;
  }
}
