import { dirtyInts, runKernel } from '@tidemark/kernels';
import type { Keys } from './encode-keys.ts';

/** A 32-bit hash of each key, leaving out its first `skipWords` words. */
export function hashKeys(keys: Keys, skipWords = 0): Int32Array {
  const { items, starts, ends, length } = keys;
  const hashes = dirtyInts(length);
  runKernel('hashKeys', [items.values, starts, ends, length, skipWords], [hashes]);
  return hashes;
}
