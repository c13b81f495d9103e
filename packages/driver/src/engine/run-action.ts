import { randomUUID } from 'node:crypto';
import { type Block, blockSink, type Sink, type Source } from '@tidemark/connectors';
import { optimize, type PhysicalPlan, type Plan, planStages } from '@tidemark/planner';
import { type BatchHooks, BatchRun } from './batch-run.ts';
import type { ExecutorPool } from './executor-pool.ts';
import { Job } from './job.ts';
import { providerOf } from './relations.ts';
import { FIRST_CONTACT_MS, retryFor } from './retry.ts';
import type { Settings } from '../settings.ts';

const ONLY_BATCH = { batchId: 0, lateMs: -Infinity, evictMs: -Infinity };

export interface ActionContext extends Pick<BatchHooks, 'warn' | 'onAdvance'> {
  readonly pool: ExecutorPool;
  readonly settings: Settings;
}

/** Reads the tables that a plan joins to. */
export async function loadTables(
  { tables }: PhysicalPlan,
  { pool, settings, warn }: ActionContext,
): Promise<Block[][]> {
  const loaded: Block[][] = [];
  for (const table of tables)
    await runAction(
      table,
      blockSink('Broadcast', (blocks) => void loaded.push(blocks)),
      { pool, settings, warn },
    );
  return loaded;
}

/** Runs a frame that is no stream, as one batch with no stored state. */
export async function runAction(logical: Plan, sink: Sink, context: ActionContext): Promise<void> {
  const { pool, settings, warn, onAdvance } = context;
  const plan = planStages(optimize(logical), { mode: 'complete', partitions: settings.partitions });
  const providers = plan.scans.map(({ relation }) => providerOf(relation));
  const sources: Source[] = [];
  const job = new Job(
    pool,
    {
      plan,
      readers: providers.map(({ reader }) => reader),
      tables: await loadTables(plan, context),
      writer: sink.writer,
      committer: sink.committer,
      queryId: randomUUID(),
      sideOutputs: [],
      isStream: false,
    },
    settings,
  );
  const [firstContact, retry] = [retryFor(FIRST_CONTACT_MS), retryFor(settings.retryTimeoutMs)];
  const startSink = (): Promise<unknown> => firstContact(() => sink.start?.(job.sinkContext(ONLY_BATCH.batchId, true)));
  try {
    if ((await startSink()) === 'skip') return;
    for (const provider of providers) sources.push(provider.open({ bounded: true, wake: () => undefined, warn }));
    for (const source of sources) await firstContact(() => source.start?.());
    const offers = await Promise.all(
      sources.map((source) => retry(() => source.next({ unlimited: true, thorough: true }))),
    );
    const inputs = offers.map((offer, i) => offer && { source: sources[i], range: offer.range });
    const hooks = { warned: new Set<string>(), warn, retry, onAdvance };
    const { parts } = await job.surviving(
      () => new BatchRun(job, ONLY_BATCH, inputs, hooks).run(),
      () => Promise.resolve(),
      warn,
    );
    await retry(() => sink.commit(ONLY_BATCH.batchId, parts));
  } finally {
    await job.close();
    await Promise.all([...sources, sink].map(async (part) => part.close?.()));
  }
}
