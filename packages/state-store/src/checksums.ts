import { crc32 } from 'node:zlib';
import { damagedCheckpoint } from '@tidemark/base';

/** The start of every value is left to the store for its checksum, so that a large one need not be copied to get it. */
const CHECKSUM_BYTES = 8;

/** Covers the key and the store's identity too, so that no value can pass for another. */
function checksum(identity: string, key: Buffer, value: Uint8Array): number {
  return crc32(value.subarray(4), crc32(key, crc32(identity)));
}

export function seal(identity: string, key: Buffer, value: Uint8Array): void {
  new DataView(value.buffer, value.byteOffset).setUint32(0, checksum(identity, key, value), true);
}

export function checked(file: string, identity: string, key: Buffer, value: Uint8Array | undefined): Uint8Array {
  if (!value) throw damagedCheckpoint(file, 'a part of it is missing');
  const stored = value.length < CHECKSUM_BYTES ? -1 : new DataView(value.buffer, value.byteOffset).getUint32(0, true);
  if (stored !== checksum(identity, key, value)) throw damagedCheckpoint(file, 'a value fails its checksum');
  return value;
}
