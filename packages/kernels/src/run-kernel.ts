import { dirtyBytes, dirtyInts, threadHeap, withScratch } from './scratch.ts';
import type { KernelName } from './wasm.generated.ts';

export type Values = Uint8Array | Int32Array | Float64Array;
type Argument = Values | number | boolean | null;

/** Whether kernels can use the array where it is. */
function isResident(array: Values): boolean {
  return threadHeap().holds(array);
}

/** A copy in scratch memory, for data that kernels will read many times. */
export function toScratch(array: Values): Uint8Array {
  const copy = dirtyBytes(array.byteLength);
  copyValues(array, copy, 0);
  return copy;
}

/** The same for integers. */
export function residentInts(values: Int32Array): Int32Array {
  const { buffer, byteOffset } = toScratch(values);
  return new Int32Array(buffer, byteOffset, values.length);
}

/** For a kernel that takes a table of arrays. One outside the heap is copied to scratch memory. */
export function addressOf(array: Values | null): number {
  return array === null ? 0 : (isResident(array) ? array : toScratch(array)).byteOffset;
}

/** Copies all of `source` to a byte offset in `target`. */
export function copyValues(source: Values, target: Values, atByte: number): void {
  if (isResident(source) && isResident(target))
    threadHeap().kernels.copy(source.byteOffset, source.byteLength, target.byteOffset + atByte);
  else copyBytes(source, target, atByte);
}

/** Has `list` write up to `most` numbers and return their count. The result outlives the scratch memory that they went through. */
export function keptInts(most: number, list: (room: Int32Array) => number): Int32Array {
  return withScratch(() => {
    const room = dirtyInts(most);
    const kept = new Int32Array(list(room));
    copyBytes(room.subarray(0, kept.length), kept, 0);
    return kept;
  });
}

type Call = (reads: readonly Argument[], writes: readonly Values[]) => number;

/** V8 cannot inline through this. Compiling `call` into each of its callers took a fifth of a short run. */
const calls = new Map<KernelName, Call>();

/** Calls a kernel with `reads`, then `writes`, as its arguments. An array outside the heap is copied in, and back out if it is written. */
export function runKernel(name: KernelName, reads: readonly Argument[], writes: readonly Values[]): number {
  if (!calls.has(name)) calls.set(name, call.bind(undefined, name));
  return (calls.get(name) as Call)(reads, writes);
}

function call(name: KernelName, reads: readonly Argument[], writes: readonly Values[]): number {
  const heap = threadHeap();
  const args: number[] = [];
  for (let i = 0; i < reads.length + writes.length; i++) {
    const arg = i < reads.length ? reads[i] : writes[i - reads.length];
    if (typeof arg !== 'object' || arg === null) args.push(Number(arg));
    else if (heap.holds(arg)) args.push(arg.byteOffset);
    else return callOnCopies(name, reads, writes);
  }
  return heap.kernels[name](...args);
}

function callOnCopies(name: KernelName, reads: readonly Argument[], writes: readonly Values[]): number {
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

/** `fill` is a plain memcpy, where `set` goes a word or a byte at a time if either side is shared memory. */
export function copyBytes(source: ArrayBufferView, target: ArrayBufferView, atByte: number): void {
  const { buffer, byteOffset, byteLength } = source;
  if (byteLength === 0) return;
  Buffer.from(target.buffer, target.byteOffset + atByte, byteLength).fill(
    new Uint8Array(buffer, byteOffset, byteLength),
  );
}
