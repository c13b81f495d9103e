import { TidemarkError } from '@tidemark/base';
import { type KernelName, WASM_BASE64 } from './wasm.generated.ts';

/** The part of WebAssembly's API that is used here. Node's own types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Heap['kernels'] };
};

interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): void;
}

export interface Block {
  readonly address: number;
  readonly bytes: number;
}

const PAGE_BYTES = 1 << 16;
const MAX_PAGES = 1 << 16;
/** Each growth costs a full garbage collection, and pages that are never touched cost nothing. */
const MIN_GROWTH_PAGES = 512;
/** A cache line. It also leaves room after each block for a kernel's wide loads and stores. */
const ALIGNMENT = 64;
const SPARE_BYTES = 32;

let module: object | undefined;

/**
 * One thread's kernels, the memory that they can see, and its allocator. No other thread uses the memory: it is
 * "shared" only because growing an unshared one would empty every view of it.
 */
export class Heap {
  readonly kernels: Readonly<Record<KernelName, (...args: number[]) => number>>;
  buffer: SharedArrayBuffer;
  blockCount = 0;
  /** Memory from here on has never been given out, so it is zero and costs nothing yet. The kernels' constants fill the first page. */
  untouched = PAGE_BYTES;
  private readonly memory: Memory;
  private readonly buffers = new WeakSet<ArrayBufferLike>();
  /** In the order of their addresses, and never adjacent. The last reaches to the end. */
  private readonly gaps: Block[] = [{ address: PAGE_BYTES, bytes: (MAX_PAGES - 2) * PAGE_BYTES }];

  constructor() {
    module ??= new WebAssembly.Module(Buffer.from(WASM_BASE64, 'base64'));
    this.memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
    this.kernels = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports;
    this.buffers.add((this.buffer = this.memory.buffer));
  }

  holds(array: ArrayBufferView): boolean {
    return array.buffer === this.buffer || this.buffers.has(array.buffer);
  }

  /** The first gap that fits. */
  allocate(wanted: number, zeroed = true): Block {
    const bytes = Math.ceil((wanted + SPARE_BYTES) / ALIGNMENT) * ALIGNMENT;
    const index = this.gaps.findIndex((gap) => gap.bytes > bytes);
    if (index < 0) throw outOfMemory(wanted);
    const { address, bytes: room } = this.gaps[index];
    this.reach(address + bytes);
    this.gaps[index] = { address: address + bytes, bytes: room - bytes };
    if (zeroed) this.kernels.zero(address, Math.max(0, Math.min(bytes, this.untouched - address)));
    this.untouched = Math.max(this.untouched, address + bytes);
    this.blockCount++;
    return { address, bytes };
  }

  free(block: Block): void {
    const { gaps } = this;
    const next = gaps.findIndex((gap) => gap.address > block.address);
    const joinsPrevious = next > 0 && gaps[next - 1].address + gaps[next - 1].bytes === block.address;
    const joinsNext = block.address + block.bytes === gaps[next].address;
    const [first, last] = [joinsPrevious ? gaps[next - 1] : block, joinsNext ? gaps[next] : block];
    gaps.splice(next - Number(joinsPrevious), Number(joinsPrevious) + Number(joinsNext), {
      address: first.address,
      bytes: last.address + last.bytes - first.address,
    });
    this.blockCount--;
  }

  private reach(end: number): void {
    const pages = this.buffer.byteLength / PAGE_BYTES;
    const missing = Math.ceil(end / PAGE_BYTES) - pages;
    if (missing <= 0) return;
    try {
      this.memory.grow(Math.min(Math.max(missing, MIN_GROWTH_PAGES, pages), MAX_PAGES - pages));
    } catch {
      throw outOfMemory(missing * PAGE_BYTES);
    }
    this.buffers.add((this.buffer = this.memory.buffer));
  }
}

function outOfMemory(bytes: number): TidemarkError {
  const remedy = 'Use more executors and shuffle partitions, or a watermark that closes groups sooner.';
  return new TidemarkError(
    'EXECUTOR_OUT_OF_MEMORY',
    `An executor cannot get ${Math.ceil(bytes / 2 ** 20)} MB more. Each can hold 4 GB. ${remedy}`,
  );
}
