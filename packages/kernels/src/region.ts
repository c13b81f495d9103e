import type { Block } from './heap.ts';
import { copyValues, type Values } from './run-kernel.ts';
import { newBytes, retire, threadHeap } from './scratch.ts';

/** Where growing arrays live. */
export interface Memory {
  /** The array itself if it has room for `length` values, else a larger copy whose new part is zero. */
  grown<T extends Values>(array: T, length: number): T;
  free?(array: Values): void;
}

type Constructor<T> = new (buffer: ArrayBufferLike, offset: number, length: number) => T;

/** `place` finds that many zeroed bytes. */
function grownInto<T extends Values>(array: T, length: number, place: (bytes: number) => Uint8Array): T {
  if (length <= array.length) return array;
  const capacity = Math.max(length, 2 * array.length, 16);
  const { buffer, byteOffset } = place(capacity * array.BYTES_PER_ELEMENT);
  const larger = new (array.constructor as Constructor<T>)(buffer, byteOffset, capacity);
  if (array.length > 0) copyValues(array, larger, 0);
  return larger;
}

/** Ordinary arrays, which the garbage collector frees. Kernels must copy them in, so they suit rows on their way out. */
export const COLLECTED: Memory = {
  grown: (array, length) => grownInto(array, length, (bytes) => new Uint8Array(bytes)),
};

export const SCRATCH: Memory = { grown: (array, length) => grownInto(array, length, newBytes) };

/** Arrays in the kernels' heap that are freed together, such as those of one table. Its owner must release it. */
export class Region implements Memory {
  bytes = 0;
  private readonly blocks = new Map<Values, Block & { claimedBytes: number }>();

  grown<T extends Values>(array: T, length: number): T {
    const roomy = length <= array.length ? array : this.moved(array, length);
    const [block, bytes] = [this.blocks.get(roomy), length * roomy.BYTES_PER_ELEMENT];
    if (block && bytes > block.claimedBytes) {
      threadHeap().kernels.claimPages(block.address + block.claimedBytes, block.address + bytes);
      block.claimedBytes = bytes;
    }
    return roomy;
  }

  private moved<T extends Values>(array: T, length: number): T {
    const heap = threadHeap();
    let block = { address: 0, bytes: 0 };
    const larger = grownInto(array, length, (bytes) => {
      block = heap.allocate(bytes);
      return new Uint8Array(heap.buffer, block.address, bytes);
    });
    this.blocks.set(larger, { ...block, claimedBytes: array.byteLength });
    this.bytes += block.bytes;
    this.free(array);
    return larger;
  }

  /** Frees one of its arrays early. */
  free(array: Values): void {
    const block = this.blocks.get(array);
    if (!block) return;
    this.blocks.delete(array);
    this.bytes -= block.bytes;
    retire(block);
  }

  release(): void {
    for (const array of this.blocks.keys()) this.free(array);
    this.bytes = 0;
  }
}

/** Where every growing array starts. */
export const NO_BYTES: Uint8Array = new Uint8Array(0);
export const NO_INTS: Int32Array = new Int32Array(0);
export const NO_DOUBLES: Float64Array = new Float64Array(0);
