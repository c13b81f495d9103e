import fs from 'node:fs';
import { crc32 } from 'node:zlib';
import { loadPackage, replaceFile } from '@tidemark/base';
import type { Packr } from 'msgpackr';
import { damagedCheckpoint } from './errors.ts';

/** The body's length, a checksum of that length, and a checksum of the body. */
const HEADER_BYTES = 12;
let packr: Packr | undefined;
const codec = (): Packr =>
  (packr ??= new (loadPackage<typeof import('msgpackr')>('msgpackr').Packr)({
    useRecords: false,
    mapsAsObjects: true,
    variableMapSize: true,
    useBigIntExtension: true,
    copyBuffers: true,
  }));

/** An append-only file of checksummed records. */
export class RecordLog<Record> {
  private constructor(
    private readonly file: string,
    private readonly durable: boolean,
    private handle: fs.promises.FileHandle | undefined,
    public bytes: number,
  ) {}

  static async open<Record>(file: string, durable: boolean): Promise<{ log: RecordLog<Record>; records: Record[] }> {
    if (!fs.existsSync(file)) return { log: new RecordLog(file, durable, undefined, 0), records: [] };
    const { records, end } = decodeRecords(await fs.promises.readFile(file), file);
    return { log: new RecordLog(file, durable, undefined, end), records: records as Record[] };
  }

  /** The record is on the disk when this resolves. */
  async append(record: Record): Promise<void> {
    if (!this.handle) {
      this.handle = await fs.promises.open(this.file, 'r+');
      await this.handle.truncate(this.bytes);
    }
    const bytes = encodeRecord(record);
    // A write only reaches the page cache, which is quicker than a trip to one of Node's file threads.
    for (let done = 0; done < bytes.length;)
      done += fs.writeSync(this.handle.fd, bytes, done, bytes.length - done, this.bytes + done);
    if (this.durable) await this.handle.datasync();
    this.bytes += bytes.length;
  }

  /** Replaces all records, atomically. */
  async rewrite(records: readonly Record[]): Promise<void> {
    const bytes = Buffer.concat(records.map(encodeRecord));
    await this.close();
    await replaceFile(this.file, bytes, this.durable);
    this.bytes = bytes.length;
  }

  async close(): Promise<void> {
    await this.handle?.close();
    this.handle = undefined;
  }
}

function encodeRecord(record: unknown): Buffer {
  const body = codec().pack(record);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(body.length, 0);
  header.writeUInt32LE(crc32(header.subarray(0, 4)), 4);
  header.writeUInt32LE(crc32(body), 8);
  return Buffer.concat([header, body]);
}

/**
 * A crash can tear the last append: it is then cut short, or ends in the zeros of blocks that were never written. Such
 * a record was never acknowledged, and is left out. Anything else that fails a checksum is damage.
 */
function decodeRecords(bytes: Buffer, file: string): { records: unknown[]; end: number } {
  const records: unknown[] = [];
  const written = bytes.findLastIndex((byte) => byte !== 0) + 1;
  let at = 0;
  while (at + HEADER_BYTES < written) {
    const end = at + HEADER_BYTES + bytes.readUInt32LE(at);
    const knowsLength = crc32(bytes.subarray(at, at + 4)) === bytes.readUInt32LE(at + 4);
    const body = bytes.subarray(at + HEADER_BYTES, end);
    const isSound = knowsLength && end <= bytes.length && crc32(body) === bytes.readUInt32LE(at + 8);
    if (!isSound && knowsLength && end > written) break;
    if (!isSound) throw damagedCheckpoint(file, `the record at byte ${at} fails its checksum`);
    records.push(codec().unpack(body));
    at = end;
  }
  return { records, end: at };
}
