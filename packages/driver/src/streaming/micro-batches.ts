import type { EventTimeStats } from '@tidemark/executor';
import type { RunValues } from '@tidemark/planner';
import { stateDirectory } from '../checkpoint/history.ts';
import type { PlanRecord } from '../checkpoint/records.ts';
import { type BatchHooks, BatchRun } from '../engine/batch-run.ts';
import { BatchPlanner, laneName, type NextBatch } from './batch-planner.ts';
import { batchWarnings } from './batch-warnings.ts';
import { asCallbackOf } from './callback-scope.ts';
import type { Observer } from './events.ts';
import { LiveState } from './live-state.ts';
import {
  eventTimeProgress,
  isoTime,
  operatorProgress,
  ratesOf,
  sourceMetrics,
  stageProgress,
  type StreamingQueryProgress,
} from './progress.ts';
import type { QueryDefinition } from './query-definition.ts';
import type { QueryResources } from './query-resources.ts';
import { type StatefulStage, statefulStages } from './stored-state.ts';
import { advancedStreams, totalOf } from './watermarks.ts';

/** The commit protocol: log the plan, run it, commit state, commit the sinks, log the commit. A crash anywhere replays the plan. */
export class MicroBatches {
  readonly planner: BatchPlanner;
  readonly liveState: LiveState;
  /** Of the last batch that started. */
  runValues: RunValues;
  private readonly stateful: readonly StatefulStage[];
  private lastStartMs: number | undefined;

  constructor(
    private readonly definition: QueryDefinition,
    private readonly resources: QueryResources,
    private readonly runId: string,
    private readonly hooks: BatchHooks,
    private readonly observers: ReadonlySet<Observer>,
  ) {
    const { mode, sink } = definition;
    const { standing, directory } = resources.checkpoint;
    this.planner = new BatchPlanner(definition, resources, hooks.retry);
    this.liveState = new LiveState(resources);
    this.stateful = statefulStages(resources.plan);
    const first = { batchId: standing.batchId + 1, ...this.planner.watermarks(false), hadInput: true };
    this.runValues = {
      stateDirectory: stateDirectory(directory.path),
      runId,
      mode,
      writer: sink.description,
      ...first,
    };
  }

  async run({ record, hasInput, stopwatch }: NextBatch): Promise<StreamingQueryProgress> {
    const { checkpoint, sources, job, setUp } = this.resources;
    const { batchId, lateMs, evictMs } = record;
    const [before, latestOffset] = [checkpoint.standing, stopwatch.lap()];
    // Only the sinks must wait for the plan to be on the disk. State that is ahead of the log is overwritten on restart.
    const planned =
      record === checkpoint.unfinished ? undefined : checkpoint.plan(record).then(() => stopwatch.totalMs);
    planned?.catch(() => undefined);
    this.runValues = { ...this.runValues, batchId, lateMs, evictMs, hadInput: hasInput };
    const startOffsets = sources.map(({ source }) => source.offsets().committed);
    const getBatch = stopwatch.lap();

    const run = await job.surviving(() => this.runToSinks(record, planned), setUp, this.hooks.warn);
    const walCommit = Math.max(0, Math.round((await planned) ?? 0) - latestOffset);
    const addBatch = stopwatch.lap();
    const eventTimes = run.eventTimes.map(totalOf);
    await this.commit(record, run, eventTimes);
    const durations = { addBatch, commitOffsets: stopwatch.lap(), getBatch, latestOffset, walCommit };

    const allTimes = totalOf(run.eventTimes.flat());
    const progress = this.progressOf(run, allTimes, stopwatch, durations, startOffsets);
    if (hasInput) this.lastStartMs = stopwatch.startedAtMs;
    this.planner.noteBatch(
      eventTimes,
      progress.stateOperators.reduce((groups, { numRowsTotal }) => groups + numRowsTotal, 0),
    );
    for (const warning of batchWarnings(progress, allTimes, before, this.definition.settings.stateMemory)) {
      if (!this.hooks.warned.has(warning.code)) this.hooks.warn(warning);
      this.hooks.warned.add(warning.code);
    }
    return progress;
  }

  private async runToSinks(record: PlanRecord, planned: Promise<unknown> | undefined): Promise<BatchRun> {
    const { sources, job, plan, sideSinks } = this.resources;
    const { sink, schedule } = this.definition;
    const { batchId, nowMs, lateMs, evictMs, drains, ranges } = record;
    const inputs = plan.scans.map((_, scan) => {
      const i = sources.findIndex(({ scans }) => scans.includes(scan));
      return ranges[i] === null
        ? undefined
        : { source: sources[i].source, range: ranges[i], lanePrefix: laneName(i, '') };
    });
    const manner = { isSilent: schedule.emitsOnce && !drains, keepsVersions: this.liveState.isBeingRead };
    const batch = { batchId, nowMs, lateMs, evictMs, drains, ...manner };
    const observers = [...this.observers];
    const copyLimit = Math.max(0, ...observers.map((observer) => observer.copyLimit ?? 0));
    const run = await new BatchRun(job, batch, inputs, { ...this.hooks, copyLimit }).run().finally(() => planned);
    for (const observer of observers)
      await observer.onCopy?.({ runId: this.runId, batchId, lines: run.copy, outputRows: run.outputRows });
    const commits = [...sideSinks.map((side, i) => [side, run.sideParts[i]] as const), [sink, run.parts] as const];
    for (const [each, parts] of commits)
      await this.hooks.retry(() => asCallbackOf(this.runId, () => each.commit(batchId, parts)));
    return run;
  }

  private async commit(record: PlanRecord, run: BatchRun, eventTimes: (EventTimeStats | undefined)[]): Promise<void> {
    const { checkpoint, sources } = this.resources;
    const { batchId, evictMs, ranges } = record;
    const drainedUpToMs = run.stages.flatMap(({ partitions }) =>
      partitions.map(({ state }) => state?.drainedUpToMs ?? evictMs),
    );
    await checkpoint.commit({
      kind: 'commit',
      batchId,
      evictMs: Math.max(evictMs, ...drainedUpToMs),
      streams: advancedStreams(checkpoint.standing, record, eventTimes, this.planner.rules),
      versions: this.stateful.map(({ stage }) => run.stages[stage].partitions.map(({ state }) => state?.version ?? 0)),
      deltas: this.stateful.map(({ stage }) => run.stages[stage].partitions.map(({ delta }) => delta ?? null)),
      ranges: sources.map(({ source, scans }, i) =>
        ranges[i] === null ? null : (source.settle?.(ranges[i], run.scans[scans[0]].reports) ?? ranges[i]),
      ),
    });
    for (const { source } of sources) source.committed?.();
  }

  private progressOf(
    run: BatchRun,
    times: EventTimeStats | undefined,
    { totalMs, startedAtMs }: NextBatch['stopwatch'],
    durations: Omit<StreamingQueryProgress['durationMs'], 'queryPlanning' | 'triggerExecution'>,
    startOffsets: readonly unknown[],
  ): StreamingQueryProgress {
    const { checkpoint, sources, plan } = this.resources;
    const { sink, name, sideOutputs } = this.definition;
    const { batchId, evictMs } = checkpoint.standing;
    const { walCommit, ...earlier } = durations;
    const totals = sources.map(({ scans }) => run.scans[scans[0]]);
    const takesBadRecords = sideOutputs.some(({ kind }) => kind === 'bad');
    const rates = (rows: number): ReturnType<typeof ratesOf> =>
      ratesOf(rows, startedAtMs - (this.lastStartMs ?? startedAtMs), totalMs);
    return {
      id: checkpoint.id,
      runId: this.runId,
      name,
      timestamp: isoTime(startedAtMs),
      batchId,
      batchDuration: Math.round(totalMs),
      ...rates(totals.reduce((rows, scan) => rows + scan.rows, 0)),
      // A query is planned once, when it starts.
      durationMs: { ...earlier, queryPlanning: 0, triggerExecution: Math.round(totalMs), walCommit },
      eventTime: plan.watermarks.length > 0 ? eventTimeProgress(times, evictMs) : {},
      stateOperators: this.stateful.map((stateful) => operatorProgress(stateful, run.stages[stateful.stage])),
      sources: sources.map(({ provider, source }, i) => {
        const { committed, latest, metrics } = source.offsets();
        return {
          description: provider.description,
          startOffset: startOffsets[i],
          endOffset: committed,
          latestOffset: latest,
          ...rates(totals[i].rows),
          metrics: { ...metrics, ...sourceMetrics(totals[i], provider.parses ?? false, takesBadRecords) },
        };
      }),
      sink: { description: sink.description, numOutputRows: run.outputRows },
      stages: plan.stages.map(({ operator }, stage) => stageProgress(operator.kind, run.stages[stage])),
    };
  }
}
