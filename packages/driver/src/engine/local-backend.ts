import { randomUUID } from 'node:crypto';
import {
  fileProvider,
  type Inference,
  localPath,
  type Sink,
  type SinkRequest,
  SINKS,
  type SourceProvider,
  type SourceRequest,
} from '@tidemark/connectors';
import { explain, optimize, type Plan } from '@tidemark/planner';
import type { Backend, Print, QueryRequest, Run } from '../backend.ts';
import { readHistory } from '../checkpoint/history.ts';
import type { Settings } from '../settings.ts';
import { SOURCE_FORMATS } from '../source-formats.ts';
import type { Listeners } from '../streaming/events.ts';
import { definitionOf } from '../streaming/query-definition.ts';
import { QueryRun } from '../streaming/query-run.ts';
import { ExecutorPool } from './executor-pool.ts';
import { runAction } from './run-action.ts';

/** Runs plans on this machine's threads. */
export class LocalBackend implements Backend {
  readonly sessionId = randomUUID();
  readonly canDrain = true;
  private readonly pool: ExecutorPool;

  constructor(
    executors: number,
    private readonly listeners: Listeners,
  ) {
    this.pool = new ExecutorPool(executors);
  }

  passesOn(): boolean {
    return false;
  }

  inferencesIn(checkpoint: string): (readonly [string, Inference])[] {
    const sources = readHistory(localPath(checkpoint))?.base.shape.sources ?? [];
    return sources.flatMap(({ description, inference }) => (inference ? [[description, inference] as const] : []));
  }

  source(request: SourceRequest): SourceProvider {
    return (SOURCE_FORMATS.get(request.format ?? '') ?? fileProvider)(request);
  }

  async run(plan: Plan, target: SinkRequest | Sink, settings: Settings): Promise<void> {
    const { pool, listeners } = this;
    const sink = 'commit' in target ? target : (SINKS.get(target.format)?.(target) as Sink);
    if ('options' in target) listeners.warnSoon(target.options.warnings(`${target.format} sink`));
    await runAction(plan, sink, {
      pool,
      settings,
      warn: (warning) => listeners.warn(warning),
      onAdvance: (advance) => listeners.advance(advance),
    });
  }

  prepare(request: QueryRequest): Run {
    return new QueryRun(definitionOf(request), this.pool, this.listeners);
  }

  attach(): Promise<Run[]> {
    return Promise.resolve([]);
  }

  explain(plan: Plan, { partitions }: Settings, print: Print): Promise<void> {
    return Promise.resolve(print(explain(optimize(plan), partitions)));
  }

  close(): Promise<void> {
    return this.pool.stop();
  }
}
