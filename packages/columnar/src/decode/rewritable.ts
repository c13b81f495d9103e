import { copyValues, newBytes, newInts } from '@tidemark/kernels';
import { dense } from '../dense.ts';
import { type BytesVector, bytesVector } from '../vector.ts';

/** A copy whose values can be shortened in place. The input's own bytes must stay as they are, for error messages. */
export function rewritable(text: BytesVector): BytesVector {
  const { data, starts, ends, nulls } = dense(text);
  const [ownData, ownEnds] = [newBytes(data.length), newInts(ends.length)];
  copyValues(data, ownData, 0);
  copyValues(ends, ownEnds, 0);
  return bytesVector(ownData, starts, ownEnds, nulls);
}
