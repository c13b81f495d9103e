// What `tidemark checkpoint show` and `verify` find. Neither changes anything.
import { localPath } from '@tidemark/connectors';
import type { JobSpec } from '@tidemark/executor';
import { ExecutorPool } from '../engine/executor-pool.ts';
import { Job } from '../engine/job.ts';
import { defaultExecutors, defaultSettings } from '../settings.ts';
import { isoTime } from '../streaming/progress.ts';
import { FORMAT_VERSION } from './history.ts';
import { existingHistory, openStopped } from './stopped-checkpoint.ts';

export interface CheckpointSummary {
  readonly id: string;
  readonly format: number;
  readonly lastBatchId: number | null;
  /** A batch that was planned and not committed. The next run starts with it. */
  readonly unfinishedBatchId: number | null;
  readonly hasTornRecord: boolean;
  readonly watermark: string | null;
  readonly sources: readonly string[];
  readonly operators: readonly {
    readonly kind: string;
    readonly keys: readonly string[];
    readonly aggregates: readonly string[];
    /** By partition. */
    readonly versions: readonly number[];
  }[];
}

const NO_WORK: JobSpec = {
  plan: { scans: [], tables: [], stages: [], watermarks: [], output: [] },
  readers: [],
  tables: [],
  writer: { connector: 'noop' },
  sideOutputs: [],
  queryId: '',
  isStream: false,
};

export function summarizeCheckpoint(location: string): CheckpointSummary {
  const { base, standing, records, isTorn } = existingHistory(localPath(location));
  const last = records[records.length - 1];
  return {
    id: base.id,
    format: FORMAT_VERSION,
    lastBatchId: standing.batchId < 0 ? null : standing.batchId,
    unfinishedBatchId: last.kind === 'plan' ? last.batchId : null,
    hasTornRecord: isTorn,
    watermark: standing.streams.length > 0 ? isoTime(standing.evictMs) : null,
    sources: base.shape.sources.map(({ description }) => description),
    operators: base.shape.operators.map(({ kind, keys, aggregates }, id) => ({
      kind,
      keys,
      aggregates: aggregates.map(({ text }) => text),
      versions: standing.versions[id] ?? [],
    })),
  };
}

/** Reads all that a restart would need. Throws for the first file that is damaged. */
export async function verifyCheckpoint(
  location: string,
): Promise<{ records: number; stores: number; stateBytes: number }> {
  const { history, places, release } = openStopped(localPath(location));
  const executors = defaultExecutors();
  const job = new Job(new ExecutorPool(executors), NO_WORK, defaultSettings(executors));
  try {
    const stores = places.flat().filter(({ version }) => version > 0);
    const sizes = await Promise.all(stores.map((place, i) => job.send(job.ownerOf(i), 'verify', place)));
    return { records: history.records.length, stores: stores.length, stateBytes: sizes.reduce((a, b) => a + b, 0) };
  } finally {
    await job.close();
    await job.pool.stop();
    release();
  }
}
