// HyperLogLog, with Ertl's estimator, which needs no tables of corrections. A small group keeps its hashes, and is exact.
import { TidemarkError } from '@tidemark/base';
import {
  arrayOf,
  BIGINT,
  BINARY,
  decimalToNumber,
  encodeKeys,
  hashKeys,
  INT,
  int32Vector,
  isOrderable,
  structOf,
  type Vector,
} from '@tidemark/columnar';
import { aggregate, type Call, constantOf, mismatch } from '../definition.ts';
import { RowAccumulator, type RowAggregate } from './row-accumulator.ts';

/** Hashes, or for each register the longest run of leading zeros that it has seen, plus one. */
type Sketch = Set<number> | Uint8Array;

const DEFAULT_ERROR = 0.05;
const [MIN_INDEX_BITS, MAX_INDEX_BITS] = [4, 18];

function estimate(registers: Uint8Array): number {
  const size = registers.length;
  let emptyShare = registers.filter((run) => run === 0).length / size;
  let emptyWeight = emptyShare;
  for (let factor = 1; emptyShare > 1e-20; factor *= 2) emptyWeight += (emptyShare *= emptyShare) * factor;
  const weight = registers.reduce((sum, run) => sum + (run > 0 ? 2 ** -run : 0), size * emptyWeight);
  return Math.round((size * size) / (2 * Math.LN2 * weight));
}

function counting(indexBits: number): RowAggregate<Sketch> {
  const dense = (sketch: Sketch): Uint8Array =>
    sketch instanceof Set ? ([...sketch].reduce<Sketch>(add, new Uint8Array(1 << indexBits)) as Uint8Array) : sketch;
  function add(sketch: Sketch, hash: number): Sketch {
    if (sketch instanceof Set) return sketch.add(hash).size > 1 << (indexBits - 2) ? dense(sketch) : sketch;
    const register = hash >>> (32 - indexBits);
    sketch[register] = Math.max(sketch[register], Math.min(Math.clz32(hash << indexBits), 32 - indexBits) + 1);
    return sketch;
  }
  return {
    takes: [INT],
    returns: BIGINT,
    stateType: structOf([
      { name: 'hashes', type: arrayOf(INT) },
      { name: 'registers', type: BINARY },
    ]),
    store: (sketch) => (sketch instanceof Set ? [[...sketch], null] : [null, sketch]),
    load: ([hashes, registers]: [number[] | null, Uint8Array]) =>
      hashes ? new Set(hashes) : new Uint8Array(registers),
    lift: (hash: number) => new Set([hash]),
    add,
    merge: (a, b) => (b instanceof Set ? [...b].reduce(add, a) : dense(a).map((run, i) => Math.max(run, b[i]))),
    finish: (sketch) => BigInt(sketch instanceof Set ? sketch.size : estimate(sketch)),
    empty: () => 0n,
  };
}

/** This makes the keys' hash part of the checkpoint format. */
class HashingAccumulator extends RowAccumulator<Sketch> {
  override update(groups: Int32Array, [values]: readonly Vector[]): void {
    super.update(groups, [int32Vector(hashKeys(encodeKeys([values], values.length)).map(scattered), values.nulls)]);
  }
}

/** Makes each bit depend on all others, which a hash for tables need not do. */
function scattered(hash: number): number {
  const once = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function errorOf(call: Call): number {
  if (call.args.length < 2) return DEFAULT_ERROR;
  const [given, type] = [constantOf(call, 1), call.types[1]];
  return type.kind === 'decimal' ? decimalToNumber(given as bigint, type.scale) : Number(given);
}

export const approxCountDistinct = aggregate(
  'approx_count_distinct(col, rsd?)',
  'About how many distinct values there are, with a relative standard error of `rsd` (0.05), in bounded memory.',
  (call) => {
    if (!isOrderable(call.types[0])) throw mismatch(call, 'values that hold no map');
    const indexBits = Math.ceil(2 * Math.log2(1.106 / errorOf(call)));
    if (!(indexBits >= MIN_INDEX_BITS && indexBits <= MAX_INDEX_BITS))
      throw new TidemarkError(
        'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE',
        '`approx_count_distinct` takes an error from 0.0022 to 0.39. For an exact count, use count_distinct.',
      );
    return { returns: BIGINT, accumulator: (region) => new HashingAccumulator(region, counting(indexBits)) };
  },
);
