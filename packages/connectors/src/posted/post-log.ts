import { hash } from 'node:crypto';
import fs from 'node:fs';
import { crc32 } from 'node:zlib';
import { makeDirectory, reasonOf, RecordLog, syncDirectories, TidemarkError } from '@tidemark/base';
import type { Checked } from './post-body.ts';
import {
  damagedStream,
  type Position,
  type PostRecord,
  readSegments,
  type Receipt,
  type Segment,
  segmentFile,
} from './segment.ts';
import { StreamIdentity } from './stream-identity.ts';

/** A segment is the unit of trimming, and one task of a batch. */
const SEGMENT_BYTES = 4 << 20;
const START: Position = { bytes: 0, rows: 0 };

interface Waiting extends Checked {
  readonly receipt: Receipt | undefined;
  resolve(): void;
  reject(error: Error): void;
}

/** The rows that have been posted to one stream, on the disk until each of its readers has committed them. */
export class PostLog {
  readonly wakers = new Set<() => void>();
  private writer: RecordLog<PostRecord> | undefined;
  private readonly waiting: Waiting[] = [];
  private unwrittenBytes = 0;
  /** By the hash of their key, the posts that are on their way to the disk. */
  private readonly underWay = new Map<string, Promise<void>>();
  private writing: Promise<void> | undefined;
  private trimming: Promise<void> = Promise.resolve();

  private constructor(
    private readonly folder: string,
    private readonly identity: StreamIdentity,
    /** Oldest first. */
    readonly segments: Segment[],
  ) {}

  static async open(folder: string): Promise<PostLog> {
    makeDirectory(folder);
    const log = new PostLog(folder, new StreamIdentity(folder), readSegments(folder));
    const last = log.segments.at(-1);
    if (log.identity.isNew && last) throw damagedStream(last.file, 'the file `identity` beside it is missing');
    await log.identity.save([]);
    for (const { receipts } of log.segments) log.identity.remember(receipts);
    // What a killed process wrote last must be on the disk before a query or a retry relies on it.
    if (last) await (log.writer = new RecordLog(last.file, true, last.end.bytes - last.start.bytes)).open();
    return log;
  }

  get id(): string {
    return this.identity.id;
  }

  get start(): Position {
    return this.segments[0]?.start ?? START;
  }

  get end(): Position {
    return this.segments.at(-1)?.end ?? START;
  }

  /** The bytes that a reader at this place has yet to commit. */
  backlogFrom(bytes: number): number {
    return Math.max(0, this.end.bytes - Math.max(bytes, this.start.bytes)) + this.unwrittenBytes;
  }

  /**
   * Resolves once the rows are on the disk. If the key has been used for the same body, it adds nothing. Otherwise it calls
   * `accept`, which gives the rows or throws.
   */
  async append(
    body: Uint8Array,
    key: string | undefined,
    accept: () => Checked,
  ): Promise<{ rows: number; isRepeat: boolean }> {
    const keyHash = key === undefined ? undefined : hash('sha256', key, 'base64').slice(0, 22);
    while (keyHash && this.underWay.has(keyHash)) await this.underWay.get(keyHash);
    const earlier = keyHash && this.identity.receiptFor(keyHash);
    if (earlier && earlier[1] === crc32(body)) return { rows: earlier[2], isRepeat: true };
    if (earlier)
      throw new TidemarkError(
        'IDEMPOTENCY_KEY_REUSED',
        'This Idempotency-Key has been used for another body. No row was added. Give each post a key of its own.',
      );
    const checked = accept();
    const receipt = keyHash === undefined ? undefined : ([keyHash, crc32(body), checked.rows] as const);
    const written = new Promise<void>((resolve, reject) => this.waiting.push({ ...checked, receipt, resolve, reject }));
    const forget = (): void => void this.underWay.delete(keyHash as string);
    if (keyHash) this.underWay.set(keyHash, written.then(forget, forget));
    this.unwrittenBytes += checked.bytes.length;
    this.writing ??= this.writeAll();
    await written;
    return { rows: checked.rows, isRepeat: false };
  }

  /** Removes the segments that end at or before a place. The last one stays, since it says where the stream ends. */
  trim(upTo: () => number): Promise<void> {
    const trim = async (): Promise<void> => {
      const isDue = (): boolean => this.segments.length > 1 && this.segments[0].end.bytes <= upTo();
      while (isDue()) {
        await this.identity.save(this.segments[0].receipts);
        // A reader may have been added in the meantime.
        if (!isDue()) return;
        const [{ file }] = this.segments.splice(0, 1);
        await fs.promises.rm(file);
        syncDirectories(this.folder);
      }
    };
    return (this.trimming = this.trimming.then(trim, trim));
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.writing, this.trimming]);
    await Promise.all([this.writer?.close(), this.identity.close()]);
  }

  /** The posts that arrive during one sync share the next. */
  private async writeAll(): Promise<void> {
    while (this.waiting.length > 0) {
      let [count, bytes] = [0, 0];
      while (count < this.waiting.length && bytes < SEGMENT_BYTES) bytes += this.waiting[count++].bytes.length;
      const posts = this.waiting.splice(0, count);
      try {
        await this.write(posts);
        for (const post of posts) post.resolve();
        for (const wake of this.wakers) wake();
      } catch (cause) {
        const message = `Cannot write to ${this.folder}: ${reasonOf(cause)}. Check the disk's free space, then post again with the same Idempotency-Key.`;
        for (const post of posts) post.reject(new TidemarkError('CANNOT_WRITE_STREAM', message, { cause }));
      }
      this.unwrittenBytes -= bytes;
    }
    this.writing = undefined;
  }

  private async write(posts: readonly Waiting[]): Promise<void> {
    const { end } = this;
    const record: PostRecord = {
      firstRow: end.rows,
      rows: posts.reduce((rows, post) => rows + post.rows, 0),
      bodies: posts.map(({ bytes }) => bytes),
      receipts: posts.flatMap(({ receipt }) => (receipt ? [receipt] : [])),
    };
    if (this.writer && this.writer.bytes < SEGMENT_BYTES) await this.writer.append(record);
    else {
      const file = segmentFile(this.folder, end);
      const writer = new RecordLog<PostRecord>(file, true, 0);
      await this.writer?.close();
      await writer.rewrite([record]);
      this.segments.push({ file, start: end, end, receipts: [] });
      this.writer = writer;
    }
    const segment = this.segments[this.segments.length - 1];
    segment.end = { bytes: segment.start.bytes + this.writer.bytes, rows: end.rows + record.rows };
    for (const receipt of record.receipts) segment.receipts.push(receipt);
    this.identity.remember(record.receipts);
  }
}
