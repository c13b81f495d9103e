import path from 'node:path';
import type { Sink, Source, SourceContext, SourceProvider } from '@tidemark/connectors';
import { type PhysicalPlan, type Plan } from '@tidemark/planner';
import { changesOf } from '../checkpoint/changes.ts';
import { Checkpoint } from '../checkpoint/checkpoint.ts';
import { CheckpointDirectory } from '../checkpoint/directory.ts';
import { readHistory } from '../checkpoint/history.ts';
import { storedOperator } from '../checkpoint/stored-operator.ts';
import type { ExecutorPool } from '../engine/executor-pool.ts';
import { Job } from '../engine/job.ts';
import { providerOf } from '../engine/relations.ts';
import { FIRST_CONTACT_MS, retryFor } from '../engine/retry.ts';
import { loadTables } from '../engine/run-action.ts';
import { drainedWarning } from './batch-warnings.ts';
import { fitsState, plansFor } from './plan-query.ts';
import type { QueryDefinition } from './query-definition.ts';
import { sideSinksOf } from './side-outputs.ts';
import { adaptState, restoreState, statefulStages, withMissedRows } from './stored-state.ts';

export interface OpenSource {
  readonly provider: SourceProvider;
  readonly source: Source;
  /** The scans that read it. A stream that is used twice in a plan has one offset. */
  readonly scans: readonly number[];
}

/** Everything that a running query holds open. */
export interface QueryResources {
  readonly optimized: Plan;
  readonly plan: PhysicalPlan;
  readonly sources: readonly OpenSource[];
  readonly checkpoint: Checkpoint;
  readonly job: Job;
  /** In the order of the job's side outputs. */
  readonly sideSinks: readonly Sink[];
  /** Sets the job up on the executors, as of the last commit. */
  setUp(): Promise<void>;
  close(): Promise<void>;
}

/** Opens the checkpoint, the sources and the state. If any of it fails, the rest is closed again. */
export async function openQuery(
  definition: QueryDefinition,
  pool: ExecutorPool,
  context: SourceContext,
): Promise<QueryResources> {
  const { sink, settings } = definition;
  const closers: (() => Promise<void> | void)[] = [() => sink.close?.()];
  const close = async (): Promise<void> => {
    const failures: unknown[] = [];
    for (const closer of closers.splice(0).reverse())
      await Promise.resolve()
        .then(closer)
        .catch((error: unknown) => failures.push(error));
    if (failures.length > 0) throw failures[0];
  };
  try {
    const plans = plansFor(definition);
    // Threads take longer to start than the checkpoint takes to open.
    const widest = Math.max(1, ...plans[0].plan.stages.map(({ partitions }) => partitions));
    for (const executor of pool.executors.slice(0, widest)) executor.warm();
    const directory = new CheckpointDirectory(definition.checkpointLocation);
    closers.push(() => directory.close());
    const history = readHistory(directory.path);
    const { optimized, plan } = plans.find((each) => history && fitsState(each, history.base.shape)) ?? plans[0];
    const sides = sideSinksOf(definition.sideOutputs, plan, context.warn);
    const sideSinks = sides.map((side) => side.sink);

    const providers = plan.scans.map(({ relation }) => providerOf(relation));
    const sources = Array.from(new Set(providers), (provider): OpenSource => {
      const source = provider.open(context);
      closers.push(() => source.close?.());
      return { provider, source, scans: providers.flatMap((other, scan) => (other === provider ? [scan] : [])) };
    });
    const shape = {
      sources: sources.map(({ provider: { description, location, inference } }) => ({
        description,
        inference,
        relativePath: location && path.relative(directory.path, location),
      })),
      operators: statefulStages(plan).map(({ operator, state }) => storedOperator(operator, state)),
    };
    const checkpoint = await Checkpoint.open(
      directory,
      history,
      shape,
      sources.map(({ source }) => source),
    );
    closers.push(() => checkpoint.close());

    const changes = changesOf(checkpoint.shape, shape, checkpoint.standing.batchId >= 0);
    const spec = {
      plan: withMissedRows(plan, changes.shape),
      readers: providers.map(({ reader }) => reader),
      tables: await loadTables(plan, { pool, settings, warn: context.warn }),
      writer: sink.writer,
      committer: sink.committer,
      queryId: checkpoint.id,
      sideOutputs: sides.map(({ kind, sink: { writer } }) => ({ kind, writer })),
      isStream: true,
    };
    const job = new Job(pool, spec, settings);
    closers.push(() => job.close());
    const firstContact = retryFor(FIRST_CONTACT_MS);
    for (const { source } of sources) await firstContact(() => source.start?.());
    await checkpoint.saveStart();
    const setUp = async (): Promise<void> => {
      await restoreState(job, checkpoint);
      const sinkContext = job.sinkContext(checkpoint.standing.batchId + 1, !directory.durable);
      for (const each of [...sideSinks, sink]) await firstContact(() => each.start?.(sinkContext));
    };
    await adaptState(job, checkpoint, changes);
    for (const warning of [...changes.warnings, ...drainedWarning(checkpoint.standing)]) context.warn(warning);
    await job.surviving(setUp, () => Promise.resolve(), context.warn);
    return { optimized, plan: spec.plan, sources, checkpoint, job, sideSinks, setUp, close };
  } catch (error) {
    await close().catch(() => undefined);
    throw error;
  }
}
