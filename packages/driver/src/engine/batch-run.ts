import { fromPlainError, TransientError, type Warning } from '@tidemark/base';
import { type Block, BlockOverflow, parseSize, type Source } from '@tidemark/connectors';
import type { BatchInfo, EventTimeStats, Finished, MapResult, MapTask } from '@tidemark/executor';
import type { Feed } from '@tidemark/planner';
import { inOrder } from './in-order.ts';
import type { Job } from './job.ts';
import type { Retry } from './retry.ts';

/** What one scan reads in a batch. */
export interface ScanInput {
  readonly source: Source;
  readonly range: unknown;
  /** Goes before the names of its partitions. */
  readonly lanePrefix?: string;
}

export interface ScanTotals {
  rows: number;
  malformedRows: number;
  badRows: number;
  readonly reports: unknown[];
}

export interface StageTotals {
  lateRows: number;
  badRows: number;
  futureRows: number;
  timelessRows: number;
  /** The rows that reached its operator. */
  rows: number;
  partitions: readonly Finished[];
  /** What each partition was sent. */
  readonly exchangeBytes: number[];
  durationMs: number;
}

/** What one task has added to a batch that is still running. */
export interface Advance {
  readonly rows: number;
  readonly malformedRows: number;
  readonly lateRows: number;
  readonly badRows: number;
  /** Of all the input, where its size is known. */
  readonly share: number;
}

export interface BatchHooks {
  onAdvance?(advance: Advance): void;
  /** The codes of the warnings given so far. A run adds to it. */
  readonly warned: Set<string>;
  warn(warning: Warning): void;
  /** Is called between tasks, and throws to give the batch up. */
  checkStopped?(): void;
  readonly retry: Retry;
  /** How much of the output to copy as JSON lines, in characters. */
  readonly copyLimit?: number;
}

interface Work {
  readonly feed: number;
  readonly input: MapTask['input'];
  /** Set where its task is under way already. */
  readonly sent?: Promise<MapResult>;
}

/** One to run and one to wait for each executor keeps it busy, and bounds the memory of a batch of any size. */
const TASKS_PER_EXECUTOR = 2;
/** Rows that come to the driver may take a quarter of `stateMemory`, and at least this. */
const MIN_HELD_BYTES = 16 << 20;
const EMIT_ROWS = 1 << 16;

/** Takes one batch through the stages of a job. Tasks run in parallel, but their results count in the order of the input. */
export class BatchRun {
  readonly scans: readonly ScanTotals[];
  readonly stages: readonly StageTotals[];
  /** By watermark. */
  readonly eventTimes: EventTimeStats[][];
  /** What the sink's writers made. */
  readonly parts: unknown[] = [];
  /** By side output. */
  readonly sideParts: unknown[][];
  /** The first output rows, as JSON lines. */
  copy = '';
  private readonly overflow: BlockOverflow | undefined;
  /** By stage and then by partition, the tasks that `emitEarly` has sent. */
  private readonly early: Map<number, Promise<MapResult>>[];

  constructor(
    private readonly job: Job,
    private readonly batch: BatchInfo,
    private readonly inputs: readonly (ScanInput | undefined)[],
    private readonly hooks: BatchHooks,
  ) {
    const { scans, stages, watermarks } = job.spec.plan;
    this.scans = scans.map(() => ({ rows: 0, malformedRows: 0, badRows: 0, reports: [] }));
    this.stages = stages.map(({ partitions }) => ({
      lateRows: 0,
      badRows: 0,
      futureRows: 0,
      timelessRows: 0,
      rows: 0,
      partitions: [],
      exchangeBytes: Array<number>(partitions).fill(0),
      durationMs: 0,
    }));
    if (job.spec.writer.connector === 'blocks')
      this.overflow = new BlockOverflow(Math.max(MIN_HELD_BYTES, (parseSize(job.settings.stateMemory) as number) / 4));
    this.early = stages.map(() => new Map<number, Promise<MapResult>>());
    this.sideParts = job.spec.sideOutputs.map(() => []);
    this.eventTimes = watermarks.map(() => []);
  }

  get outputRows(): number {
    return this.stages[this.stages.length - 1].rows;
  }

  async run(): Promise<this> {
    const { job, batch } = this;
    for (const [stage, totals] of this.stages.entries()) {
      const startMs = performance.now();
      const merging = await this.mapAndMerge(stage);
      // An owner takes its tasks in order, so it need not wait for the driver to hear of its last merges.
      const finishing = handled(
        job.onOwners(stage, (owner, partitions) => job.send(owner, 'finish', { stage, partitions, batch })),
      );
      this.emitEarly(stage);
      await Promise.all(merging);
      totals.partitions = await finishing;
      totals.durationMs = performance.now() - startMs;
    }
    return this;
  }

  private get width(): number {
    return TASKS_PER_EXECUTOR * this.job.pool.executors.length;
  }

  /** A partition that had input is likely to emit, so it is asked for its first rows before it has said how many it has. That spares a small batch one trip. */
  private emitEarly(stage: number): void {
    const { plan, isStream } = this.job.spec;
    const [{ operator, partitions }, feeds] = [plan.stages[stage], plan.stages.at(stage + 1)?.feeds ?? []];
    const feed = feeds.findIndex(({ from, index }) => from !== 'scan' && index === stage);
    const waitsForWatermark = operator.kind === 'aggregate' && operator.mode === 'append';
    if (!isStream || feed < 0 || waitsForWatermark || partitions > this.width) return;
    for (const [partition, bytes] of this.stages[stage].exchangeBytes.entries()) {
      const work = { feed, input: { partition, from: 0, to: EMIT_ROWS } };
      if (bytes > 0) this.early[stage].set(partition, handled(this.map(stage + 1, work)));
    }
  }

  /** Returns the merges that are still under way. */
  private async mapAndMerge(stage: number): Promise<Promise<void>[]> {
    const { feeds, operator } = this.job.spec.plan.stages[stage];
    const { width } = this;
    const enough =
      operator.kind === 'gather' && operator.orders.length === 0 && !this.job.spec.isStream ? operator.limit : Infinity;
    const merging: Promise<void>[] = [];
    const works = enough > 0 ? this.workOf(feeds) : [];
    for await (const [work, result] of inOrder(works, (each) => each.sent ?? this.map(stage, each), width)) {
      const { parcels } = await this.accept(stage, work, result);
      for (const { partition, parcel } of parcels) this.stages[stage].exchangeBytes[partition] += parcel.length;
      merging.push(handled(this.job.deliver(stage, parcels)));
      if (merging.length > 2 * width) await merging.shift();
      this.hooks.checkStopped?.();
      if (this.stages[stage].rows >= enough) break;
    }
    return merging;
  }

  private *workOf(feeds: readonly Feed[]): Generator<Work> {
    for (const [feed, { from, index }] of feeds.entries()) {
      if (from === 'scan') {
        const input = this.inputs[index];
        for (const split of input?.source.splits(input.range, this.job.spec.plan.scans[index].wanted) ?? [])
          yield { feed, input: { split } };
        continue;
      }
      // Partitions take turns, so that all of their owners have work.
      const sizes = this.stages[index].partitions.map(({ rows }) => rows);
      for (let first = 0; first === 0 || sizes.some((rows) => rows > first); first += EMIT_ROWS) {
        for (const [partition, rows] of sizes.entries()) {
          const sent = first === 0 ? this.early[index].get(partition) : undefined;
          if (sent || rows > first) yield { feed, input: { partition, from: first, to: first + EMIT_ROWS }, sent };
        }
      }
    }
  }

  private map(stage: number, { feed, input }: Work): Promise<MapResult> {
    const { job, batch } = this;
    const executor = 'partition' in input ? job.ownerOf(input.partition) : job.pool.leastLoaded();
    const characters = (this.hooks.copyLimit ?? 0) - this.copy.length;
    const copy = characters > 0 ? { characters, timeZone: job.settings.timeZone } : undefined;
    return job.send(executor, 'map', { stage, feed, batch, input, warned: [...this.hooks.warned], copy });
  }

  /** A map task has no effect until its result is accepted, so it can simply run again. */
  private async mapOrThrow(stage: number, work: Work): Promise<MapResult> {
    const result = await this.map(stage, work);
    const fault = passingFault(result);
    if (fault) throw fault;
    return result;
  }

  private async accept(stage: number, work: Work, first: MapResult): Promise<MapResult> {
    const { feeds, operator } = this.job.spec.plan.stages[stage];
    let result = first;
    let read = { rows: 0, share: 0 };
    if ('split' in work.input) {
      const { index } = feeds[work.feed];
      const scan = this.scans[index];
      if (passingFault(first)) result = await this.hooks.retry(() => this.mapOrThrow(stage, work));
      const split = this.inputs[index]?.source.correct?.(work.input.split, result.report, scan.reports.at(-1));
      if (split !== undefined) result = await this.map(stage, { ...work, input: { split } });
      scan.rows += result.inputRows;
      scan.malformedRows += result.malformedRows;
      scan.badRows += result.badRows;
      scan.reports.push(result.report);
      read = { rows: result.inputRows, share: this.inputs[index]?.source.shareOf?.(work.input.split) ?? 0 };
    }
    for (const warning of result.warnings) {
      if (!this.hooks.warned.has(warning.code)) this.hooks.warn(warning);
      this.hooks.warned.add(warning.code);
    }
    if (result.failure) throw fromPlainError(result.failure);
    const { malformedRows, lateRows, badRows } = result;
    this.hooks.onAdvance?.({ ...read, malformedRows, lateRows, badRows });
    this.count(stage, result, 'split' in work.input ? this.inputs[feeds[work.feed].index]?.lanePrefix : '');
    if (result.copy && this.copy.length < (this.hooks.copyLimit ?? 0)) this.copy += result.copy;
    if (operator.kind === 'output') this.parts.push((await this.overflow?.hold(result.part as Block[])) ?? result.part);
    return result;
  }

  private count(stage: number, result: MapResult, lanePrefix = ''): void {
    const totals = this.stages[stage];
    totals.rows += result.outputRows;
    totals.lateRows += result.lateRows;
    totals.badRows += result.badRows;
    for (const [watermark, stats] of result.eventTimes) {
      const lanes = Object.entries(stats.lanes).map(([lane, maxMs]) => [lanePrefix + lane, maxMs] as const);
      this.eventTimes[watermark].push({ ...stats, lanes: Object.fromEntries(lanes) });
      totals.futureRows += stats.futureRows;
      totals.timelessRows += stats.nullRows;
    }
    for (const [i, part] of result.sideParts.entries()) if (part !== undefined) this.sideParts[i].push(part);
  }
}

function passingFault({ failure }: MapResult): TransientError | undefined {
  const error = failure && fromPlainError(failure);
  return error instanceof TransientError ? error : undefined;
}

/** A task may fail while an earlier one is awaited. That must not count as an unhandled rejection. */
function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
