import { didYouMean, quoted } from '@tidemark/base';
import { TimeZone } from '@tidemark/columnar';
import { blocksOfObjects, MemoryTable } from '@tidemark/connectors';
import { operations, parseQuery, planQuery } from '@tidemark/planner';
import { LocalBackend } from '../engine/local-backend.ts';
import { scanOf } from '../engine/relations.ts';
import { RemoteBackend } from '../remote/remote-backend.ts';
import { catalogOf, parametersOf, type SqlParameters, viewOf } from '../script/catalog.ts';
import { planScript, type ScriptOptions } from '../script/plan-script.ts';
import { startScript } from '../script/start-script.ts';
import { SessionState } from '../session-state.ts';
import { countOf, defaultExecutors, defaultSettings, invalidSetting, withSetting } from '../settings.ts';
import { Listeners } from '../streaming/events.ts';
import { checkedName } from './column.ts';
import { DataFrame, type Schema } from './data-frame.ts';
import { DataReader, fieldsOf } from './data-reader.ts';
import { MemoryStream } from './memory-stream.ts';
import { RuntimeConfig } from './runtime-config.ts';
import type { StreamingQuery } from './streaming-query.ts';
import { managerOf, type StreamingQueryManager } from './streaming-query-manager.ts';
import { callerOf, specOf, type UdfSource, type UserDefinedFunction } from './udf.ts';

export interface SessionOptions {
  /** Worker threads. By default, one for each core. */
  readonly executors?: number;
  /** The partitions that state is spread over. By default, one for each executor. It can change between runs. */
  readonly numShufflePartitions?: number;
  /** Such as `'Europe/Berlin'`. By default, the system's. */
  readonly timeZone?: string;
  /** Whether a bad cast or an overflow is an error. By default it is, as in Spark 4. */
  readonly ansi?: boolean;
  /** Such as `'256m'`. By default, a quarter of the memory that the process may use. */
  readonly stateMemory?: string;
  /** Such as `'sc://host:15002'`. The session's frames and queries then run on that Spark Connect server. */
  readonly remote?: string;
}

const SETTING_OPTIONS = {
  numShufflePartitions: 'partitions',
  timeZone: 'timeZone',
  ansi: 'ansi',
  stateMemory: 'stateMemory',
} as const;
const MAX_EXECUTORS = 1024;

/**
 * The way in. Threads start on first use, and a session with no active query does not keep the process alive.
 *
 * @example
 * const session = createSession({ timeZone: 'UTC' });
 */
export function createSession(options: SessionOptions = {}): Session {
  const executors = countOf(String(options.executors ?? defaultExecutors()), MAX_EXECUTORS);
  if (executors === undefined)
    throw invalidSetting('executors', options.executors, `a whole number from 1 to ${MAX_EXECUTORS}`);
  let settings = defaultSettings(executors, options.timeZone);
  for (const [option, name] of Object.entries(SETTING_OPTIONS)) {
    const value = options[option as keyof typeof SETTING_OPTIONS];
    if (value !== undefined) settings = withSetting(settings, name, value, option);
  }
  const listeners = new Listeners();
  const backend =
    options.remote === undefined
      ? new LocalBackend(executors, listeners)
      : new RemoteBackend(options.remote, listeners);
  const state = new SessionState(backend, listeners, settings);
  const known = ['executors', 'remote', ...Object.keys(SETTING_OPTIONS)];
  const unknown = Object.keys(options).filter((option) => !known.includes(option));
  state.listeners.warnSoon(
    unknown.map((option) => ({
      code: 'UNKNOWN_OPTION',
      message: `createSession has no option ${quoted(option)}, so it is ignored.${didYouMean(option, known)}`,
    })),
  );
  return new Session(state);
}

export class Session {
  readonly conf: RuntimeConfig;
  readonly streams: StreamingQueryManager;
  readonly udf: {
    /** Lets SQL text call a function by name. It takes what `udf` takes, or what that returns. */
    register(name: string, source: UdfSource, returnType?: string): UserDefinedFunction;
  };
  readonly #state: SessionState;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
    this.conf = new RuntimeConfig(state);
    this.streams = managerOf(state);
    this.udf = {
      register: (name, source, returnType) => {
        const spec = { ...specOf(source, returnType), name: checkedName(name) };
        state.userFunctions.set(name.toLowerCase(), spec);
        return callerOf(spec);
      },
    };
  }

  /** As `;session_id=` in a remote URL, it leads a later client to this session's queries. */
  get sessionId(): string {
    return this.#state.backend.sessionId;
  }

  get read(): DataReader {
    return new DataReader(this.#state, false);
  }

  get readStream(): DataReader {
    return new DataReader(this.#state, true);
  }

  /**
   * @example
   * session.createDataFrame([{ shop: 'a', amount: 3 }], 'shop string, amount int')
   */
  createDataFrame(rows: readonly object[], schema: string | Schema): DataFrame {
    const fields = fieldsOf(schema);
    const blocks = blocksOfObjects(rows, fields, TimeZone.of(this.#state.settings.timeZone));
    return new DataFrame(this.#state, scanOf(new MemoryTable('LocalRelation', fields, blocks), false));
  }

  memoryStream(schema: string | Schema): MemoryStream {
    return new MemoryStream(this.#state, fieldsOf(schema));
  }

  /** A temporary view, or the table of a memory sink. */
  table(name: string): DataFrame {
    return new DataFrame(this.#state, operations.alias(viewOf(this.#state, checkedName(name)), name));
  }

  /**
   * A SELECT over temporary views and quoted paths. An object gives the values of `:name`, and an array those of `?`.
   *
   * @example
   * session.sql('SELECT shop, sum(amount) FROM orders WHERE amount > :least GROUP BY shop', { least: 10 })
   */
  sql(text: string, parameters?: SqlParameters): DataFrame {
    return new DataFrame(this.#state, planQuery(parseQuery(text, parametersOf(parameters)), catalogOf(this.#state)));
  }

  /** Checks a whole script, then starts a query for each CREATE SINK and each SELECT on a stream, and resolves to those. */
  async runScript(text: string, options: ScriptOptions = {}): Promise<StreamingQuery[]> {
    return startScript(this.#state, await planScript(this.#state, text, options), options);
  }

  /** @internal */
  static stateOf(session: Session): SessionState {
    return session.#state;
  }

  /** Stops the session's queries and threads. It resolves even if a query has failed. With `detach`, those on a cluster run on. */
  stop({ detach = false }: { readonly detach?: boolean } = {}): Promise<void> {
    return this.#state.stop(detach ? 'detach' : 'now');
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}
