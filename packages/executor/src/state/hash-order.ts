import { dirtyInts, hashKeys, type Keys, rowRange, runKernel } from '@tidemark/columnar';

/** One past the greatest hash. */
export const HASH_END = 2 ** 32;

export function unsignedHashes(keys: Keys, skipWords: number): Uint32Array {
  const { buffer, byteOffset, length } = hashKeys(keys, skipWords);
  return new Uint32Array(buffer, byteOffset, length);
}

/** The hashes of the keys in their order, and the row of each. Equal ones keep their order. */
export function inHashOrder(keys: Keys, skipWords: number): { hashes: Uint32Array; rows: Int32Array } {
  const [hashes, rows] = [hashKeys(keys, skipWords), rowRange(0, keys.length)];
  runKernel('sortByHash', [keys.length], [hashes, rows, dirtyInts(2 * keys.length)]);
  return { hashes: new Uint32Array(hashes.buffer, hashes.byteOffset, keys.length), rows };
}

/** How many of some sorted numbers are less than `bound`. */
export function countBelow(sorted: ArrayLike<number>, bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a run of about `rows` that starts at `from` ends. One hash is never cut in two, since its groups may have to meet. */
export function runEnd(hashes: Uint32Array, from: number, rows: number): number {
  return countBelow(hashes, hashes[Math.min(hashes.length, from + rows) - 1] + 1);
}
