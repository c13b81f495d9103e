import { dirtyInts, NO_INTS, type Region, runKernel } from '@tidemark/kernels';
import { int32Vector, listVector } from '../vector.ts';
import type { Keys } from './encode-keys.ts';
import { hashKeys } from './hash-keys.ts';

const MAX_LOAD = 0.6;
/** A small table can afford to be sparse, which spares the processor wrong guesses. */
const SMALL_SLOTS = 1 << 15;
const SMALL_LOAD = 0.3;
/** Room is made for this many more words at a time, or for one key that is longer. */
const SPARE_WORDS = 1 << 13;

/**
 * Numbers distinct keys 0, 1, 2... in the order first seen, so that everything else about a key can live in flat arrays.
 *
 *   intern(['b', 'a', 'b']) gives [0, 1, 0], and then intern(['c', 'a']) gives [2, 1].
 *
 * It is an open-addressing table with no removal: an owner that is done with many keys builds a new table.
 */
export class KeyTable {
  size = 0;
  private limit = 0;
  /** `key-table.ts` among the kernels has their layout. */
  private slots = NO_INTS;
  private words = NO_INTS;
  private offsets = NO_INTS;

  constructor(private readonly region: Region) {}

  /** The number of each key. A number from the earlier `size` on belongs to a new key. */
  intern(keys: Keys): Int32Array {
    return this.probe(keys, true);
  }

  /** The number of each key, or -1 where the table lacks it. */
  find(keys: Keys): Int32Array {
    return this.probe(keys, false);
  }

  keysOf(numbers: Int32Array): Keys {
    const starts = dirtyInts(numbers.length);
    const ends = dirtyInts(numbers.length);
    runKernel('keyRanges', [this.offsets, numbers, numbers.length], [starts, ends]);
    return listVector(int32Vector(this.words), starts, ends);
  }

  private probe(keys: Keys, inserts: boolean): Int32Array {
    const { items, starts, ends, length } = keys;
    const hashes = hashKeys(keys);
    const numbers = dirtyInts(length);
    const size = dirtyInts(1).fill(this.size);
    for (let row = 0; row < length;) {
      if (this.size >= this.limit) this.grow();
      this.makeRoom(inserts ? length - row : 0, ends[row] - starts[row]);
      const { slots, words, offsets, limit } = this;
      row = runKernel(
        'probeKeys',
        [items.values, starts, ends, hashes, row, length, inserts, limit, words.length, slots.length / 2 - 1],
        [size, slots, words, offsets, numbers],
      );
      this.size = size[0];
    }
    return numbers;
  }

  /** For at least the next key, and in a guess for the other rows. */
  private makeRoom(rows: number, keyWords: number): void {
    const { region, size } = this;
    this.offsets = region.grown(this.offsets, Math.min(size + rows, this.limit) + 1);
    const spare = Math.max(1 + keyWords, Math.min(rows * (1 + keyWords), SPARE_WORDS));
    this.words = region.grown(this.words, this.offsets[size] + spare);
  }

  private grow(): void {
    const { region, slots: old } = this;
    const capacity = Math.max(16, old.length < SMALL_SLOTS ? 2 * old.length : old.length);
    this.slots = region.grown(NO_INTS, 2 * capacity);
    this.limit = Math.floor(capacity * (capacity <= SMALL_SLOTS ? SMALL_LOAD : MAX_LOAD));
    runKernel('rehashKeys', [old, old.length / 2, capacity - 1], [this.slots]);
    region.free(old);
  }
}

/** The row in which each new key first came, given what `intern` returned and the table's size before it. */
export function rowsOfNewKeys(numbers: Int32Array, sizeBefore: number): Int32Array {
  const rows = dirtyInts(numbers.length);
  let count = 0;
  for (let row = 0; row < numbers.length; row++) if (numbers[row] === sizeBefore + count) rows[count++] = row;
  return rows.subarray(0, count);
}
