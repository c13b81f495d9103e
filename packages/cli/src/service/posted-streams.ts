import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import { typeText } from '@tidemark/columnar';
import {
  bodyChecker,
  PostLog,
  postedProvider,
  type SourceProvider,
  type SourceRequest,
  type TextFormat,
} from '@tidemark/connectors';
import type { StreamSummary } from '../monitor/views.ts';
import type { DataFolder } from './data-folder.ts';

/** Stands for a query that has not said yet where it is. */
const UNHEARD = -1;

/** A `CREATE STREAM ... USING http`: its log, and how far each query has read it. */
export class PostedStream {
  format: TextFormat | undefined;
  private check: ReturnType<typeof bodyChecker> | undefined;
  private readonly readers = new Map<string, number>();

  constructor(
    readonly name: string,
    readonly log: PostLog,
    private readonly maxBacklogBytes: number,
    private readonly onFault: (error: Error) => void,
  ) {}

  /** It takes posts only while its definition is stored. */
  define(format: TextFormat | undefined): void {
    [this.format, this.check] = [format, format && bodyChecker(format)];
  }

  post(body: Uint8Array, key: string | undefined): Promise<{ rows: number; isRepeat: boolean }> {
    return this.log.append(body, key, () => {
      if (!this.check) throw new TidemarkError('STREAM_NOT_FOUND', `The stream ${quoted(this.name)} has been removed.`);
      if (this.log.backlogFrom(this.committedBytes) < this.maxBacklogBytes) return this.check(body);
      const cause = this.readers.size > 0 ? 'Its queries are behind, or have failed' : 'No query reads it';
      throw new TidemarkError(
        'BACKLOG_FULL',
        `The backlog of ${quoted(this.name)} has reached --max-backlog, so no row was added. ${cause}. Try again later.`,
      );
    });
  }

  /** Keeps all rows for a query that is about to start, if it names this stream or has read it so far. */
  hold(query: string, isNamed: boolean): void {
    if (isNamed || this.readers.has(query)) this.readers.set(query, UNHEARD);
  }

  /** With `ifUnheard`, only for a query that has started and turned out not to read it. */
  release(query: string, ifUnheard = false): void {
    if (ifUnheard && this.readers.get(query) !== UNHEARD) return;
    if (this.readers.delete(query)) this.trim();
  }

  providerFor(query: string, request: SourceRequest): SourceProvider {
    const onCommit = (bytes: number): void => {
      this.readers.set(query, bytes);
      this.trim();
    };
    return postedProvider(request, { name: this.name.toLowerCase(), log: this.log, onCommit });
  }

  summary(): StreamSummary {
    const { name, log, readers } = this;
    const columns = (this.format?.fields ?? []).map((field) => `${field.name} ${typeText(field.type)}`).join(', ');
    return {
      name,
      columns,
      rows: log.end.rows,
      backlogBytes: log.backlogFrom(this.committedBytes),
      queries: [...readers.keys()],
    };
  }

  /** With no reader, rows wait for the first. */
  private get committedBytes(): number {
    return this.readers.size > 0 ? Math.min(...this.readers.values()) : 0;
  }

  private trim(): void {
    this.log.trim(() => this.committedBytes).catch(this.onFault);
  }
}

export class PostedStreams {
  private readonly byName = new Map<string, PostedStream>();

  constructor(
    private readonly folder: DataFolder,
    private readonly maxBacklogBytes: number,
    private readonly onFault: (error: Error) => void,
  ) {}

  get all(): PostedStream[] {
    return [...this.byName.values()];
  }

  get(name: string): PostedStream | undefined {
    return this.byName.get(name.toLowerCase());
  }

  async open(name: string): Promise<void> {
    if (this.get(name)) return;
    const log = await PostLog.open(this.folder.streamFolder(name));
    this.byName.set(name.toLowerCase(), new PostedStream(name, log, this.maxBacklogBytes, this.onFault));
  }

  find(name: string): PostedStream {
    const stream = this.get(name);
    if (stream?.format) return stream;
    const hint = didYouMean(
      name,
      this.summaries().map((other) => other.name),
    );
    throw new TidemarkError(
      'STREAM_NOT_FOUND',
      `No stream ${quoted(name)} takes posts.${hint} Make one with CREATE STREAM name (columns) USING http.`,
    );
  }

  summaries(): StreamSummary[] {
    return this.all.filter(({ format }) => format).map((stream) => stream.summary());
  }

  async remove(stream: PostedStream): Promise<void> {
    stream.define(undefined);
    this.byName.delete(stream.name.toLowerCase());
    await stream.log.close();
    await this.folder.remove(this.folder.streamFolder(stream.name));
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map(({ log }) => log.close()));
  }
}
