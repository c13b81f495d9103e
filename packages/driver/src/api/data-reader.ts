import type { Field } from '@tidemark/columnar';
import { TidemarkError } from '@tidemark/base';
import { iterableProvider, type SourceProvider, type SourceRequest } from '@tidemark/connectors';
import { parseSchema } from '@tidemark/planner';
import { scanOf } from '../engine/relations.ts';
import type { SessionState } from '../session-state.ts';
import { SOURCE_FORMATS } from '../source-formats.ts';
import { Configurable, type OptionValue } from './configurable.ts';
import { DataFrame, type Schema } from './data-frame.ts';

type ProviderMaker = (request: SourceRequest) => SourceProvider;

const STREAM_ONLY = ['rate', 'socket', 'http'];

/** The columns of DDL text, such as `'id string, at timestamp'`, or of another frame's schema. */
export function fieldsOf(schema: string | Schema): readonly Field[] {
  if (typeof schema !== 'object' || !Array.isArray(schema?.fields)) return parseSchema(schema as string);
  return parseSchema(
    schema.fields
      .map(({ name, dataType }: Schema['fields'][number]) => `\`${name.replaceAll('`', '``')}\` ${dataType}`)
      .join(', '),
  );
}

/**
 * Says what to read, for `session.read` and `session.readStream`.
 *
 * @example
 * session.readStream.schema('shop string, amount int, at timestamp').option('header', true).csv('orders/')
 */
export class DataReader extends Configurable {
  readonly #session: SessionState;
  readonly #streaming: boolean;
  #fields: readonly Field[] | undefined;

  /** @internal */
  constructor(session: SessionState, streaming: boolean) {
    super();
    this.#session = session;
    this.#streaming = streaming;
  }

  schema(schema: string | Schema): this {
    this.#fields = fieldsOf(schema);
    return this;
  }

  /** Without a format or a schema, files are sampled for them. */
  load(path?: string | URL): DataFrame {
    if (!this.hasFormat && path !== undefined) return this.#frameOf(undefined, path);
    const format = this.givenFormat(
      [...SOURCE_FORMATS.keys()].filter((name) => this.#streaming || !STREAM_ONLY.includes(name)),
    );
    return this.#frameOf(format, path);
  }

  /**
   * Reads any iterable, async iterable or Node stream of objects, no faster than the query takes them. The query ends when that does.
   *
   * @example
   * session.readStream.schema('page string, at timestamp').from(clicks())
   */
  from(rows: AsyncIterable<object> | Iterable<object>): DataFrame {
    if (!this.#streaming)
      throw new TidemarkError(
        'UNSUPPORTED_STREAMING_OPERATION',
        'from() makes a stream. Call it on readStream, or use createDataFrame.',
      );
    return this.#frameOf('iterable', undefined, (request) => iterableProvider(rows, request));
  }

  parquet(path: string | URL, options: Readonly<Record<string, OptionValue>> = {}): DataFrame {
    return this.format('parquet').options(options).load(path);
  }

  csv(path: string | URL, options: Readonly<Record<string, OptionValue>> = {}): DataFrame {
    return this.format('csv').options(options).load(path);
  }

  json(path: string | URL, options: Readonly<Record<string, OptionValue>> = {}): DataFrame {
    return this.format('json').options(options).load(path);
  }

  text(path: string | URL, options: Readonly<Record<string, OptionValue>> = {}): DataFrame {
    return this.format('text').options(options).load(path);
  }

  #frameOf(
    format: string | undefined,
    path: string | URL | undefined,
    makeProvider: ProviderMaker = (request) => this.#session.backend.source(request),
  ): DataFrame {
    const options = this.givenOptions();
    const provider = makeProvider({
      format,
      path: path?.toString(),
      fields: this.#fields,
      options,
      streaming: this.#streaming,
      timeZone: this.#session.settings.timeZone,
    });
    this.#session.listeners.warnSoon(options.warnings(`${format ?? 'file'} source`));
    return new DataFrame(this.#session, scanOf(provider, this.#streaming));
  }
}
