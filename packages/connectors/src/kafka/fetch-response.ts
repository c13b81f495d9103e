import { protocolError } from './kafkajs-internals.ts';

export interface AbortedTransaction {
  readonly producerId: bigint;
  readonly firstOffset: number;
}

export interface Fetched {
  /** Whether the offset asked for is not in the log. */
  readonly isOutOfRange: boolean;
  readonly aborted: readonly AbortedTransaction[];
  /** Whole batches, and perhaps the start of one more. */
  readonly records: Buffer;
}

const OFFSET_OUT_OF_RANGE = 1;

/** Version 11 of the response, for one partition of one topic. */
export function parseFetch(body: Buffer): Fetched {
  // Throttle time, error code, session id, one topic with its name, one partition with its number.
  if (body.readInt16BE(4) !== 0) throw protocolError(body.readInt16BE(4));
  let at = 16 + body.readInt16BE(14) + 8;
  const code = body.readInt16BE(at);
  if (code !== 0 && code !== OFFSET_OUT_OF_RANGE) throw protocolError(code);
  // The high watermark, last stable offset and log start offset come next.
  at += 2 + 24;
  const aborted: AbortedTransaction[] = [];
  const count = body.readInt32BE(at);
  for (at += 4; aborted.length < count; at += 16)
    aborted.push({ producerId: body.readBigInt64BE(at), firstOffset: Number(body.readBigInt64BE(at + 8)) });
  // The preferred replica, and the length of the records.
  const records = body.subarray(at + 8, at + 8 + Math.max(0, body.readInt32BE(at + 4)));
  return { isOutOfRange: code === OFFSET_OUT_OF_RANGE, aborted, records };
}
