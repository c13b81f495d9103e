// A packed batch is one run of bytes that owns its memory: the form in which rows cross threads and reach a checkpoint.
// It is a list of 32-bit numbers that describe the vectors, then their arrays, each padded to eight bytes, all little-endian.
import { copyBytes } from '@tidemark/kernels';
import { dense, offsetsOf } from './dense.ts';
import { type IntegerKind, narrowed, type Narrowing, widened } from './narrow.ts';
import {
  bytesVector,
  float64Vector,
  int32Vector,
  int64Vector,
  type Layout,
  listVector,
  type RecordBatch,
  structVector,
  type Vector,
} from './vector.ts';

export type PackedBatch = Uint8Array<ArrayBuffer>;

/** The position in this list is stored, so it only ever grows at the end. */
const LAYOUTS: readonly Layout[] = ['int32', 'int64', 'float64', 'bytes', 'list', 'struct'];

const padded = (bytes: number): number => bytes + (-bytes & 7);

const [HAS_NULLS, IS_NARROW] = [1, 2];

export interface Packing {
  /** A multiple of eight, left free at the start for the caller's own header. */
  readonly prefixBytes?: number;
  /** Whether integers take only the bytes that they need. The size of such a batch says less about its memory. */
  readonly narrows?: boolean;
  allocate?(bytes: number): PackedBatch;
}

export function packBatch(
  batch: RecordBatch,
  { prefixBytes = 0, narrows = false, allocate }: Packing = {},
): PackedBatch {
  const header = [0, batch.length, batch.columns.length];
  const arrays: ArrayBufferView[] = [];
  const addIntegers = (words: Int32Array, kind: IntegerKind, length: number): void => {
    const [narrowing, array = words] = (narrows && narrowed(words, kind, length)) || [];
    if (narrowing) header.push((header.pop() as number) | IS_NARROW, ...narrowing);
    arrays.push(array);
  };
  const describe = (vector: Vector): void => {
    header.push(LAYOUTS.indexOf(vector.layout), vector.length, vector.nulls ? HAS_NULLS : 0);
    if (vector.nulls) arrays.push(vector.nulls);
    if (vector.layout === 'struct') {
      header.push(vector.fields.length);
      vector.fields.forEach(describe);
    } else if (vector.layout === 'bytes' || vector.layout === 'list') {
      const ranges = dense(vector);
      addIntegers(offsetsOf(ranges), 'offsets', vector.length);
      if (ranges.layout === 'list') describe(ranges.items);
      else arrays.push(ranges.data);
    } else if (vector.layout === 'float64') {
      arrays.push(vector.values);
    } else {
      addIntegers(vector.values, vector.layout, vector.length);
    }
  };
  batch.columns.forEach(describe);
  header[0] = header.length;
  arrays.unshift(Int32Array.from(header));

  const size = arrays.reduce((bytes, array) => bytes + padded(array.byteLength), prefixBytes);
  const packed = allocate?.(size) ?? new Uint8Array(size);
  let at = prefixBytes;
  for (const array of arrays) {
    copyBytes(array, packed, at);
    packed.fill(0, at + array.byteLength, (at += padded(array.byteLength)));
  }
  return packed;
}

/** The vectors are views of `packed`, unless they were narrowed, or it must be moved to an address that typed arrays accept. */
export function unpackBatch(packed: Uint8Array): RecordBatch {
  const { buffer, byteOffset } = packed.byteOffset % 8 === 0 ? packed : new Uint8Array(packed);
  const header = new Int32Array(buffer, byteOffset, new Int32Array(buffer, byteOffset, 1)[0]);
  let field = 3;
  let at = byteOffset + padded(header.byteLength);
  const next = (bytes: number): number => (at += padded(bytes)) - padded(bytes);
  const ints = (length: number): Int32Array => new Int32Array(buffer, next(4 * length), length);
  const bytes = (length: number): Uint8Array => new Uint8Array(buffer, next(length), length);

  const read = (): Vector => {
    const layout = LAYOUTS[header[field++]];
    const length = header[field++];
    const flags = header[field++];
    const nulls = flags & HAS_NULLS ? bytes(length) : null;
    const integers = (kind: IntegerKind, words: number): Int32Array => {
      if (!(flags & IS_NARROW)) return ints(words);
      const narrowing: Narrowing = [header[field++], header[field++], header[field++], header[field++]];
      return widened(narrowing, bytes(narrowing[0] * length), kind, length);
    };
    if (layout === 'int32') return int32Vector(integers(layout, length), nulls);
    if (layout === 'int64') return int64Vector(integers(layout, 2 * length), nulls);
    if (layout === 'float64') return float64Vector(new Float64Array(buffer, next(8 * length), length), nulls);
    if (layout === 'struct') return structVector(length, Array.from({ length: header[field++] }, read), nulls);
    const offsets = integers('offsets', length + 1);
    const [starts, ends] = [offsets.subarray(0, length), offsets.subarray(1)];
    return layout === 'list'
      ? listVector(read(), starts, ends, nulls)
      : bytesVector(bytes(offsets[length]), starts, ends, nulls);
  };
  return { length: header[1], columns: Array.from({ length: header[2] }, read) };
}
