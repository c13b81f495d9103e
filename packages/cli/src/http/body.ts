import type { IncomingMessage } from 'node:http';
import { TidemarkError } from '@tidemark/base';

export const [MAX_POST_BYTES, MAX_SQL_BYTES] = [16 << 20, 1 << 20];
/** Of all requests together. */
const MAX_HELD_BYTES = 256 << 20;

let heldBytes = 0;

/** Reads a body, and counts it as held until `use` is done with it. */
export async function withBody<T>(
  request: IncomingMessage,
  maxBytes: number,
  use: (body: Buffer) => Promise<T>,
): Promise<T> {
  const tooLarge = (): Error =>
    new TidemarkError(
      'BODY_TOO_LARGE',
      `The body is larger than the limit of ${maxBytes >> 20} MB. Nothing was added. Send it in parts.`,
    );
  if ((request.headers['content-encoding'] ?? 'identity') !== 'identity')
    throw new TidemarkError('UNSUPPORTED_ENCODING', 'A body cannot be compressed. Send it with no Content-Encoding.');
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      [bytes, heldBytes] = [bytes + chunk.length, heldBytes + chunk.length];
      if (bytes > maxBytes) throw tooLarge();
      if (heldBytes > MAX_HELD_BYTES)
        throw new TidemarkError(
          'TOO_MANY_REQUESTS',
          'Too much is being posted at once. Nothing was added. Try again shortly.',
        );
      chunks.push(chunk);
    }
    return await use(Buffer.concat(chunks.splice(0)));
  } catch (error) {
    if (!request.complete && !(error instanceof TidemarkError))
      throw new TidemarkError('BODY_CUT_SHORT', 'The body ended too soon. Nothing was added.');
    throw error;
  } finally {
    heldBytes -= bytes;
  }
}
