import type { Demand, Offer } from '@tidemark/connectors';
import type { EventTimeStats } from '@tidemark/executor';
import type { PlanRecord } from '../checkpoint/records.ts';
import type { Retry } from '../engine/retry.ts';
import type { QueryDefinition } from './query-definition.ts';
import type { QueryResources } from './query-resources.ts';
import { Stopwatch } from './stopwatch.ts';
import { statefulStages } from './stored-state.ts';
import { StreamActivity } from './stream-activity.ts';
import { lanesAhead, nextWatermarks, streamAt, type WatermarkRules, type Watermarks } from './watermarks.ts';

/** A batch that is ready to run. */
export interface NextBatch {
  readonly record: PlanRecord;
  readonly hasInput: boolean;
  readonly isReplay?: boolean;
  /** Whether more input may be waiting already. */
  readonly hasMore: boolean;
  readonly stopwatch: Stopwatch;
}

/** While input is idle, batches that only move the watermark come at most this often. */
const IDLE_BATCH_MS = 1000;
/** A source that takes longer to answer has been out of reach, even if its client has hidden that. */
const SLOW_SEARCH_MS = 3000;

/** Decides whether there is a next batch, what it reads, and which watermarks it goes by. */
export class BatchPlanner {
  readonly rules: WatermarkRules;
  /** How long the query may sleep before the clock can have moved a watermark. */
  readonly idleTickMs: number;
  private readonly activities: readonly StreamActivity[];
  /** By watermark, the sources under it. */
  private readonly sourcesOf: readonly (readonly number[])[];
  private readonly closesGroups: boolean;
  private hasOpenGroups = true;
  private lastBatchMs = -Infinity;

  constructor(
    private readonly definition: QueryDefinition,
    private readonly resources: QueryResources,
    private readonly retry: Retry,
  ) {
    const { settings, mode } = definition;
    const { plan, checkpoint, sources } = resources;
    this.rules = { streams: plan.watermarks, policy: settings.watermarkPolicy, allowMultiple: settings.allowMultiple };
    this.activities = plan.watermarks.map((rule, i) => new StreamActivity(rule, streamAt(checkpoint.standing, i)));
    this.sourcesOf = plan.watermarks.map((watermark) =>
      sources.flatMap(({ scans }, i) => (scans.some((scan) => watermark.scans.includes(scan)) ? [i] : [])),
    );
    this.idleTickMs = Math.min(
      ...plan.watermarks.map(({ idleMs }) => (idleMs ? Math.min(IDLE_BATCH_MS, idleMs / 2) : Infinity)),
    );
    this.closesGroups = statefulStages(plan).some(
      ({ operator: { kind } }) => kind === 'deduplicate' || (kind === 'aggregate' && mode !== 'complete'),
    );
  }

  /** Whether rows have moved the watermark since groups were last closed, so that a batch should run even with no input. */
  get owesNoDataBatch(): boolean {
    return this.definition.settings.noDataBatches && this.wouldClose(this.watermarks(false));
  }

  /** Whether nothing more can come: every source has reached an end of its own, or of what a bounded query reads. */
  get hasReadAll(): boolean {
    return this.resources.sources.every(({ source }) => source.ended ?? this.definition.schedule.ends !== 'never');
  }

  async next(demand: Demand): Promise<NextBatch | undefined> {
    const stopwatch = new Stopwatch();
    const { unfinished } = this.resources.checkpoint;
    if (unfinished) {
      const hasInput = unfinished.ranges.some((range) => range !== null);
      return { record: unfinished, isReplay: true, hasInput, hasMore: true, stopwatch };
    }
    const offers = await this.search(demand);
    const hasInput = offers.some((offer) => offer !== undefined);
    // With nothing to close, moving on would only make the next rows late.
    const followsClock = this.hasOpenGroups && this.definition.schedule.ends === 'never';
    const watermarks = this.watermarks(followsClock);
    const isTickDue = demand.thorough || Math.abs(Date.now() - this.lastBatchMs) >= this.idleTickMs;
    const clockMoves = isTickDue && watermarks.evictMs > this.watermarks(false).evictMs && this.wouldClose(watermarks);
    if (!hasInput && !this.owesNoDataBatch && !clockMoves) return undefined;
    const record = this.recordOf(watermarks, offers);
    return { record, hasInput, hasMore: offers.some((offer) => offer?.hasMore), stopwatch };
  }

  /** A batch with no input that closes every window, unless the query has none to close. Nothing may be unfinished. */
  draining(): NextBatch | undefined {
    const { plan, sources } = this.resources;
    const closes = statefulStages(plan).some(({ operator }) => operator.kind === 'aggregate' && operator.evicts);
    if (!closes && !this.definition.schedule.emitsOnce) return undefined;
    const record = {
      ...this.recordOf(
        this.watermarks(false),
        sources.map(() => undefined),
      ),
      drains: true,
    };
    return { record, hasInput: false, hasMore: false, stopwatch: new Stopwatch() };
  }

  noteBatch(seen: readonly (EventTimeStats | undefined)[], openGroups: number): void {
    [this.lastBatchMs, this.hasOpenGroups] = [Date.now(), openGroups > 0];
    this.activities.forEach((activity, i) => activity.noteRows(Object.keys(seen[i]?.lanes ?? {}), this.lastBatchMs));
  }

  watermarks(followsClock: boolean): Watermarks {
    const { standing } = this.resources.checkpoint;
    const activities = this.activities.map(({ activity }, i) =>
      followsClock ? activity : { ...activity, quietMs: Math.min(activity.quietMs, streamAt(standing, i).quietMs) },
    );
    return nextWatermarks(standing, this.rules, activities);
  }

  private wouldClose({ evictMs }: Watermarks): boolean {
    return this.closesGroups && evictMs > this.resources.checkpoint.standing.evictMs;
  }

  private recordOf(watermarks: Watermarks, offers: readonly (Offer | undefined)[]): PlanRecord {
    const ranges = offers.map((offer) => (offer ? offer.range : null));
    return {
      kind: 'plan',
      batchId: this.resources.checkpoint.standing.batchId + 1,
      nowMs: Date.now(),
      ...watermarks,
      ranges,
    };
  }

  private async search(demand: Demand): Promise<(Offer | undefined)[]> {
    const { sources, checkpoint } = this.resources;
    // A search shows only that there was no input when it began.
    const nowMs = Date.now();
    const wasOut = sources.map(() => false);
    const offers = await Promise.all(
      sources.map(async ({ source }, i) => {
        const startMs = performance.now();
        let attempts = 0;
        const offer = await this.retry(() => (attempts++, source.next({ ...demand, pace: this.paceOf(i) })));
        wasOut[i] = attempts > 1 || performance.now() - startMs > SLOW_SEARCH_MS;
        return offer;
      }),
    );
    this.activities.forEach((activity, i) => {
      if (this.sourcesOf[i].some((source) => wasOut[source])) activity.noteOutage(Date.now());
      const unread = this.sourcesOf[i].flatMap((source) =>
        offers[source] ? (offers[source].lanes ?? ['']).map((lane) => laneName(source, lane)) : [],
      );
      activity.noteSearch(unread, nowMs, streamAt(checkpoint.standing, i));
    });
    return offers;
  }

  private paceOf(source: number): Demand['pace'] {
    const i = this.rules.streams.findIndex(
      ({ perPartition }, at) => perPartition && this.sourcesOf[at].includes(source),
    );
    if (i < 0) return undefined;
    return (lanes) => {
      const stream = streamAt(this.resources.checkpoint.standing, i);
      const ahead = lanesAhead(
        stream,
        this.rules.streams[i],
        lanes.map((lane) => laneName(source, lane)),
      );
      return lanes.filter((lane) => ahead.includes(laneName(source, lane)));
    };
  }
}

/** Two sources can have partitions of the same name. */
export const laneName = (source: number, lane: string): string => `${source}:${lane}`;
