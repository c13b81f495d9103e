// Working memory for the vectors of one batch.
//
// A fresh typed array costs a call to the system's allocator, cold cache lines and a later sweep, and kernels cannot
// see it. Inside `withScratch`, arrays are instead cut from the kernels' heap, so they are valid only until it
// returns: what must last is copied, by a `ColumnBuffer` or `packBatch`. Outside, they are ordinary arrays.
import { type Block, Heap } from './heap.ts';

const ARENA_BYTES = 8 << 20;
const INPUT_BYTES = 1 << 20;
/** A heap never shrinks, so one that has grown past this is replaced once it is empty. */
const MAX_IDLE_BYTES = 64 << 20;

let thread: { readonly heap: Heap; readonly input: Block; readonly arena: Block } | undefined;
/** The arena's bytes in use, and the larger blocks to free when the innermost scope ends. Undefined outside any. */
let used = 0;
let expiring: Block[] | undefined;

function threadMemory(): NonNullable<typeof thread> {
  if (thread) return thread;
  const heap = new Heap();
  return (thread = { heap, input: heap.allocate(INPUT_BYTES), arena: heap.allocate(ARENA_BYTES) });
}

export function threadHeap(): Heap {
  return threadMemory().heap;
}

/** Gives a large heap back to the system if nothing lives in it. No scope may be open. */
export function trimHeap(): void {
  if (thread && thread.heap.blockCount === 2 && thread.heap.untouched > MAX_IDLE_BYTES) thread = undefined;
}

/** The thread's one buffer for raw input. */
export function inputBuffer(): Uint8Array {
  const { heap, input } = threadMemory();
  return new Uint8Array(heap.buffer, input.address, INPUT_BYTES);
}

export function withScratch<T>(work: () => T): T {
  const mark = used;
  const outer = expiring;
  const blocks: Block[] = (expiring = []);
  try {
    return work();
  } finally {
    used = mark;
    expiring = outer;
    for (let i = 0; i < blocks.length; i++) threadHeap().free(blocks[i]);
  }
}

/** For arrays that must outlive the batch in which they are made. */
export function outsideScratch<T>(work: () => T): T {
  const outer = expiring;
  expiring = undefined;
  try {
    return work();
  } finally {
    expiring = outer;
  }
}

/** Frees a block once the current scope has ended, since its vectors may still point into it. */
export function retire(block: Block): void {
  if (expiring) expiring.push(block);
  else threadHeap().free(block);
}

/** The address of that many bytes, until the current scope ends. */
function reserve(bytes: number, zeroed = true): number {
  const { heap, arena } = threadMemory();
  if (used + bytes > ARENA_BYTES) {
    const block = heap.allocate(bytes, zeroed);
    retire(block);
    return block.address;
  }
  const address = arena.address + used;
  if (zeroed) heap.kernels.zero(address, bytes);
  used += bytes + (-bytes & 15);
  return address;
}

export function newBytes(length: number): Uint8Array {
  if (!expiring) return new Uint8Array(length);
  const address = reserve(length);
  return new Uint8Array(threadHeap().buffer, address, length);
}

export function newInts(length: number): Int32Array {
  if (!expiring) return new Int32Array(length);
  const address = reserve(4 * length);
  return new Int32Array(threadHeap().buffer, address, length);
}

/** For a caller that writes every value before it reads it. */
export function dirtyInts(length: number): Int32Array {
  if (!expiring) return new Int32Array(length);
  const address = reserve(4 * length, false);
  return new Int32Array(threadHeap().buffer, address, length);
}

export function dirtyBytes(length: number): Uint8Array {
  if (!expiring) return new Uint8Array(length);
  const address = reserve(length, false);
  return new Uint8Array(threadHeap().buffer, address, length);
}

export function newDoubles(length: number): Float64Array {
  if (!expiring) return new Float64Array(length);
  const address = reserve(8 * length);
  return new Float64Array(threadHeap().buffer, address, length);
}
