// The integers of a column mostly lie close together. Stored as distances from a base, they take a quarter of the room,
// and fresh memory, copies between threads, checksums and the disk all cost by the byte.
import { dirtyBytes, dirtyInts, runKernel } from '@tidemark/kernels';

/** `offsets` start at 0 and never fall, and are stored as the sizes between them. */
export type IntegerKind = 'int32' | 'int64' | 'offsets';

/** Each value is `least` plus a number of `width` bytes. For longs, that is the distance from the first, which is `high` and `low`. */
export type Narrowing = readonly [width: number, least: number, high: number, low: number];

/** Fewer values are not worth the calls. */
const MIN_LENGTH = 256;
/** The kernels take eight values at a time. */
const SPARE_VALUES = 16;

/** Undefined where it would save nothing. */
export function narrowed(
  words: Int32Array,
  kind: IntegerKind,
  length: number,
): [Narrowing, Uint8Array | Int32Array] | undefined {
  if (length < MIN_LENGTH) return undefined;
  const ints = kind === 'int32' ? words : dirtyInts(length + SPARE_VALUES);
  if (kind === 'offsets') runKernel('sizesOfRanges', [words, length], [ints]);
  if (kind === 'int64' && !runKernel('distancesOfLongs', [words, length], [ints])) return undefined;
  const [[low, high], bounds] = [kind === 'int64' ? words : [0, 0], dirtyInts(2)];
  runKernel('boundsOfInts', [ints, length], [bounds]);
  const [least, range] = [bounds[0], bounds[1] - bounds[0]];
  if (range > 0xffff) return kind === 'int64' ? [[4, 0, high, low], ints.subarray(0, length)] : undefined;
  const width = range > 0xff ? 2 : 1;
  const bytes = dirtyBytes(width * (length + SPARE_VALUES));
  runKernel('narrowInts', [ints, length, least, width], [bytes]);
  return [[width, least, high, low], bytes.subarray(0, width * length)];
}

export function widened(
  [width, least, high, low]: Narrowing,
  bytes: Uint8Array,
  kind: IntegerKind,
  length: number,
): Int32Array {
  const ints = width === 4 ? new Int32Array(bytes.buffer, bytes.byteOffset, length) : dirtyInts(length + SPARE_VALUES);
  if (width < 4) runKernel('widenInts', [bytes, length, least, width], [ints]);
  if (kind === 'int32') return ints.subarray(0, length);
  const words = dirtyInts(kind === 'int64' ? 2 * length : length + 1);
  if (kind === 'int64') runKernel('longsOfDistances', [ints, length, high, low], [words]);
  else words[length] = runKernel('offsetsOf', [ints, length], [words]);
  return words;
}
