// Brings a checkpoint's state into the executors.
import fs from 'node:fs';
import { parseSize } from '@tidemark/connectors';
import type { Operator, PhysicalPlan, StateIdentity } from '@tidemark/planner';
import type { Changes } from '../checkpoint/changes.ts';
import type { Checkpoint } from '../checkpoint/checkpoint.ts';
import { stagingDirectory, stateDirectory, storePlaces } from '../checkpoint/history.ts';
import { type QueryShape, type Standing, START } from '../checkpoint/records.ts';
import { Job } from '../engine/job.ts';

/** An executor can address 4 GB, and a growing table needs its old arrays and its new ones at once. */
const MAX_EXECUTOR_STATE_BYTES = 1.25 * 2 ** 30;
/** For all of a query's stores together. The driver's thread writes them again whenever it trims the log. */
const MAX_TAIL_BYTES = 256 << 10;

export interface StatefulStage {
  readonly stage: number;
  readonly partitions: number;
  readonly operator: Operator;
  readonly state: StateIdentity;
}

/** In the order of their operator ids. */
export function statefulStages({ stages }: PhysicalPlan): StatefulStage[] {
  return stages
    .flatMap(({ operator, partitions }, stage) =>
      operator.kind !== 'output' && operator.state ? [{ stage, partitions, operator, state: operator.state }] : [],
    )
    .sort((a, b) => a.state.operatorId - b.state.operatorId);
}

/** Marks the aggregates that the checkpoint knows to have missed rows. */
export function withMissedRows(plan: PhysicalPlan, { operators }: QueryShape): PhysicalPlan {
  const stages = plan.stages.map((stage) => {
    const { operator } = stage;
    if (operator.kind !== 'aggregate' || !operator.state) return stage;
    const stored = operators[operator.state.operatorId].aggregates;
    const aggregates = operator.aggregates.map((aggregate, i) => ({ ...aggregate, missedRows: stored[i].missedRows }));
    return { ...stage, operator: { ...operator, aggregates } };
  });
  return { ...plan, stages };
}

/** Loads the committed state. */
export function restoreState(job: Job, checkpoint: Checkpoint): Promise<void> {
  const { directory, generation, standing } = checkpoint;
  return load(job, checkpoint, stateDirectory(directory.path), generation, standing);
}

/** Makes the checkpoint fit the job's partitions and aggregates. The old state is untouched until the log names the new. */
export async function adaptState(job: Job, checkpoint: Checkpoint, changes: Changes): Promise<void> {
  const { versions } = checkpoint.standing;
  const isLaidOutOtherwise = statefulStages(job.spec.plan).some(
    ({ partitions }, id) => id in versions && (changes.rewritesState || versions[id].length !== partitions),
  );
  if (isLaidOutOtherwise) await checkpoint.adopt(changes.shape, await rewrite(job, checkpoint, changes));
  else if (textOf(checkpoint.shape) !== textOf(changes.shape)) await checkpoint.adopt(changes.shape);
}

const textOf = (shape: QueryShape): string =>
  JSON.stringify(shape, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));

async function load(
  job: Job,
  { id, directory }: Checkpoint,
  root: string,
  generation: number,
  standing: Standing,
): Promise<void> {
  const stateful = statefulStages(job.spec.plan);
  const keyed = stateful.filter(({ operator }) => operator.kind !== 'gather' && operator.keyTypes.length > 0);
  const keyedPartitions = keyed.reduce((count, { partitions }) => count + partitions, 0);
  const perExecutor = keyed.reduce(
    (count, { partitions }) => count + Math.ceil(partitions / job.pool.executors.length),
    0,
  );
  const share = Math.min(
    (parseSize(job.settings.stateMemory) as number) / keyedPartitions,
    MAX_EXECUTOR_STATE_BYTES / perExecutor,
  );
  const maxTailBytes = MAX_TAIL_BYTES / stateful.reduce((count, { partitions }) => count + partitions, 0);
  for (const [operator, each] of stateful.entries()) {
    const all = storePlaces(root, { id, generation }, operator, standing, directory.durable, each.partitions);
    // With no key there is only one group, and nothing to gain by spilling it.
    const task = { stage: each.stage, budgetBytes: keyed.includes(each) ? share : Infinity, maxTailBytes };
    await job.onOwners(each.stage, (owner, partitions) =>
      job.send(owner, 'restore', { ...task, partitions, places: partitions.map((partition) => all[partition]) }),
    );
  }
}

/** Sends the committed state through the exchange into the next generation, and returns its versions there. */
async function rewrite({ pool, spec, settings }: Job, checkpoint: Checkpoint, changes: Changes): Promise<number[][]> {
  const { directory, standing, generation } = checkpoint;
  const staging = stagingDirectory(directory.path, generation + 1);
  await fs.promises.mkdir(staging);
  const job = new Job(pool, spec, settings);
  const batch = { batchId: standing.batchId, lateMs: -Infinity, evictMs: -Infinity, isSilent: true };
  const versions: number[][] = [];
  try {
    await load(job, checkpoint, staging, generation + 1, START);
    for (const [id, { stage }] of statefulStages(spec.plan).entries()) {
      const places = storePlaces(stateDirectory(directory.path), checkpoint, id, standing, true);
      for (const [partition, place] of places.entries()) {
        const task = { stage, place, origins: changes.origins[id] };
        for (let parcels; (parcels = await job.send(job.ownerOf(partition), 'unload', task));)
          await job.deliver(stage, parcels);
      }
      const finished = await job.onOwners(stage, (owner, partitions) =>
        job.send(owner, 'finish', { stage, partitions, batch }),
      );
      versions.push(finished.map((partition) => partition.state?.version ?? 0));
    }
  } finally {
    await job.close();
  }
  return versions;
}
