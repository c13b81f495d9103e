import { type Demand } from '@tidemark/connectors';
import { farTimeWarning } from '@tidemark/functions';
import type { RunValues } from '@tidemark/planner';
import { stateDirectory } from '../checkpoint/history.ts';
import type { PlanRecord } from '../checkpoint/records.ts';
import { type BatchHooks, BatchRun } from '../engine/batch-run.ts';
import { asCallbackOf } from './callback-scope.ts';
import { LiveState } from './live-state.ts';
import {
  eventTimeProgress,
  isoTime,
  operatorProgress,
  ratesOf,
  stageProgress,
  type StreamingQueryProgress,
} from './progress.ts';
import type { QueryDefinition } from './query-definition.ts';
import type { QueryResources } from './query-resources.ts';
import { type StatefulStage, statefulStages } from './stored-state.ts';
import { advancedStreams, totalOf, nextWatermarks, type WatermarkRules } from './watermarks.ts';

/** A batch that is ready to run. */
export interface NextBatch {
  readonly record: PlanRecord;
  readonly hasInput: boolean;
  readonly isReplay?: boolean;
  /** Whether more input may be waiting already. */
  readonly hasMore: boolean;
  readonly stopwatch: Stopwatch;
}

class Stopwatch {
  readonly startedAtMs = Date.now();
  private readonly startMs = performance.now();
  private lapStartMs = this.startMs;

  get totalMs(): number {
    return performance.now() - this.startMs;
  }

  lap(): number {
    const previous = this.lapStartMs;
    this.lapStartMs = performance.now();
    return Math.round(this.lapStartMs - previous);
  }
}

/** The commit protocol: log the plan, run it, commit state, commit the sink, log the commit. A crash anywhere replays the plan. */
export class MicroBatches {
  /** Of the last batch that started. */
  runValues: RunValues;
  readonly liveState: LiveState;
  private readonly rules: WatermarkRules;
  private readonly stateful: readonly StatefulStage[];
  private lastStartMs: number | undefined;

  constructor(
    private readonly definition: QueryDefinition,
    private readonly resources: QueryResources,
    private readonly runId: string,
    private readonly hooks: BatchHooks,
  ) {
    const { settings, mode, sink } = definition;
    const { standing, directory } = resources.checkpoint;
    this.rules = {
      delaysMs: resources.plan.watermarkDelaysMs,
      policy: settings.watermarkPolicy,
      allowMultiple: settings.allowMultiple,
    };
    this.stateful = statefulStages(resources.plan);
    this.liveState = new LiveState(resources);
    const first = { batchId: standing.batchId + 1, ...nextWatermarks(standing, this.rules), hadInput: true };
    this.runValues = {
      stateDirectory: stateDirectory(directory.path),
      runId,
      mode,
      writer: sink.description,
      ...first,
    };
  }

  /** Whether the watermark has moved since groups were last closed, so that a batch should run even with no input. */
  get owesNoDataBatch(): boolean {
    const { standing } = this.resources.checkpoint;
    const { settings, mode } = this.definition;
    return (
      settings.noDataBatches &&
      this.stateful.some(
        ({ operator: { kind } }) => kind === 'deduplicate' || (kind === 'aggregate' && mode !== 'complete'),
      ) &&
      nextWatermarks(standing, this.rules).evictMs > standing.evictMs
    );
  }

  /** Whether nothing more can come: every source has reached an end of its own, or of what a bounded query reads. */
  get hasReadAll(): boolean {
    return this.resources.sources.every(({ source }) => source.ended ?? this.definition.schedule.ends !== 'never');
  }

  async next(demand: Demand): Promise<NextBatch | undefined> {
    const stopwatch = new Stopwatch();
    const { checkpoint, sources } = this.resources;
    const { unfinished, standing } = checkpoint;
    if (unfinished)
      return {
        record: unfinished,
        isReplay: true,
        hasInput: unfinished.ranges.some((range) => range !== null),
        hasMore: true,
        stopwatch,
      };
    const offers = await Promise.all(sources.map(({ source }) => this.hooks.retry(() => source.next(demand))));
    const hasInput = offers.some((offer) => offer !== undefined);
    if (!hasInput && !this.owesNoDataBatch) return undefined;
    const ranges = offers.map((offer) => (offer ? offer.range : null));
    const record: PlanRecord = {
      kind: 'plan',
      batchId: standing.batchId + 1,
      ...nextWatermarks(standing, this.rules),
      ranges,
    };
    return { record, hasInput, hasMore: offers.some((offer) => offer?.hasMore), stopwatch };
  }

  /** A batch with no input that closes every window, unless the query has none to close. Nothing may be unfinished. */
  draining(): NextBatch | undefined {
    const { checkpoint, sources } = this.resources;
    const closes = this.stateful.some(({ operator }) => operator.kind === 'aggregate' && operator.evicts);
    if (!closes && !this.definition.schedule.emitsOnce) return undefined;
    const { standing } = checkpoint;
    const record: PlanRecord = {
      kind: 'plan',
      batchId: standing.batchId + 1,
      ...nextWatermarks(standing, this.rules),
      drains: true,
      ranges: sources.map(() => null),
    };
    return { record, hasInput: false, hasMore: false, stopwatch: new Stopwatch() };
  }

  async run({ record, hasInput, stopwatch }: NextBatch): Promise<StreamingQueryProgress> {
    const { checkpoint, sources, job, plan, setUp } = this.resources;
    const { sink, name, schedule } = this.definition;
    const { batchId, lateMs, evictMs, drains, ranges } = record;
    const latestOffset = stopwatch.lap();
    // Only the sink must wait for the plan to be on the disk. State that is ahead of the log is overwritten on restart.
    const planned =
      record === checkpoint.unfinished ? undefined : checkpoint.plan(record).then(() => stopwatch.totalMs);
    planned?.catch(() => undefined);

    this.runValues = { ...this.runValues, batchId, lateMs, evictMs, hadInput: hasInput };
    const startOffsets = sources.map(({ source }) => source.offsets().committed);
    const inputs = plan.scans.map((_, scan) => {
      const i = sources.findIndex(({ scans }) => scans.includes(scan));
      return ranges[i] === null ? undefined : { source: sources[i].source, range: ranges[i] };
    });
    const getBatch = stopwatch.lap();
    const batch = { batchId, lateMs, evictMs, drains, isSilent: schedule.emitsOnce && !drains };
    const runToSink = async (): Promise<BatchRun> => {
      const keepsVersions = this.liveState.isBeingRead;
      const attempt = await new BatchRun(job, { ...batch, keepsVersions }, inputs, this.hooks)
        .run()
        .finally(() => planned);
      await this.hooks.retry(() => asCallbackOf(this.runId, () => sink.commit(batchId, attempt.parts)));
      return attempt;
    };
    const run = await job.surviving(runToSink, setUp, this.hooks.warn);
    const walCommit = Math.max(0, Math.round((await planned) ?? 0) - latestOffset);
    const addBatch = stopwatch.lap();

    const totals = sources.map(({ scans }) => run.scans[scans[0]]);
    const drainedUpToMs = run.stages.flatMap(({ partitions }) =>
      partitions.map(({ state }) => state?.drainedUpToMs ?? evictMs),
    );
    const closedUpToMs = Math.max(evictMs, ...drainedUpToMs);
    await checkpoint.commit({
      kind: 'commit',
      batchId,
      evictMs: closedUpToMs,
      streamsMs: advancedStreams(checkpoint.standing, run.eventTimes.map(totalOf), this.rules),
      versions: this.stateful.map(({ stage }) => run.stages[stage].partitions.map(({ state }) => state?.version ?? 0)),
      ranges: sources.map(({ source }, i) =>
        ranges[i] === null ? null : (source.settle?.(ranges[i], totals[i].reports) ?? ranges[i]),
      ),
    });
    for (const { source } of sources) source.committed?.();
    const commitOffsets = stopwatch.lap();

    const eventTimes = totalOf(run.eventTimes.flat());
    this.checkEventTime(eventTimes?.maxMs ?? 0);
    const { totalMs, startedAtMs } = stopwatch;
    const rates = (rows: number): ReturnType<typeof ratesOf> =>
      ratesOf(rows, startedAtMs - (this.lastStartMs ?? startedAtMs), totalMs);
    const progress: StreamingQueryProgress = {
      id: checkpoint.id,
      runId: this.runId,
      name,
      timestamp: isoTime(startedAtMs),
      batchId,
      batchDuration: Math.round(totalMs),
      ...rates(totals.reduce((rows, scan) => rows + scan.rows, 0)),
      // A query is planned once, when it starts.
      durationMs: {
        addBatch,
        commitOffsets,
        getBatch,
        latestOffset,
        queryPlanning: 0,
        triggerExecution: Math.round(totalMs),
        walCommit,
      },
      eventTime: this.rules.delaysMs.length > 0 ? eventTimeProgress(eventTimes, closedUpToMs) : {},
      stateOperators: this.stateful.map((stateful) => operatorProgress(stateful, run.stages[stateful.stage])),
      sources: sources.map(({ provider, source }, i) => {
        const { committed, latest, metrics } = source.offsets();
        const offsets = { startOffset: startOffsets[i], endOffset: committed, latestOffset: latest };
        return {
          description: provider.description,
          ...offsets,
          ...rates(totals[i].rows),
          metrics: { ...metrics, ...(provider.parses && { numMalformedRecords: String(totals[i].malformedRows) }) },
        };
      }),
      sink: { description: sink.description, numOutputRows: run.outputRows },
      stages: plan.stages.map(({ operator }, stage) => stageProgress(operator.kind, run.stages[stage])),
    };
    if (hasInput) this.lastStartMs = startedAtMs;
    this.checkMemory(progress);
    return progress;
  }

  private checkEventTime(latestMs: number): void {
    const warning = farTimeWarning(latestMs);
    if (!warning || this.hooks.warned.has(warning.code)) return;
    this.hooks.warned.add(warning.code);
    this.hooks.warn(warning);
  }

  private checkMemory({ stateOperators }: StreamingQueryProgress): void {
    if (stateOperators.every(({ customMetrics }) => customMetrics.numRowsSpilled === 0)) return;
    const message = `The query's state has outgrown stateMemory (${this.definition.settings.stateMemory}), and is kept on the disk, which is slower. Raise it, or check that the watermark closes the groups.`;
    this.hooks.warn({ code: 'STATE_SPILLED', message });
  }
}
