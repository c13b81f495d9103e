import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { codeOf, reasonOf, TidemarkError } from '@tidemark/base';
import { MAX_DECOMPRESSED_BYTES } from '../compression.ts';
import { isGzipped, type Packing, unpackers } from '../formats/encoding.ts';
import type { FileRange } from './file-range.ts';
import { isLineEnd } from './text-piece.ts';

/** Real text shrinks up to about fifty times, and a file that is made to fill a disk a thousand. */
const MAX_RATIO = 200;

export function isGzip(descriptor: number, position = 0): boolean {
  return isGzipped(bytesOf(descriptor, 2, position));
}

export function bytesOf(descriptor: number, length: number, position = 0): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, position));
}

/**
 * Unpacks and recodes a range of a file into a temporary one, and calls `read` on that with the position at which the
 * range's own text starts. So no row goes out before the whole has passed its checksum. Returns false for a file that is
 * still being written. A file grows by whole gzip members or lines, each of which can be converted by itself.
 */
export async function withPlainCopy(
  file: string,
  range: FileRange,
  packing: Packing,
  read: (descriptor: number, from: number, size: number) => void,
): Promise<boolean> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-text-'));
  const copy = path.join(folder, 'text');
  const descriptor = fs.openSync(copy, 'a+');
  const unpack = async (start: number, end: number): Promise<number> => {
    if (end > start)
      await pipeline([
        fs.createReadStream(file, { start, end: end - 1 }),
        ...unpackers(packing),
        limitedTo(Math.max(MAX_DECOMPRESSED_BYTES, MAX_RATIO * (end - start))),
        fs.createWriteStream(copy, { flags: 'a' }),
      ]);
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
    if (!packing.isGzip && !range.final && !isLineEnd(bytesOf(descriptor, 1, Math.max(sizes[1] - 1, 0))[0]))
      return false;
    read(descriptor, ...sizes);
    return true;
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function limitedTo(mostBytes: number): Transform {
  let bytes = 0;
  const problem = `it passes the limit of ${MAX_DECOMPRESSED_BYTES >> 20} MB and ${MAX_RATIO} times its own size. If that is right, unpack it yourself`;
  return new Transform({
    transform: (chunk: Buffer, _, done) =>
      (bytes += chunk.length) > mostBytes ? done(new Error(problem)) : done(null, chunk),
  });
}
