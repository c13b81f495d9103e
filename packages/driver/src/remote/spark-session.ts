import { TidemarkError, Turns } from '@tidemark/base';
import type { Field } from '@tidemark/columnar';
import type { Block } from '@tidemark/connectors';
import { dialectsIn, type Plan } from '@tidemark/planner';
import { SETTINGS, type Settings } from '../settings.ts';
import { blocksOfArrow, forArrow } from './arrow-rows.ts';
import type { Connection } from './connection.ts';
import {
  type Method,
  type Query,
  type QueryId,
  type QueryReply,
  type Relation,
  type Reply,
  SIMPLE_EXPLAIN,
} from './protocol.ts';

/** For a call that does no work. */
const PROMPT_MS = 60_000;

/** The text that we send is written for these. */
const FIXED_SETTINGS = {
  'spark.sql.variable.substitute': 'false',
  'spark.sql.parser.escapedStringLiterals': 'false',
  'spark.sql.caseSensitive': 'false',
  'spark.sql.timestampType': 'TIMESTAMP_LTZ',
};

/** Spark has one zone and one ANSI mode for a whole query, where each of our expressions keeps its own. */
export function settingsFor(plan: Plan, settings: Settings): Settings {
  const dialects = dialectsIn(plan);
  const agreed = <Name extends 'ansi' | 'timeZone'>(name: Name): Settings[Name] => {
    const values = new Set(dialects.flatMap((dialect) => dialect[name] ?? []));
    if (values.size <= 1) return ([...values][0] as Settings[Name] | undefined) ?? settings[name];
    throw new TidemarkError(
      'UNSUPPORTED_FEATURE.REMOTE',
      `${SETTINGS[name].key} was changed while this frame was built, and a cluster takes one value for a query. Set it first.`,
    );
  };
  return { ...settings, ansi: agreed('ansi'), timeZone: agreed('timeZone') };
}

/** What can be asked of a session on the server. */
export class SparkSession {
  /** The server's settings belong to its session, so work that goes by them takes turns. */
  private readonly turns = new Turns();

  constructor(readonly connection: Connection) {}

  async rows(
    relation: Relation,
    columns: readonly string[],
    fields: readonly Field[],
    settings: Settings,
  ): Promise<Block[]> {
    return blocksOfArrow(
      await this.under(settings, 'ExecutePlan', { plan: { root: forArrow(relation, columns, fields) } }),
      fields,
    );
  }

  command(command: object, settings: Settings): Promise<Reply[]> {
    return this.under(settings, 'ExecutePlan', { plan: { command } });
  }

  async explain(root: Relation, settings: Settings): Promise<string> {
    const [{ explained }] = await this.under(settings, 'AnalyzePlan', {
      explain: { plan: { root }, mode: SIMPLE_EXPLAIN },
    });
    return this.connection.withoutSecrets(explained?.text ?? '');
  }

  /** With a signal, it may take as long as it needs. */
  async ask(query: QueryId, question: object, signal?: AbortSignal): Promise<QueryReply> {
    const plan = { command: { query: { query, ...question } } };
    const replies = await this.connection.call('ExecutePlan', { plan }, signal ? { signal } : { timeoutMs: PROMPT_MS });
    return replies.find((reply) => reply.query)?.query ?? {};
  }

  async activeQueries(): Promise<readonly Query[]> {
    const replies = await this.connection.call(
      'ExecutePlan',
      { plan: { command: { queries: { active: true } } } },
      { timeoutMs: PROMPT_MS },
    );
    return replies.flatMap(({ queries }) => queries?.active?.queries ?? []);
  }

  /** A session that anyone may still want is left to expire. */
  async close(): Promise<void> {
    const { connection } = this;
    const release = async (): Promise<unknown> =>
      (await this.activeQueries()).length === 0 &&
      connection.call('ReleaseSession', { allowReconnect: true }, { timeoutMs: PROMPT_MS });
    if (connection.hasSession && connection.endpoint.ownsSession) await release().catch(() => undefined);
    connection.close();
  }

  private under(settings: Settings, method: Method, request: object): Promise<Reply[]> {
    const ours = Object.entries(SETTINGS).filter(([, { key }]) => key.startsWith('spark.'));
    const values = ours.map(([name, { key }]) => [key, String(settings[name as keyof typeof SETTINGS])] as const);
    const others = Object.entries(settings.others).filter(([key]) => key.startsWith('spark.'));
    const pairs = { ...Object.fromEntries(others), ...Object.fromEntries(values), ...FIXED_SETTINGS };
    return this.turns.take(async () => {
      await this.connection.call('Config', { operation: { set: { pairs } } }, { timeoutMs: PROMPT_MS });
      return this.connection.call(method, request);
    });
  }
}
