import { newBytes, newInts } from '@tidemark/kernels';
import { STRING } from '../types.ts';
import { vectorOf } from '../values.ts';
import type { BytesVector } from '../vector.ts';

/** What a value is. An absent one counts as null. */
export const Token = {
  NULL: 0,
  STRING: 1,
  ESCAPED_STRING: 2,
  NUMBER: 3,
  TRUE: 4,
  FALSE: 5,
  OBJECT: 6,
  ARRAY: 7,
} as const;

/** Values that have been scanned and not yet converted. The range of a string leaves out its quotes. */
export interface Tokens {
  readonly data: Uint8Array;
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export function newTokens(data: Uint8Array, length: number): Tokens {
  return { data, kinds: newBytes(length), starts: newInts(length), ends: newInts(length) };
}

export function sliceTokens({ data, kinds, starts, ends }: Tokens, from: number, length: number): Tokens {
  return {
    data,
    kinds: kinds.subarray(from, from + length),
    starts: starts.subarray(from, from + length),
    ends: ends.subarray(from, from + length),
  };
}

/** The arguments by which a kernel takes the keys that it must look for. */
export function keyArguments(names: readonly string[]): readonly [Uint8Array, Int32Array, number] {
  const { data, ends } = vectorOf(STRING, names) as BytesVector;
  return [data.slice(), Int32Array.of(0, ...ends), names.length];
}
