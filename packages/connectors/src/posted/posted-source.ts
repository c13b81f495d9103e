// The format `http`: rows that are posted to `tidemark serve`.
import { TidemarkError } from '@tidemark/base';
import { refuseEncoding } from '../formats/encoding.ts';
import { type TextFormat, textFormatOf } from '../formats/text-format.ts';
import type { PostedSettings, PostSplit } from './posted-reader.ts';
import type { Offer, Offsets, Source, SourceContext, SourceProvider, SourceRequest } from '../source.ts';
import type { PostLog } from './post-log.ts';
import { type Position } from './segment.ts';

/** One query's way to a stream. */
export interface Subscription {
  readonly name: string;
  readonly log: PostLog;
  /** Hears up to which byte the query has committed. */
  onCommit(bytes: number): void;
}

interface PostRange {
  readonly from: Position;
  readonly to: Position;
}

export function postedFormatOf({ fields, options, timeZone, streaming }: SourceRequest): TextFormat {
  if (!fields || !streaming)
    throw new TidemarkError(
      'UNABLE_TO_INFER_SCHEMA',
      'The http format is a stream with columns, as in CREATE STREAM clicks (page string, at timestamp) USING http.',
    );
  const format = textFormatOf('json', fields, options, timeZone);
  refuseEncoding(format, 'HTTP');
  // Read this way, bodies of any layout can follow one another.
  return { ...format, spansLines: true };
}

/** Without a subscription it can be planned, and not read. */
export function postedProvider(request: SourceRequest, subscription?: Subscription): SourceProvider {
  const settings: PostedSettings = { name: subscription?.name, format: postedFormatOf(request) };
  return {
    description: subscription ? `HttpStream[${subscription.name}]` : 'HttpStream',
    fields: settings.format.fields,
    parses: true,
    reader: { connector: 'posted', settings },
    open(context) {
      if (subscription) return new PostedSource(subscription, context);
      throw new TidemarkError(
        'UNSUPPORTED_FEATURE.HTTP_SOURCE',
        'Only a server can take posts. Run the script with tidemark serve.',
      );
    },
  };
}

class PostedSource implements Source<PostRange, PostSplit> {
  private committedAt: Position | undefined;
  private readonly wake = (): void => this.context.wake();
  /** For a query that ends. */
  private readonly end: Position | undefined;

  constructor(
    private readonly subscription: Subscription,
    private readonly context: SourceContext,
  ) {
    subscription.log.wakers.add(this.wake);
    if (context.bounded) this.end = subscription.log.end;
  }

  start(): void {
    const { name, log } = this.subscription;
    const { bytes, rows } = (this.committedAt ??= log.start);
    if (bytes > log.end.bytes) throw this.notOurs();
    const message = `${log.start.rows - rows} rows of the stream ${name} were removed while this query was stopped, once the others had read them.`;
    if (rows < log.start.rows) this.context.warn({ code: 'ROWS_LOST', message });
    this.committed();
  }

  next(): Promise<Offer<PostRange> | undefined> {
    const [from, to] = [this.committedAt as Position, this.end ?? this.subscription.log.end];
    return Promise.resolve(to.bytes > from.bytes ? { range: { from, to }, hasMore: false } : undefined);
  }

  splits({ from, to }: PostRange): PostSplit[] {
    return this.subscription.log.segments
      .filter(({ start, end }) => end.bytes > from.bytes && start.bytes < to.bytes)
      .map(({ file, start, end }) => ({
        file,
        from: from.bytes - start.bytes,
        to: Math.min(to.bytes, end.bytes) - start.bytes,
      }));
  }

  advance({ to }: PostRange): void {
    this.committedAt = to;
  }

  committed(): void {
    this.subscription.onCommit((this.committedAt as Position).bytes);
  }

  position(): (Position & { readonly id: string }) | null {
    return this.committedAt ? { ...this.committedAt, id: this.subscription.log.id } : null;
  }

  restore(position: unknown): void {
    const { id, ...committedAt } = position as Position & { readonly id: string };
    if (id !== this.subscription.log.id) throw this.notOurs();
    this.committedAt = committedAt;
  }

  offsets(): Offsets {
    const [committed, latest] = [this.committedAt?.rows ?? 0, this.subscription.log.end.rows];
    return { committed, latest, metrics: { numRowsOutstanding: String(latest - committed) } };
  }

  close(): void {
    this.subscription.log.wakers.delete(this.wake);
  }

  private notOurs(): TidemarkError {
    return new TidemarkError(
      'STREAMING_CHECKPOINT_SOURCES_CHANGED',
      `The query has read rows that the stream ${this.subscription.name} does not have: its folder was replaced or cut short. Restore the whole data folder, or delete the query with ?purge=true.`,
    );
  }
}
