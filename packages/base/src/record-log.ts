import fs from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import type { Packr } from 'msgpackr';
import { replaceFile, syncDirectories } from './durable-files.ts';
import { codeOf } from './errors.ts';
import { loadPackage } from './load-package.ts';

/** The file starts with a mark, and its checksum: the records before the mark were on the disk before the last append began. */
const MARK_BYTES = 12;
/** The body's length, a checksum of that length, and a checksum of the body. */
const HEADER_BYTES = 12;
/** A disk writes this much at once, or not at all. */
const SECTOR_BYTES = 512;

/** Tells msgpackr to leave room for the header, which spares a copy. */
const RESERVE_START_SPACE = 2048;

let packr: Packr | undefined;

function codec(): Packr {
  const options = { useRecords: false, mapsAsObjects: true, variableMapSize: true, useBigIntExtension: true };
  return (packr ??= new (loadPackage<typeof import('msgpackr')>('msgpackr').Packr)({ ...options, copyBuffers: true }));
}

export interface LogContent<Record> {
  readonly records: readonly Record[];
  /** Where the last whole record ends. */
  readonly bytes: number;
  /** Whether an append that a crash cut short follows that. */
  readonly isTorn: boolean;
}

type Damaged = (file: string, problem: string) => Error;

/** Undefined if there is no file. */
export function readLog<Record>(file: string, damaged: Damaged): LogContent<Record> | undefined {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw damaged(file, `it cannot be read (${codeOf(error)})`);
  }
  if (bytes.length < MARK_BYTES || !encodeMark(bytes.readUIntLE(0, 6)).equals(bytes.subarray(0, MARK_BYTES)))
    throw damaged(file, 'its start fails its checksum');
  const mark = bytes.readUIntLE(0, 6);
  const [records, at] = recordsIn<Record>(bytes, MARK_BYTES);
  if (at < mark || (at === mark && !looksTorn(bytes, at)))
    throw damaged(file, bytes.length < mark ? 'it is cut short' : `the record at byte ${at} fails its checksum`);
  return { records, bytes: at, isTorn: at < bytes.length };
}

/** The records between two places at which one has ended. The log may grow meanwhile. */
export function readRecords<Record>(file: string, from: number, to: number, damaged: Damaged): Record[] {
  const start = Math.max(from, MARK_BYTES);
  const [bytes, descriptor] = [Buffer.allocUnsafe(to - start), fs.openSync(file, 'r')];
  try {
    const [records, at] = recordsIn<Record>(
      bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, start)),
      0,
    );
    if (at === bytes.length) return records;
    throw damaged(file, `the record at byte ${start + at} fails its checksum`);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The sound records from a place on, and where they end. */
function recordsIn<Record>(bytes: Buffer, at: number): [Record[], number] {
  const records: Record[] = [];
  for (let body; (body = bodyAt(bytes, at)); at += HEADER_BYTES + body.length)
    records.push(codec().unpack(body) as Record);
  return [records, at];
}

/** An append-only file of checksummed records. */
export class RecordLog<Record> {
  private handle: fs.promises.FileHandle | undefined;

  constructor(
    private readonly file: string,
    private readonly durable: boolean,
    public bytes: number,
  ) {}

  /** Drops a torn record, and syncs the rest: a run that failed may have left its last append or rewrite in the page cache only. */
  async open(): Promise<fs.promises.FileHandle> {
    this.handle = await fs.promises.open(this.file, 'r+');
    await this.handle.truncate(this.bytes);
    if (this.durable) {
      await this.handle.datasync();
      syncDirectories(path.dirname(this.file));
    }
    return this.handle;
  }

  /** The record is on the disk when this resolves. */
  async append(record: Record): Promise<void> {
    const bytes = encodeRecord(record);
    try {
      const handle = this.handle ?? (await this.open());
      // A write only reaches the page cache, which is quicker than a trip to one of Node's file threads.
      fs.writeSync(handle.fd, encodeMark(this.bytes), 0, MARK_BYTES, 0);
      for (let done = 0; done < bytes.length;)
        done += fs.writeSync(handle.fd, bytes, done, bytes.length - done, this.bytes + done);
      if (this.durable) await handle.datasync();
    } catch (error) {
      // The next append then starts by dropping what this one has left.
      await this.close().catch(() => undefined);
      throw error;
    }
    this.bytes += bytes.length;
  }

  /** Replaces all records, atomically. */
  async rewrite(records: readonly Record[]): Promise<void> {
    const body = Buffer.concat(records.map(encodeRecord));
    await this.close();
    await replaceFile(this.file, Buffer.concat([encodeMark(MARK_BYTES + body.length), body]), this.durable);
    this.bytes = MARK_BYTES + body.length;
  }

  async close(): Promise<void> {
    const { handle } = this;
    this.handle = undefined;
    await handle?.close();
  }
}

function encodeMark(position: number): Buffer {
  const mark = Buffer.alloc(MARK_BYTES);
  mark.writeUIntLE(position, 0, 6);
  mark.writeUInt32LE(crc32(mark.subarray(0, 8)), 8);
  return mark;
}

function encodeRecord(record: unknown): Buffer {
  const bytes = codec().pack(record, RESERVE_START_SPACE | HEADER_BYTES);
  bytes.writeUInt32LE(bytes.length - HEADER_BYTES, 0);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, 4)), 4);
  bytes.writeUInt32LE(crc32(bytes.subarray(HEADER_BYTES)), 8);
  return bytes;
}

/** Where the record ends, if its length is sound. */
function endOf(bytes: Buffer, at: number): number | undefined {
  const isSound = at + HEADER_BYTES <= bytes.length && crc32(bytes.subarray(at, at + 4)) === bytes.readUInt32LE(at + 4);
  return isSound ? at + HEADER_BYTES + bytes.readUInt32LE(at) : undefined;
}

function bodyAt(bytes: Buffer, at: number): Buffer | undefined {
  const end = endOf(bytes, at) ?? Infinity;
  const body = bytes.subarray(at + HEADER_BYTES, end);
  return end <= bytes.length && crc32(body) === bytes.readUInt32LE(at + 8) ? body : undefined;
}

/** An append that was never acknowledged is cut short, or has the zeros of sectors that were not written. */
function looksTorn(bytes: Buffer, at: number): boolean {
  const end = endOf(bytes, at) ?? at + HEADER_BYTES;
  if (bytes.findLastIndex((byte) => byte !== 0) + 1 < end) return true;
  for (let from = at, to; from < end; from = to) {
    to = from - (from % SECTOR_BYTES) + SECTOR_BYTES;
    if (bytes.subarray(from, to).every((byte) => byte === 0)) return true;
  }
  return false;
}
