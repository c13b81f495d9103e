import zlib from 'node:zlib';
import { loadPackage } from '@tidemark/base';
import { bufferOf } from '@tidemark/columnar';

/** Of one Kafka batch or Parquet page. Real ones hold about a megabyte. */
export const MAX_DECOMPRESSED_BYTES = 256 << 20;

const XERIAL_MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
const XERIAL_HEADER_BYTES = 16;
const LIMIT = { maxOutputLength: MAX_DECOMPRESSED_BYTES };

function checkSize(bytes: number): void {
  if (bytes > MAX_DECOMPRESSED_BYTES)
    throw new Error(`it unpacks to more than the limit of ${MAX_DECOMPRESSED_BYTES >> 20} MB`);
}

export const gunzip = (data: Uint8Array): Uint8Array => zlib.gunzipSync(data, LIMIT);
export const unbrotli = (data: Uint8Array): Uint8Array => zlib.brotliDecompressSync(data, LIMIT);

/** One raw block, or the run of blocks that Java's clients write. */
export function unsnappy(data: Uint8Array): Uint8Array {
  const bytes = bufferOf(data);
  if (!bytes.subarray(0, XERIAL_MAGIC.length).equals(XERIAL_MAGIC)) return unsnappyBlock(bytes, 0);
  const blocks: Uint8Array[] = [];
  for (let at = XERIAL_HEADER_BYTES, total = 0; at < bytes.length; total += blocks[blocks.length - 1].length) {
    const end = at + 4 + bytes.readUInt32BE(at);
    blocks.push(unsnappyBlock(bytes.subarray(at + 4, end), total));
    at = end;
  }
  return Buffer.concat(blocks);
}

function unsnappyBlock(block: Buffer, bytesSoFar: number): Uint8Array {
  let size = 0;
  for (let at = 0; at < 5 && (at === 0 || block[at - 1] >= 0x80); at++) size += (block[at] & 0x7f) * 128 ** at;
  checkSize(bytesSoFar + size);
  return loadPackage<typeof import('snappy')>('snappy').uncompressSync(block, { asBuffer: true }) as Buffer;
}

/** LZ4 cannot shrink data more than 255 times, so the size is checked afterwards. */
export function unlz4Frame(data: Uint8Array): Uint8Array {
  const bytes = loadPackage<typeof import('lz4-napi')>('lz4-napi').decompressFrameSync(bufferOf(data));
  checkSize(bytes.length);
  return bytes;
}

export function unlz4Block(data: Uint8Array, size: number): Uint8Array {
  checkSize(size);
  const sized = Buffer.concat([new Uint8Array(Uint32Array.of(size).buffer), data]);
  return loadPackage<typeof import('lz4-napi')>('lz4-napi').uncompressSync(sized);
}

export function unzstd(data: Uint8Array): Uint8Array {
  // Node has it from version 22.15.
  const { zstdDecompressSync } = zlib as { zstdDecompressSync?: (data: Uint8Array, options: object) => Uint8Array };
  if (zstdDecompressSync) return zstdDecompressSync(data, LIMIT);
  const chunks: Uint8Array[] = [];
  let total = 0;
  const decoder = new (loadPackage<typeof import('fzstd')>('fzstd').Decompress)((chunk) => {
    checkSize((total += chunk.length));
    chunks.push(chunk);
  });
  decoder.push(data, true);
  return Buffer.concat(chunks);
}
