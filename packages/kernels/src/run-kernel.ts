import { newBytes, threadHeap, withScratch } from './scratch.ts';
import type { KernelName } from './wasm.generated.ts';

export type Values = Uint8Array | Int32Array | Float64Array;

/** Whether kernels can use the array where it is. */
export function isResident(array: Values): boolean {
  return threadHeap().holds(array);
}

/** A copy in scratch memory, for data that kernels will read many times. */
export function toScratch(array: Values): Uint8Array {
  const copy = newBytes(array.byteLength);
  copyValues(array, copy, 0);
  return copy;
}

/** Copies all of `source` to a byte offset in `target`. */
export function copyValues(source: Values, target: Values, atByte: number): void {
  if (isResident(source) && isResident(target))
    threadHeap().kernels.copy(source.byteOffset, source.byteLength, target.byteOffset + atByte);
  else rawBytes(target).set(rawBytes(source), atByte);
}

/** Calls a kernel with `reads`, then `writes`, as its arguments. An array outside the heap is copied in, and back out if it is written. */
export function runKernel(
  name: KernelName,
  reads: readonly (Values | number | boolean | null)[],
  writes: readonly Values[],
): number {
  return withScratch(() => {
    const heap = threadHeap();
    const staged = writes.map((array) => (heap.holds(array) ? array : toScratch(array)));
    const args = reads.map((arg) =>
      typeof arg !== 'object' || arg === null ? Number(arg) : (heap.holds(arg) ? arg : toScratch(arg)).byteOffset,
    );
    const result = heap.kernels[name](...args, ...staged.map((array) => array.byteOffset));
    staged.forEach((array, i) => array === writes[i] || copyValues(array, writes[i], 0));
    return result;
  });
}

function rawBytes(array: Values): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
