import { newInts, NO_INTS, type Region, runKernel } from '@tidemark/kernels';
import { dense } from '../dense.ts';
import { takeInts } from '../take.ts';
import { int32Vector, listVector } from '../vector.ts';
import type { Keys } from './encode-keys.ts';
import { hashKeys } from './hash-keys.ts';

const MAX_LOAD = 0.6;
/** Room is made for all the words that keys lie among, unless those are a whole table's. */
const MAX_SPARE_WORDS = 1 << 15;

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
  private slots = NO_INTS;
  private words = NO_INTS;
  private offsets = NO_INTS;

  constructor(private readonly region: Region) {}

  /** The number of each key. A number from the earlier `size` on belongs to a new key. */
  intern(keys: Keys): Int32Array {
    return this.probe(keys.items.length > MAX_SPARE_WORDS ? dense(keys) : keys, true);
  }

  /** The number of each key, or -1 where the table lacks it. */
  find(keys: Keys): Int32Array {
    return this.probe(keys, false);
  }

  keysOf(numbers: Int32Array): Keys {
    const { words, offsets } = this;
    return listVector(int32Vector(words), takeInts(offsets, numbers), takeInts(offsets.subarray(1), numbers));
  }

  private probe(keys: Keys, inserts: boolean): Int32Array {
    const { items, starts, ends, length } = keys;
    this.reserve(inserts ? length : 0, inserts ? items.length : 0);
    const { slots, words, offsets, size } = this;
    const numbers = newInts(length);
    this.size = runKernel(
      'probeKeys',
      [items.values, starts, ends, hashKeys(keys), length, inserts, size, slots.length / 2 - 1],
      [slots, words, offsets, numbers],
    );
    return numbers;
  }

  /** Makes room for every key to be new, so that the kernel never grows anything. */
  private reserve(keys: number, words: number): void {
    const { region, slots: old } = this;
    this.offsets = region.grown(this.offsets, this.size + keys + 1);
    this.words = region.grown(this.words, this.offsets[this.size] + words + 1);
    let capacity = Math.max(16, old.length / 2);
    while (this.size + keys > capacity * MAX_LOAD) capacity *= 2;
    if (2 * capacity === old.length) return;
    this.slots = region.grown(NO_INTS, 2 * capacity);
    runKernel('rehashKeys', [old, old.length / 2, capacity - 1], [this.slots]);
    region.free(old);
  }
}
