import path from 'node:path';
import type { Demand, Offer, Offsets, Source, SourceContext } from '../source.ts';
import {
  type FileBatch,
  type FileRange,
  type FileSplit,
  type PieceReport,
  TAIL_BYTES,
  tailChecksum,
  type Taken,
} from './file-range.ts';
import { correctedSplit, fileSplits, settledBatch } from './file-splits.ts';
import type { FileStatus, Folder } from './folder.ts';

export interface FileLimits {
  readonly maxFiles: number;
  readonly maxBytes: number;
  readonly latestFirst: boolean;
  /** How long a file must be left alone before a last line with no line end is taken. */
  readonly quietMs: number;
}

/** A file as it was when it was last read. */
interface Seen extends Taken {
  readonly size: number;
  readonly modifiedMs: number;
}

type Position = readonly [
  logOffset: number,
  files: readonly (readonly [name: string, end: number, tail: number, size: number, modifiedMs: number])[],
];

const MANY_FILES = 1000;
const MIN_SWEEP_INTERVAL_MS = 500;
/** Keeps listing to half a percent of a core, however many files there are. */
const SWEEP_INTERVAL_PER_COST = 200;
const FORGET_AFTER_MS = 24 * 3600_000;

/** Takes new files, and what is added to known ones, oldest first. */
export class FileSource implements Source<FileBatch, FileSplit, PieceReport[]> {
  readonly splits = fileSplits;
  readonly correct = correctedSplit;
  readonly settle = settledBatch;
  private logOffset = -1;
  private readonly seen = new Map<string, Seen>();
  /** Files with something to read, the next one last. */
  private backlog: FileStatus[] = [];
  private backlogBytes = 0;
  /** Files that may have changed, and files whose last line waits for its end. */
  private readonly hinted = new Set<string>();
  private readonly unfinished = new Set<string>();
  private readonly missingSince = new Map<string, number>();
  private sweepIsDue = true;
  private sweepTimer: NodeJS.Timeout | undefined;
  private readonly watcher: { close(): void } | undefined;

  constructor(
    private readonly folder: Folder,
    private readonly limits: FileLimits,
    private readonly context: SourceContext,
  ) {
    this.watcher = context.bounded ? undefined : folder.watch((name) => (this.hinted.add(name), context.wake()));
  }

  async next({ unlimited, thorough }: Demand): Promise<Offer<FileBatch> | undefined> {
    const wasStale = this.backlog.length > 0 && !this.context.bounded;
    if (this.backlog.length === 0) await this.refill(thorough);
    const files: FileRange[] = [];
    let bytes = 0;
    for (let file = this.backlog.at(-1); file; file = this.backlog.at(-1)) {
      const from = this.seen.get(file.name)?.end ?? 0;
      bytes += file.size - from;
      if (!unlimited && files.length > 0 && (files.length >= this.limits.maxFiles || bytes > this.limits.maxBytes))
        break;
      files.push({ name: file.name, from, to: file.size, modifiedMs: file.modifiedMs, final: this.isFinished(file) });
      this.backlog.pop();
    }
    return files.length > 0
      ? { range: { logOffset: this.logOffset + 1, files }, hasMore: this.backlog.length > 0 || wasStale }
      : undefined;
  }

  shareOf(split: FileSplit): number {
    return split.reduce((bytes, { start, stop }) => bytes + stop - start, 0) / (this.backlogBytes || Infinity);
  }

  advance({ logOffset, files }: FileBatch): void {
    this.logOffset = logOffset;
    for (const { name, to, modifiedMs, taken } of files) if (taken) this.note(name, { ...taken, size: to, modifiedMs });
  }

  position(): Position | null {
    if (this.logOffset < 0) return null;
    return [
      this.logOffset,
      Array.from(this.seen, ([name, { end, tail, size, modifiedMs }]) => [name, end, tail, size, modifiedMs]),
    ];
  }

  restore(position: unknown): void {
    const [logOffset, files] = position as Position;
    this.logOffset = logOffset;
    for (const [name, end, tail, size, modifiedMs] of files) this.note(name, { end, tail, size, modifiedMs });
  }

  offsets(): Offsets {
    return {
      committed: this.logOffset < 0 ? null : { logOffset: this.logOffset },
      latest: null,
      metrics: { numFilesOutstanding: String(this.backlog.length) },
    };
  }

  close(): void {
    this.watcher?.close();
    clearTimeout(this.sweepTimer);
  }

  private note(name: string, seen: Seen): void {
    this.seen.set(name, seen);
    if (seen.end < seen.size) this.unfinished.add(name);
    else this.unfinished.delete(name);
  }

  private isFinished({ modifiedMs }: FileStatus): boolean {
    return this.context.bounded || Math.abs(Date.now() - modifiedMs) >= this.limits.quietMs;
  }

  /** Looks only at hinted files between sweeps, so that a batch costs the same however many files have been seen. */
  private async refill(thorough: boolean): Promise<void> {
    const listed = this.sweepIsDue ? await this.sweep() : this.context.bounded ? [] : await this.look(thorough);
    const changed: FileStatus[] = [];
    for (const file of listed) {
      const seen = this.seen.get(file.name);
      const isSame = seen?.size === file.size && seen.modifiedMs === file.modifiedMs;
      if (seen && !isSame && !(await this.hasOnlyGrown(file, seen))) continue;
      const isNew = seen
        ? file.size > seen.end && (file.size !== seen.size || (this.unfinished.has(file.name) && this.isFinished(file)))
        : file.size > 0;
      if (isNew) changed.push(file);
    }
    this.backlogBytes = changed.reduce((bytes, { name, size }) => bytes + size - (this.seen.get(name)?.end ?? 0), 0);
    const direction = this.limits.latestFirst ? 1 : -1;
    this.backlog = changed.sort((a, b) => direction * (a.modifiedMs - b.modifiedMs || (a.name < b.name ? -1 : 1)));
  }

  private async look(thorough: boolean): Promise<FileStatus[]> {
    // Among very many files, one that has been seen and gave no hint is left to the next sweep.
    const trustsHints = (name: string): boolean =>
      this.seen.size > MANY_FILES && this.watcher !== undefined && this.seen.has(name);
    const unsure = thorough ? (await this.names()).filter((name) => !trustsHints(name)) : [];
    const names = new Set([...unsure, ...this.hinted, ...this.unfinished]);
    this.hinted.clear();
    return this.folder.statuses([...names]);
  }

  private names(): Promise<string[]> {
    return this.folder.names((name) => {
      const message = `The folder ${path.join(this.folder.directory, name)} is not read. Set the option recursiveFileLookup to read it, or start its name with an underscore.`;
      this.context.warn({ code: 'SUBFOLDER_IGNORED', message });
    });
  }

  private async sweep(): Promise<FileStatus[]> {
    const startedMs = performance.now();
    this.sweepIsDue = false;
    this.hinted.clear();
    const files = await this.folder.statuses(await this.names());
    if (this.context.bounded) return files;
    this.forgetMissing(new Set(files.map((file) => file.name)));
    clearTimeout(this.sweepTimer);
    const intervalMs = Math.max(
      MIN_SWEEP_INTERVAL_MS,
      (performance.now() - startedMs) * SWEEP_INTERVAL_PER_COST * Math.min(1, files.length / MANY_FILES),
    );
    this.sweepTimer = setTimeout(() => ((this.sweepIsDue = true), this.context.wake()), intervalMs).unref();
    return files;
  }

  /** A file that is away for a moment must not be read again when it is back, but the record must not grow for ever. */
  private forgetMissing(present: ReadonlySet<string>): void {
    for (const name of this.missingSince.keys()) if (present.has(name)) this.missingSince.delete(name);
    for (const name of this.seen.keys()) {
      if (present.has(name)) continue;
      const since = this.missingSince.get(name) ?? Date.now();
      this.missingSince.set(name, since);
      if (Date.now() - since > FORGET_AFTER_MS)
        for (const record of [this.seen, this.missingSince, this.unfinished]) record.delete(name);
    }
  }

  /** As in Spark, a file that is rewritten is not read again: its old rows have been counted. */
  private async hasOnlyGrown(file: FileStatus, seen: Seen): Promise<boolean> {
    const tail = await this.folder
      .bytes(file.name, Math.max(0, seen.end - TAIL_BYTES), seen.end)
      .catch(() => undefined);
    if (tail && file.size >= seen.end && tailChecksum(tail) === seen.tail) return true;
    const message = `${path.join(this.folder.directory, file.name)} has been rewritten since it was read, and is ignored from now on. Give new data a new file name.`;
    if (tail) this.context.warn({ code: 'FILE_REWRITTEN', message });
    return false;
  }
}
