import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import { codeOf, reasonOf, TidemarkError } from '@tidemark/base';
import type { FileRange } from './file-range.ts';

export function isGzip(descriptor: number, position = 0): boolean {
  const magic = Buffer.alloc(2);
  fs.readSync(descriptor, magic, 0, 2, position);
  return magic[0] === 0x1f && magic[1] === 0x8b;
}

/**
 * Unpacks a range of a gzip file into a temporary one, and calls `read` on that with the position at which the range's
 * own text starts. So no row goes out before the whole has passed its checksum. Returns false for a file that is still
 * being written. A file grows by whole gzip members, each of which can be unpacked by itself.
 */
export async function withGunzipped(
  file: string,
  range: FileRange,
  read: (descriptor: number, from: number, size: number) => void,
): Promise<boolean> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-gzip-'));
  const copy = path.join(folder, 'text');
  const descriptor = fs.openSync(copy, 'a+');
  const unpack = async (start: number, end: number): Promise<number> => {
    if (end > start)
      await pipeline(
        fs.createReadStream(file, { start, end: end - 1 }),
        zlib.createGunzip({ chunkSize: 256 << 10 }),
        fs.createWriteStream(copy, { flags: 'a' }),
      );
    return fs.fstatSync(descriptor).size;
  };
  try {
    let sizes: [number, number];
    try {
      sizes = [await unpack(0, range.from), await unpack(range.from, range.to)];
    } catch (error) {
      if (codeOf(error) === 'Z_BUF_ERROR' && !range.final) return false;
      throw new TidemarkError(
        'FAILED_READ_FILE.NO_HINT',
        `Cannot unpack ${file}: ${reasonOf(error)}. Replace it, or move it out of the folder and set the option ignoreMissingFiles.`,
        { cause: error },
      );
    }
    read(descriptor, ...sizes);
    return true;
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
