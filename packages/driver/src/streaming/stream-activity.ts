import type { WatermarkRule } from '@tidemark/planner';
import type { StreamStanding } from '../checkpoint/records.ts';
import type { Activity } from './watermarks.ts';

/** Without an idleTimeout, a partition is idle once the others have gone on for this long without it. */
const LANE_IDLE_MS = 10_000;

interface Lane {
  lastInputMs: number;
  /** When another partition first had input after that. */
  passedMs: number;
}

/**
 * Watches the sources of one watermark against the clock. Only what it sees counts as quiet: a run starts with none, and
 * so does a source that has been out of reach.
 */
export class StreamActivity {
  /** Since when there has been no input, and how far event time had moved on before that. */
  private quiet: { readonly sinceMs: number; readonly beforeMs: number } | undefined;
  private quietMs: number;
  private readonly lanes = new Map<string, Lane>();
  private unread: readonly string[] | undefined;
  private lastInputMs = -Infinity;
  private reachedAtMs = -Infinity;
  private nowMs = 0;

  constructor(
    private readonly rule: WatermarkRule,
    stream: StreamStanding,
  ) {
    this.quietMs = this.loggedQuietMs(stream);
    this.noteRows(Object.keys(stream.lanes), Date.now());
  }

  /** Hears what a search has found: the partitions that have input, of which a source with none has one. */
  noteSearch(unread: readonly string[], nowMs: number, stream: StreamStanding): void {
    [this.unread, this.nowMs] = [unread, nowMs];
    if (unread.length > 0) return void ([this.quiet, this.quietMs] = [undefined, 0]);
    if (!this.quiet) {
      this.quietMs = this.loggedQuietMs(stream);
      this.quiet = { sinceMs: Math.max(nowMs, this.reachedAtMs), beforeMs: this.quietMs };
    }
    const { sinceMs, beforeMs } = this.quiet;
    if (nowMs - sinceMs >= (this.rule.idleMs ?? Infinity))
      this.quietMs = Math.max(this.quietMs, beforeMs + nowMs - sinceMs);
  }

  noteOutage(nowMs: number): void {
    [this.quiet, this.reachedAtMs] = [undefined, nowMs];
    for (const lane of this.lanes.values()) Object.assign(lane, { lastInputMs: nowMs, passedMs: Infinity });
  }

  /** Hears of the partitions whose rows have reached the watermark. */
  noteRows(lanes: readonly string[], nowMs: number): void {
    if (lanes.length === 0) return;
    for (const lane of this.lanes.values()) lane.passedMs = Math.min(lane.passedMs, nowMs);
    for (const lane of lanes) this.lanes.set(lane, { lastInputMs: nowMs, passedMs: Infinity });
    this.lastInputMs = nowMs;
  }

  get activity(): Activity {
    const { quietMs, unread, rule } = this;
    if (!rule.perPartition || !unread) return { quietMs };
    const isIdle = ({ lastInputMs, passedMs }: Lane): boolean =>
      rule.idleMs === undefined ? this.lastInputMs - passedMs >= LANE_IDLE_MS : this.nowMs - lastInputMs >= rule.idleMs;
    const active = [...this.lanes].flatMap(([name, lane]) => (isIdle(lane) ? [] : [name]));
    return { quietMs, lanes: [...unread, ...active] };
  }

  private loggedQuietMs(stream: StreamStanding): number {
    return this.rule.idleMs === undefined ? 0 : stream.quietMs;
  }
}
