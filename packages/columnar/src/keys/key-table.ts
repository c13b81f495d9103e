import { grown } from '../grow.ts';
import { newInts } from '../scratch.ts';
import { takeInts } from '../take.ts';
import { int32Vector, listVector } from '../vector.ts';
import type { Keys } from './encode-keys.ts';
import { hashKeys } from './hash-keys.ts';

const MAX_LOAD = 0.6;
/** A table with more slots than this no longer fits the processor's nearer caches. */
const CACHED_SLOTS = 1 << 16;

/**
 * Numbers distinct keys 0, 1, 2... in the order first seen, so that everything else about a key can live in flat arrays.
 *
 *   intern(['b', 'a', 'b']) gives [0, 1, 0], and then intern(['c', 'a']) gives [2, 1].
 *
 * It is an open-addressing table with no removal: an owner that is done with many keys builds a new table.
 */
export class KeyTable {
  size = 0;
  /** Pairs of a key's hash and its number plus one. */
  private slots = new Int32Array(2 * 16);
  private words = new Int32Array(0);
  private offsets = new Int32Array(1);
  /** Keeps the loads of `prefetch` from being optimised away. */
  protected prefetched = 0;

  get bytes(): number {
    return this.slots.byteLength + this.words.byteLength + this.offsets.byteLength;
  }

  /** The number of each key. A number from the earlier `size` on belongs to a new key. */
  intern(keys: Keys): Int32Array {
    this.reserve(keys);
    return this.probe(keys, true);
  }

  /** The number of each key, or -1 where the table lacks it. */
  find(keys: Keys): Int32Array {
    return this.probe(keys, false);
  }

  keysOf(numbers: Int32Array): Keys {
    const { words, offsets } = this;
    return listVector(int32Vector(words), takeInts(offsets, numbers), takeInts(offsets.subarray(1), numbers));
  }

  private probe(keys: Keys, insert: boolean): Int32Array {
    const { slots, words, offsets } = this;
    const { starts, ends, length } = keys;
    const source = keys.items.values;
    const mask = slots.length - 2;
    const hashes = hashKeys(keys);
    if (slots.length > 2 * CACHED_SLOTS) this.prefetch(hashes);
    const numbers = newInts(length);
    let size = this.size;
    for (let row = 0; row < length; row++) {
      const hash = hashes[row];
      const start = starts[row];
      const end = ends[row];
      for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
        const number = slots[slot + 1] - 1;
        if (number < 0) {
          numbers[row] = insert ? size : -1;
          if (!insert) break;
          let at = offsets[size];
          for (let i = start; i < end; i++) words[at++] = source[i];
          offsets[++size] = at;
          slots[slot] = hash;
          slots[slot + 1] = size;
          break;
        }
        if (slots[slot] !== hash) continue;
        // No key is a prefix of another, so the lengths need no comparing.
        let i = start;
        for (let at = offsets[number]; i < end && source[i] === words[at]; at++) i++;
        if (i === end) {
          numbers[row] = number;
          break;
        }
      }
    }
    this.size = size;
    return numbers;
  }

  /** Touches what `probe` will read, in loops whose loads do not wait for each other, so that cache misses overlap. */
  private prefetch(hashes: Int32Array): void {
    const { slots, words, offsets } = this;
    const mask = slots.length - 2;
    const found = newInts(hashes.length);
    for (let row = 0; row < hashes.length; row++) {
      const slot = (hashes[row] << 1) & mask;
      found[row] = (slots[slot + 1] - 1) & -Number(slots[slot] === hashes[row]);
    }
    for (let row = 0; row < hashes.length; row++) found[row] = offsets[Math.max(found[row], 0)];
    let sum = 0;
    for (let row = 0; row < hashes.length; row++) sum |= words[found[row]];
    this.prefetched = sum & 1;
  }

  /** Makes room for every key to be new, so that the probing loop never grows anything. */
  private reserve({ starts, ends, length }: Keys): void {
    let words = 0;
    for (let row = 0; row < length; row++) words += ends[row] - starts[row];
    this.words = grown(this.words, this.offsets[this.size] + words);
    this.offsets = grown(this.offsets, this.size + length + 1);
    let capacity = this.slots.length / 2;
    while (this.size + length > capacity * MAX_LOAD) capacity *= 2;
    if (2 * capacity > this.slots.length) this.slots = rehashed(this.slots, capacity);
  }
}

function rehashed(old: Int32Array, capacity: number): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(2 * capacity);
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = (old[from] << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}
