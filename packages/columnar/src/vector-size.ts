import { TidemarkError } from '@tidemark/base';

/** Ranges are 32-bit integers, and kernels count a little past an end. */
const MAX_VECTOR_SIZE = 2 ** 31 - 64;

/** Takes the bytes of a vector's strings, or the items of its lists, all together. */
export function checkVectorSize(size: number): void {
  if (size <= MAX_VECTOR_SIZE) return;
  throw new TidemarkError(
    'EXECUTOR_OUT_OF_MEMORY',
    'The values of one column, in the rows that are handled together, pass the limit of 2 GB. Make them smaller, or read fewer rows in a batch.',
  );
}
