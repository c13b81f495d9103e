import type { Warning } from '@tidemark/base';
import type { Run, StreamingQueryStatus } from '../backend.ts';
import type { Listeners } from './events.ts';
import { isoTime, type StreamingQueryProgress } from './progress.ts';

const RECENT_PROGRESS = 100;
const MAX_REMEMBERED_WARNINGS = 1000;
export const IDLE_EVENT_MS = 10_000;

export const resting = (message: string): StreamingQueryStatus => ({
  message,
  isDataAvailable: false,
  isTriggerActive: false,
});

/** What a run tells its program and the session's listeners, on either back end. */
export abstract class RunReport implements Pick<Run, 'id' | 'runId' | 'name' | 'status' | 'isActive' | 'exception'> {
  abstract readonly runId: string;
  abstract readonly name: string | null;
  id = '';
  status = resting('Initializing sources');
  isActive = true;
  exception: Error | null = null;
  ended: Promise<void> = Promise.resolve();
  readonly recentProgress: StreamingQueryProgress[] = [];
  private watchers = 0;
  private lastIdleEventMs = -Infinity;
  private readonly warnedOf = new Set<string>();

  constructor(protected readonly listeners: Listeners) {}

  warn(warning: Warning): void {
    if (this.warnedOf.has(warning.message)) return;
    if (this.warnedOf.size < MAX_REMEMBERED_WARNINGS) this.warnedOf.add(warning.message);
    this.listeners.warn({ ...warning, ...this.identity });
  }

  async watching<T>(wait: Promise<T>): Promise<T> {
    this.watchers++;
    try {
      return await wait;
    } finally {
      this.watchers--;
    }
  }

  protected reportStart(): void {
    this.listeners.emit('started', { ...this.identity, timestamp: isoTime(Date.now()) });
  }

  protected reportBatch(progress: StreamingQueryProgress): void {
    if (this.recentProgress.push(progress) > RECENT_PROGRESS) this.recentProgress.shift();
    this.lastIdleEventMs = -Infinity;
    this.listeners.emit('progress', progress);
  }

  protected reportIdle(nowMs: number): void {
    if (nowMs - this.lastIdleEventMs < IDLE_EVENT_MS) return;
    this.lastIdleEventMs = nowMs;
    this.listeners.emit('idle', { ...this.identity, timestamp: isoTime(nowMs) });
  }

  protected reportEnd(): void {
    const { exception } = this;
    this.isActive = false;
    this.status = resting(exception ? `Terminated with exception: ${exception.message}` : 'Stopped');
    const isHeard = this.watchers > 0 || this.listeners.of('terminated').size > 0;
    if (exception && !isHeard) this.warn({ code: 'STREAM_FAILED', message: exception.message });
    this.listeners.emit('terminated', { ...this.identity, exception });
  }

  private get identity(): { id: string; runId: string; name: string | null } {
    return { id: this.id, runId: this.runId, name: this.name };
  }
}
