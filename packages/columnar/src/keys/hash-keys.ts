import { newInts } from '../scratch.ts';
import type { Keys } from './encode-keys.ts';

/**
 * A 32-bit hash of each key, leaving out its first `skipWords` words. The hash decides which partition stores a key,
 * so changing it changes the checkpoint format.
 */
export function hashKeys({ items, starts, ends, length }: Keys, skipWords = 0): Int32Array {
  const words = items.values;
  const hashes = newInts(length);
  for (let row = 0; row < length; row++) {
    const end = ends[row];
    let hash = 0x2545f491;
    for (let at = starts[row] + skipWords; at < end; at++) {
      hash = Math.imul(hash ^ words[at], 0x9e3779b1 | 0);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b | 0);
    hashes[row] = hash ^ (hash >>> 16);
  }
  return hashes;
}
