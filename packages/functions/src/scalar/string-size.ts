import { TidemarkError } from '@tidemark/base';

const MAX_STRING_LENGTH = 64 << 20;

/** For the functions whose result can be far longer than their arguments. */
export function checkStringSize(length: number): void {
  if (length <= MAX_STRING_LENGTH) return;
  const message = `The result would have ${length} characters, and the limit is ${MAX_STRING_LENGTH}. Check the count or length.`;
  throw new TidemarkError('STRING_SIZE_LIMIT_EXCEEDED', message);
}
