import { quoted, TidemarkError } from '@tidemark/base';
import { type Access, postedFormatOf, postedProvider, type SourceRequest, type TextFormat } from '@tidemark/connectors';
import {
  type HostedStatement,
  type Output,
  planStatements,
  type ScriptOptions,
  type SessionState,
  startScript,
  type StreamingQuery,
} from '@tidemark/driver';
import { type Catalog, type Definition, isPosted, isSink } from './catalog.ts';
import type { PostedStreams } from './posted-streams.ts';

/** Plans each definition afresh, with only what it reads, so that one which no longer works leaves the others alone. */
export class Launcher {
  constructor(
    private readonly session: SessionState,
    private readonly streams: PostedStreams,
    private readonly confinement: Access,
    private readonly options: ScriptOptions,
  ) {}

  /** Throws for a wrong definition, and starts nothing. For a stream that takes posts, it gives their format. */
  async check(catalog: Catalog, definition: Definition): Promise<TextFormat | undefined> {
    let format: TextFormat | undefined;
    await this.plan(this.session.newScope(), catalog, definition, (_, request) => {
      format = postedFormatOf(request);
      return postedProvider(request);
    });
    return isPosted(definition) ? format : undefined;
  }

  async start(catalog: Catalog, sink: Definition, name: string): Promise<StreamingQuery> {
    const scope = this.session.newScope();
    const [output] = await this.plan(
      scope,
      catalog,
      sink,
      (stream, request) => this.streams.get(stream)?.providerFor(name, request) ?? postedProvider(request),
    );
    const own = output.sink as NonNullable<Output['sink']>;
    // A table in memory would only grow, and every query's latest results are kept anyway.
    const format = own.format === 'memory' ? 'noop' : own.format;
    const [query] = await startScript(scope, [{ ...output, sink: { ...own, name, format } }], this.options);
    for (const stream of this.streams.all) stream.release(name, true);
    return query;
  }

  private async plan(
    scope: SessionState,
    catalog: Catalog,
    definition: Definition,
    postedSource: (stream: string, request: SourceRequest) => ReturnType<typeof postedProvider>,
  ): Promise<Output[]> {
    const statements = [...catalog.needsOf(definition), definition].flatMap((each): HostedStatement[] => {
      const { statement, sets, isTrusted } = each;
      const makeSource = isPosted(each)
        ? (request: SourceRequest): ReturnType<typeof postedSource> => postedSource(statement.name, request)
        : undefined;
      return [...sets, { ...statement, makeSource }].map((part, i) => ({
        ...part,
        access: isTrusted ? undefined : this.confinement,
        settings: i === 0 ? this.session.settings : undefined,
      }));
    });
    const outputs = await planStatements(scope, statements, { ...this.options, follow: true });
    if (!isSink(definition) || outputs[0].schedule) return outputs;
    throw new TidemarkError(
      'UNSUPPORTED_STREAMING_OPERATION',
      `The sink ${quoted(definition.statement.name)} reads no stream, so there is nothing to keep running. Run it with tidemark run.`,
    );
  }
}
