import { newBytes, threadHeap, withScratch } from './scratch.ts';
import type { KernelName } from './wasm.generated.ts';

export type Values = Uint8Array | Int32Array | Float64Array;
type Argument = Values | number | boolean | null;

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
export function runKernel(name: KernelName, reads: readonly Argument[], writes: readonly Values[]): number {
  const heap = threadHeap();
  const args: number[] = [];
  for (const arg of reads) {
    if (typeof arg !== 'object' || arg === null) args.push(Number(arg));
    else if (heap.holds(arg)) args.push(arg.byteOffset);
    else return runOnCopies(name, reads, writes);
  }
  for (const array of writes) {
    if (!heap.holds(array)) return runOnCopies(name, reads, writes);
    args.push(array.byteOffset);
  }
  return heap.kernels[name](...args);
}

function runOnCopies(name: KernelName, reads: readonly Argument[], writes: readonly Values[]): number {
  return withScratch(() => {
    const resident = (array: Values): Values => (isResident(array) ? array : toScratch(array));
    const staged = writes.map(resident);
    const result = runKernel(
      name,
      reads.map((arg) => (typeof arg !== 'object' || arg === null ? arg : resident(arg))),
      staged,
    );
    staged.forEach((array, i) => array === writes[i] || copyValues(array, writes[i], 0));
    return result;
  });
}

function rawBytes(array: Values): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
