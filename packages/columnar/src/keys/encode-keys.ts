// A key of any columns is a short run of 32-bit words, equal exactly when the keys are equal in SQL. One form serves
// hashing, comparing, the exchange and the checkpoint, and no key is a prefix of another.
//
//   int32            the value
//   int64, float64   the high word, then the low one
//   bytes            the length in the first byte, then the bytes, padded with zeros
//   list             the count (-1 for null), then the items
//   struct           0 (1 for null), then the fields
//
// A number whose first word is -2^31 has a second word that tells a null (1) from that very value (0).
import { addressOf, dirtyInts, newDoubles, newInts, runKernel, type Values, withScratch } from '@tidemark/kernels';
import { dense, offsetsOf } from '../dense.ts';
import { takeInts } from '../take.ts';
import {
  type Float64Vector,
  type Int32Vector,
  int32Vector,
  type ListVector,
  listVector,
  type Vector,
  withNulls,
} from '../vector.ts';

export type Keys = ListVector<Int32Vector>;

/** `WORDS` are keys that have been encoded already. */
const Kind = { INT32: 0, INT64: 1, BYTES: 2, WORDS: 3 } as const;
/** The kernel writes sixteen bytes at a time. */
const SPARE_WORDS = 8;

/** What a column adds to each key. A nested column has several. */
interface Part {
  readonly kind: number;
  readonly arrays: readonly [
    values: Values,
    nulls: Uint8Array | null,
    starts: Int32Array | null,
    ends: Int32Array | null,
  ];
  readonly mostWords: number;
}

export function encodeKeys(columns: readonly Vector[], length: number): Keys {
  const parts = columns.flatMap((column) => partsOf(column, length));
  const words = dirtyInts(parts.reduce((total, { mostWords }) => total + mostWords, SPARE_WORDS));
  const offsets = dirtyInts(length + 1).fill(0, 0, 1);
  withScratch(() => {
    const table = dirtyInts(5 * parts.length);
    table.set(parts.flatMap(({ kind, arrays }) => [kind, ...arrays.map(addressOf)]));
    runKernel('writeKeys', [table, parts.length, length], [words, offsets]);
  });
  return listVector(int32Vector(words.subarray(0, offsets[length])), offsets.subarray(0, length), offsets.subarray(1));
}

function partsOf(column: Vector, length: number): Part[] {
  const { nulls } = column;
  switch (column.layout) {
    case 'int32':
      return [{ kind: Kind.INT32, arrays: [column.values, nulls, null, null], mostWords: 2 * length }];
    case 'int64':
    case 'float64': {
      const values = column.layout === 'int64' ? column.values : canonicalWords(column);
      return [{ kind: Kind.INT64, arrays: [values, nulls, null, null], mostWords: 3 * length }];
    }
    case 'bytes': {
      const { data, starts, ends } = column;
      const mostWords = Math.ceil(runKernel('totalSize', [starts, ends, length], []) / 4) + 3 * length;
      return [{ kind: Kind.BYTES, arrays: [data, nulls, starts, ends], mostWords }];
    }
    case 'list': {
      const { items, starts, ends } = dense(column);
      const keys = encodeKeys([items], items.length);
      const offsets = offsetsOf(keys);
      const counts = ends.map((end, row) => (nulls?.[row] ? -1 : end - starts[row]));
      const arrays = [keys.items.values, null, takeInts(offsets, starts), takeInts(offsets, ends)] as const;
      return [...partsOf(int32Vector(counts), length), { kind: Kind.WORDS, arrays, mostWords: keys.items.length }];
    }
    case 'struct': {
      const flags = newInts(column.length);
      if (nulls) flags.set(nulls);
      return [int32Vector(flags), ...column.fields.map((field) => withNulls(field, nulls))].flatMap((part) =>
        partsOf(part, length),
      );
    }
  }
}

/** -0 groups with 0, and every NaN with every other. */
function canonicalWords({ values }: Float64Vector): Int32Array {
  const canonical = newDoubles(values.length);
  const words = new Int32Array(canonical.buffer, canonical.byteOffset, 2 * values.length);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) words[2 * row + 1] = 0x7ff80000;
    else if (values[row] !== 0) canonical[row] = values[row];
  }
  return words;
}
