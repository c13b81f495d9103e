import { randomUUID } from 'node:crypto';
import type { Warning } from '@tidemark/base';
import type { Sink, Source } from '@tidemark/connectors';
import { optimize, type Plan, planStages } from '@tidemark/planner';
import { BatchRun } from './batch-run.ts';
import type { ExecutorPool } from './executor-pool.ts';
import { Job } from './job.ts';
import { providerOf } from './relations.ts';
import { FIRST_CONTACT_MS, retryFor } from './retry.ts';
import type { Settings } from '../settings.ts';

const ONLY_BATCH = { batchId: 0, lateMs: -Infinity, evictMs: -Infinity };

/** Runs a frame that is no stream, as one batch with no stored state. */
export async function runAction(
  logical: Plan,
  sink: Sink,
  pool: ExecutorPool,
  settings: Settings,
  warn: (warning: Warning) => void,
): Promise<void> {
  const plan = planStages(optimize(logical), { mode: 'complete', partitions: settings.partitions });
  const providers = plan.scans.map(({ relation }) => providerOf(relation));
  const sources: Source[] = [];
  const job = new Job(pool, {
    plan,
    readers: providers.map(({ reader }) => reader),
    writer: sink.writer,
    committer: sink.committer,
    queryId: randomUUID(),
  });
  const [firstContact, retry] = [retryFor(FIRST_CONTACT_MS), retryFor(settings.retryTimeoutMs)];
  try {
    if ((await firstContact(() => sink.start?.(job.sinkContext(ONLY_BATCH.batchId, true)))) === 'skip') return;
    for (const provider of providers) sources.push(provider.open({ bounded: true, wake: () => undefined, warn }));
    for (const source of sources) await firstContact(() => source.start?.());
    const offers = await Promise.all(
      sources.map((source) => retry(() => source.next({ unlimited: true, thorough: true }))),
    );
    const inputs = offers.map((offer, i) => offer && { source: sources[i], range: offer.range });
    const { parts } = await new BatchRun(job, ONLY_BATCH, inputs, { warned: new Set(), warn, retry }).run();
    await retry(() => sink.commit(ONLY_BATCH.batchId, parts));
  } finally {
    await job.close();
    await Promise.all([...sources, sink].map(async (part) => part.close?.()));
  }
}
