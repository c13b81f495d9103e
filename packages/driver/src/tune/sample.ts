import type { Source, SourceProvider } from '@tidemark/connectors';
import { FIRST_CONTACT_MS, retryFor } from '../engine/retry.ts';

/** For files, about 130 MB. */
const SAMPLE_SPLITS = 32;

type SplitRun = readonly [from: number, to: number];

/** The first splits of a stream, which can be read again and again by its own reader. The stream itself never moves on. */
export class Sample {
  private constructor(
    private readonly provider: SourceProvider,
    private readonly source: Source,
    private readonly range: unknown,
    readonly splitCount: number,
  ) {}

  static async of(provider: SourceProvider): Promise<Sample> {
    const source = provider.open({ bounded: true, wake: () => undefined, warn: () => undefined });
    try {
      await retryFor(FIRST_CONTACT_MS)(() => source.start?.());
      const offer = await source.next({ unlimited: true, thorough: true });
      return new Sample(
        provider,
        source,
        offer?.range,
        offer ? firstOf(source.splits(offer.range, []), SAMPLE_SPLITS).length : 0,
      );
    } catch (error) {
      await source.close?.();
      throw error;
    }
  }

  /** A stream of the sample, in about this many batches. */
  inBatches(batchCount: number): SourceProvider {
    const { source, range, splitCount } = this;
    const open = (): Source<SplitRun> => {
      let taken = 0;
      return {
        next: () => {
          const to = Math.min(splitCount, taken + Math.ceil(splitCount / batchCount));
          return Promise.resolve(to > taken ? { range: [taken, to], hasMore: to < splitCount } : undefined);
        },
        splits: ([from, to], wanted) => firstOf(source.splits(range, wanted), to).slice(from),
        correct: source.correct?.bind(source),
        advance: ([, to]) => void (taken = to),
        position: () => null,
        restore: () => undefined,
        offsets: () => ({ committed: taken, latest: splitCount }),
      };
    };
    return { ...this.provider, open };
  }

  async close(): Promise<void> {
    await this.source.close?.();
  }
}

function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) >= count) break;
  return first;
}
