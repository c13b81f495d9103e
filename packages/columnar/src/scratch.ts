// Working memory for the vectors of one batch.
//
// A fresh typed array costs a call to the system's allocator, cold cache lines and a later sweep. Inside
// `withScratch`, arrays are instead cut from one buffer that every batch reuses, so they are valid only until it
// returns: what must last is copied, by a `ColumnBuffer` or `packBatch`. Outside, they are ordinary arrays.

const CAPACITY_BYTES = 4 << 20;

let arena = new Uint8Array(0);
let used = CAPACITY_BYTES;
let depth = 0;

export function withScratch<T>(work: () => T): T {
  if (arena.length === 0) arena = new Uint8Array(CAPACITY_BYTES);
  const mark = used;
  if (depth++ === 0) used = 0;
  try {
    return work();
  } finally {
    depth--;
    used = mark;
  }
}

/** The offset of that many zeroed bytes in the arena, or -1 when there is no room. */
function reserve(bytes: number): number {
  const offset = used;
  const end = offset + bytes + (-bytes & 7);
  if (end >= CAPACITY_BYTES) return -1;
  arena.fill(0, offset, end);
  used = end;
  return offset;
}

export function newBytes(length: number): Uint8Array {
  const offset = reserve(length);
  return offset < 0 ? new Uint8Array(length) : new Uint8Array(arena.buffer, offset, length);
}

export function newInts(length: number): Int32Array {
  const offset = reserve(length * 4);
  return offset < 0 ? new Int32Array(length) : new Int32Array(arena.buffer, offset, length);
}

export function newDoubles(length: number): Float64Array {
  const offset = reserve(length * 8);
  return offset < 0 ? new Float64Array(length) : new Float64Array(arena.buffer, offset, length);
}

/** For arrays that must outlive the batch in which they are made. */
export function outsideScratch<T>(work: () => T): T {
  const mark = used;
  used = CAPACITY_BYTES;
  try {
    return work();
  } finally {
    used = mark;
  }
}
