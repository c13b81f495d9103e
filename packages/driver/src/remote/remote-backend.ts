import { codeOf } from '@tidemark/base';
import { type Field, STRING } from '@tidemark/columnar';
import {
  rowsOf,
  type Sink,
  type SinkRequest,
  SINKS,
  type SourceProvider,
  type SourceRequest,
} from '@tidemark/connectors';
import { nameSql, parseType, type Plan } from '@tidemark/planner';
import type { Backend, Print, QueryRequest, Run } from '../backend.ts';
import type { Settings } from '../settings.ts';
import type { Listeners } from '../streaming/events.ts';
import { Connection } from './connection.ts';
import { endpointOf } from './endpoint.ts';
import { SaveMode } from './protocol.ts';
import { translate } from './relations.ts';
import { remoteQueryOf } from './remote-query.ts';
import { RemoteRun } from './remote-run.ts';
import { writingOf } from './sinks.ts';
import { sourceFor, tableSource } from './sources.ts';
import { settingsFor, SparkSession } from './spark-session.ts';

const DESCRIPTION: readonly Field[] = ['col_name', 'data_type'].map((name) => ({ name, type: STRING }));

/** Sends plans to a Spark cluster, over Spark Connect. They are analysed here, so a frame behaves the same on both. */
export class RemoteBackend implements Backend {
  readonly sessionId: string;
  readonly canDrain = false;
  private readonly spark: SparkSession;

  constructor(
    url: string,
    private readonly listeners: Listeners,
  ) {
    const endpoint = endpointOf(url);
    [this.sessionId, this.spark] = [endpoint.sessionId, new SparkSession(new Connection(endpoint))];
  }

  passesOn(key: string): boolean {
    return key.startsWith('spark.');
  }

  inferencesIn(): [] {
    return [];
  }

  source(request: SourceRequest): SourceProvider {
    return sourceFor(request, this.spark.connection.secrets);
  }

  async run(plan: Plan, target: SinkRequest | Sink, given: Settings): Promise<void> {
    const [{ spark }, settings] = [this, settingsFor(plan, given)];
    if ('format' in target && target.format !== 'console') {
      const write = {
        ...writingOf(plan, target, spark.connection.secrets),
        mode: SaveMode[target.saveMode ?? 'errorifexists'],
      };
      // These have nothing to overwrite, and Spark refuses to be asked whether it exists.
      return void (await spark.command(
        { write: target.format === 'noop' ? { ...write, mode: SaveMode.append } : write },
        settings,
      ));
    }
    const sink = 'commit' in target ? target : (SINKS.get(target.format)?.(target) as Sink);
    await sink.commit(0, [await spark.rows(...translate(plan), plan.output, settings)]);
    await sink.close?.();
  }

  prepare(request: QueryRequest): Run {
    return new RemoteRun(this.spark, remoteQueryOf(request, this.spark), this.listeners);
  }

  async attach(known: readonly Run[], settings: Settings): Promise<Run[]> {
    const runs: Run[] = [];
    for (const { query, name } of await this.spark.activeQueries()) {
      if (known.some(({ runId }) => runId === query.runId)) continue;
      const table = name ? await this.tableCalled(name, settings) : undefined;
      runs.push(
        new RemoteRun(this.spark, { name: name || null, table, launch: () => Promise.resolve(query) }, this.listeners),
      );
    }
    return runs;
  }

  async explain(plan: Plan, settings: Settings, print: Print): Promise<void> {
    print(await this.spark.explain(translate(plan)[0], settingsFor(plan, settings)));
  }

  close(): Promise<void> {
    return this.spark.close();
  }

  /** Only a query with a memory sink has one. */
  private async tableCalled(name: string, settings: Settings): Promise<SourceProvider | undefined> {
    try {
      const blocks = await this.spark.rows(
        { sql: { text: `DESCRIBE ${nameSql(name)}` } },
        DESCRIPTION.map((field) => field.name),
        DESCRIPTION,
        settings,
      );
      return tableSource(
        name,
        Array.from(rowsOf(blocks, DESCRIPTION), ([column, type]) => ({
          name: column as string,
          type: parseType(type as string),
        })),
      );
    } catch (error) {
      if (codeOf(error)?.startsWith('REMOTE_')) throw error;
      return undefined;
    }
  }
}
