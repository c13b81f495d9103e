import type { Warning } from '@tidemark/base';
import type { Sink, Source } from '@tidemark/connectors';
import { optimize, type Plan, planStages } from '@tidemark/planner';
import { BatchRun } from './batch-run.ts';
import type { ExecutorPool } from './executor-pool.ts';
import { Job } from './job.ts';
import { providerOf } from './relations.ts';

const ONLY_BATCH = { batchId: 0, lateMs: -Infinity, evictMs: -Infinity };

/** Runs a frame that is no stream, as one batch with no stored state. */
export async function runAction(
  logical: Plan,
  sink: Sink,
  pool: ExecutorPool,
  partitions: number,
  warn: (warning: Warning) => void,
): Promise<void> {
  const plan = planStages(optimize(logical), { mode: 'complete', partitions });
  const providers = plan.scans.map(({ relation }) => providerOf(relation));
  const sources: Source[] = [];
  const job = new Job(pool, { plan, readers: providers.map(({ reader }) => reader), writer: sink.writer });
  try {
    for (const provider of providers) sources.push(provider.open({ bounded: true, wake: () => undefined, warn }));
    const offers = await Promise.all(sources.map((source) => source.next({ unlimited: true, thorough: true })));
    const inputs = offers.map((offer, i) => offer && { source: sources[i], range: offer.range });
    const { parts } = await new BatchRun(job, ONLY_BATCH, inputs, { warned: new Set(), warn }).run();
    await sink.commit(ONLY_BATCH.batchId, parts);
  } finally {
    await Promise.all([job.close(), ...[...sources, sink].map(async (part) => part.close?.())]);
  }
}
