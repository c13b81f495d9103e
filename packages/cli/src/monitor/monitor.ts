import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import type { BatchCopy, Observer } from '@tidemark/driver';
import { Results } from './results.ts';
import { noticeOf, WatchedQuery } from './watched-query.ts';

interface Named {
  readonly name: string | null;
  readonly runId?: string;
}

/** A session's queries as the API shows them. One with a name stays the same query across its runs. */
export class Monitor implements Observer {
  private readonly byKey = new Map<string, WatchedQuery>();

  readonly on: Observer['on'] = {
    progress: (progress) => this.watch(progress).noteBatch(progress),
    warning: ({ name = null, runId, ...warning }) => {
      if (runId !== undefined && warning.code !== 'STREAM_FAILED') this.watch({ name, runId }).noteWarning(warning);
    },
    terminated: (event) => event.exception && (this.watch(event).error = noticeOf(event.exception)),
  };

  /** `copyLimit` is how much of a query's output is kept, in characters. `fileOf` says where, if not in memory alone. */
  constructor(
    readonly copyLimit: number,
    private readonly fileOf?: (name: string) => string,
  ) {}

  /** Leaves out one that has given a warning and then failed to start. */
  get queries(): WatchedQuery[] {
    return [...this.byKey.values()].filter(({ query, phase }) => query ?? phase);
  }

  watch({ name, runId }: Named): WatchedQuery {
    const key = name ?? (runId as string);
    if (!this.byKey.has(key))
      this.byKey.set(key, new WatchedQuery(name, new Results(this.copyLimit, this.fileOf?.(key))));
    return this.byKey.get(key) as WatchedQuery;
  }

  find(nameOrId: string): WatchedQuery {
    const { queries } = this;
    const found =
      queries.findLast(({ name, query }) => name === nameOrId || query?.id === nameOrId) ??
      queries.find(({ name }) => name.toLowerCase() === nameOrId.toLowerCase());
    if (found) return found;
    const hint = didYouMean(
      nameOrId,
      queries.map(({ name }) => name),
    );
    throw new TidemarkError(
      'QUERY_NOT_FOUND',
      `There is no query ${quoted(nameOrId)}.${hint} GET /api/queries lists them.`,
    );
  }

  forget(watched: WatchedQuery): void {
    for (const [key, other] of this.byKey) if (other === watched) this.byKey.delete(key);
  }

  async onCopy(copy: BatchCopy): Promise<void> {
    const { run, results } = this.queries.find(({ query }) => query?.runId === copy.runId) ?? {};
    if (run) await results?.stage(copy, run.id, run.request?.mode === 'complete');
  }
}
