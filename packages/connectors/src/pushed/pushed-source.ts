import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { reasonOf, TidemarkError } from '@tidemark/base';
import type { Demand, Offer, Offsets, Source, SourceContext } from '../source.ts';

export interface PushedRange<Report> {
  readonly run: string;
  readonly sequence: number;
  readonly report?: Report;
}

/**
 * A source that cannot be read again, such as a socket or an iterable. It takes items only while it has room, which holds
 * back whatever makes them. The batch in hand stays in memory until it commits, so only a crash can lose it.
 */
export abstract class PushedSource<Item, Split, Report = unknown> implements Source<
  PushedRange<Report>,
  Split,
  Report
> {
  protected waiting: Item[] = [];
  protected isAtEnd = false;
  private readonly run = randomUUID();
  private sequence = -1;
  private size = 0;
  private failure: Error | undefined;
  private isClosed = false;
  private iterator: AsyncIterator<unknown> | Iterator<unknown> | undefined;
  private makeRoom: (() => void) | undefined;

  constructor(
    private readonly name: string,
    private readonly capacity: number,
    private readonly context: SourceContext,
  ) {}

  /** Checks what the input gave. */
  protected abstract itemOf(value: unknown): Item;
  protected abstract sizeOf(item: Item): number;
  /** Makes the next batch of the waiting items, and says whether there is one. It must take all of them, or none. */
  protected abstract takeBatch(items: readonly Item[]): boolean;
  protected abstract splitsOfBatch(wanted: readonly number[]): Iterable<Split>;
  protected abstract batchCommitted(report: Report | undefined): void;
  abstract start(): Promise<void> | void;

  get ended(): boolean {
    return this.isAtEnd && this.waiting.length === 0;
  }

  async next({ thorough }: Demand): Promise<Offer<PushedRange<Report>> | undefined> {
    // What is ready now may still be on its way through a stream's own queue.
    for (let before = -1; thorough && before !== this.size && this.size < this.capacity; await setImmediate())
      before = this.size;
    const [items, wasFull] = [this.waiting, this.size >= this.capacity];
    [this.waiting, this.size] = [[], 0];
    this.makeRoom?.();
    if (this.takeBatch(items))
      return { range: { run: this.run, sequence: this.sequence + 1 }, hasMore: wasFull || this.failure !== undefined };
    // What came before a failure has been committed by now.
    if (this.failure) throw this.failure;
    return undefined;
  }

  splits({ run }: PushedRange<Report>, wanted: readonly number[]): Iterable<Split> {
    if (run === this.run) return this.splitsOfBatch(wanted);
    this.context.warn({
      code: 'ROWS_LOST',
      message: `An earlier run ended in the middle of a batch from ${this.name}, which cannot be read again. That batch's rows are lost.`,
    });
    return [];
  }

  settle(range: PushedRange<Report>, [report]: readonly Report[]): PushedRange<Report> {
    return { ...range, report };
  }

  advance({ run, sequence, report }: PushedRange<Report>): void {
    this.sequence = sequence;
    if (run === this.run) this.batchCommitted(report);
  }

  position(): number | null {
    return this.sequence < 0 ? null : this.sequence;
  }

  restore(position: unknown): void {
    this.sequence = position as number;
  }

  offsets(): Offsets {
    return { committed: this.position(), latest: null };
  }

  close(): void {
    this.isClosed = true;
    this.makeRoom?.();
    // An iterator that is waiting for its next item would keep this waiting too.
    Promise.resolve(this.iterator?.return?.()).catch(() => undefined);
  }

  protected pull(input: AsyncIterable<unknown> | Iterable<unknown>): void {
    const iterator = (this.iterator =
      Symbol.asyncIterator in input ? input[Symbol.asyncIterator]() : input[Symbol.iterator]());
    const pump = async (): Promise<void> => {
      for (let step = await iterator.next(); !step.done && !this.isClosed; step = await iterator.next()) {
        const item = this.itemOf(step.value);
        this.waiting.push(item);
        this.size += this.sizeOf(item);
        if (this.waiting.length === 1) this.context.wake();
        if (this.size >= this.capacity) await new Promise<void>((resolve) => (this.makeRoom = resolve));
        if (this.isClosed) return;
      }
      this.isAtEnd = true;
    };
    const fail = (error: unknown): void => {
      this.failure =
        error instanceof TidemarkError
          ? error
          : new TidemarkError('SOURCE_FAILED', `Reading from ${this.name} failed: ${reasonOf(error)}`, {
              cause: error,
            });
    };
    void pump().catch(fail).then(this.context.wake);
  }
}
