// A fresh buffer costs page faults, and each 64 MB of them a full garbage collection. So a thread packs new parcels into
// those that it has received and finished with.
import type { Parcel } from './protocol.ts';

const MIN_BYTES = 4 << 10;
const MAX_SPARE_BYTES = 48 << 20;
/** They are searched one by one. */
const MAX_SPARES = 1024;

/** Oldest first. */
let spares: ArrayBuffer[] = [];
let spareBytes = 0;

/** Its bytes are not cleared. */
export function newParcel(bytes: number): Parcel {
  if (bytes < MIN_BYTES) return new Uint8Array(bytes);
  const index = spares.findLastIndex(({ byteLength }) => byteLength >= bytes && byteLength < 2 * bytes);
  if (index < 0) return new Uint8Array(new ArrayBuffer(Math.ceil(bytes * 1.125)), 0, bytes);
  spareBytes -= spares[index].byteLength;
  return new Uint8Array(spares.splice(index, 1)[0], 0, bytes);
}

/** Nothing may read the parcel afterwards. */
export function recycle({ buffer }: Parcel): void {
  if (buffer.byteLength < MIN_BYTES) return;
  spares.push(buffer);
  spareBytes += buffer.byteLength;
  while (spareBytes > MAX_SPARE_BYTES || spares.length > MAX_SPARES)
    spareBytes -= (spares.shift() as ArrayBuffer).byteLength;
}

export function dropSpares(): void {
  [spares, spareBytes] = [[], 0];
}
