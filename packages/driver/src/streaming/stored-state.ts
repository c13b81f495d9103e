// Brings a checkpoint's state into the executors at the start of a run.
import fs from 'node:fs';
import type { JobSpec } from '@tidemark/executor';
import type { Operator, PhysicalPlan, StateIdentity } from '@tidemark/planner';
import type { Checkpoint } from '../checkpoint/checkpoint.ts';
import type { Standing } from '../checkpoint/records.ts';
import { Job } from '../engine/job.ts';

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

export async function restoreState(job: Job, checkpoint: Checkpoint): Promise<void> {
  const { versions } = checkpoint.standing;
  const isLaidOutOtherwise = statefulStages(job.spec.plan).some(
    ({ partitions }, id) => id in versions && versions[id].length !== partitions,
  );
  if (isLaidOutOtherwise) await rehash(job, checkpoint);
  await load(job, checkpoint.standing.versions);
}

async function load(job: Job, versions: Standing['versions']): Promise<void> {
  for (const [id, { stage }] of statefulStages(job.spec.plan).entries()) {
    await job.onOwners(stage, (owner, partitions) =>
      job.send(owner, 'restore', {
        stage,
        partitions,
        versions: partitions.map((partition) => versions[id]?.[partition] ?? 0),
      }),
    );
  }
}

/** Sends the committed state through the exchange into a new generation. The old one is untouched until the log names the new. */
async function rehash({ pool, spec }: Job, checkpoint: Checkpoint): Promise<void> {
  const { directory, standing } = checkpoint;
  const state: JobSpec['state'] = {
    directory: directory.stagingDirectory(checkpoint.generation + 1),
    durable: directory.durable,
  };
  await fs.promises.mkdir(state.directory);
  const job = new Job(pool, { ...spec, state });
  const batch = { batchId: standing.batchId, lateMs: -Infinity, evictMs: -Infinity };
  const versions: number[][] = [];
  try {
    await load(job, []);
    for (const [id, { stage }] of statefulStages(spec.plan).entries()) {
      for (const [partition, version] of standing.versions[id].entries()) {
        await job.deliver(
          stage,
          await job.send(pool.leastLoaded(), 'unload', {
            stage,
            directory: directory.stateDirectory,
            partition,
            version,
          }),
        );
      }
      const finished = await job.onOwners(stage, (owner, partitions) =>
        job.send(owner, 'finish', { stage, partitions, batch }),
      );
      versions.push(finished.map((partition) => partition.state?.version ?? 0));
    }
  } finally {
    await job.close();
  }
  await checkpoint.adoptGeneration(versions);
}
