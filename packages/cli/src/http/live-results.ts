import type { ServerResponse } from 'node:http';
import { type ResultBatch, type Results, rowsIn } from '../monitor/results.ts';
import { withRows } from './replies.ts';

/** Keeps proxies from closing a quiet connection. */
const HEARTBEAT_MS = 15_000;

const eventTexts = new WeakMap<ResultBatch, Buffer>();

/** Readers share it, so that a slow one holds no copy of its own. */
function eventOf(batch: ResultBatch): Buffer {
  if (!eventTexts.has(batch)) {
    const [{ batchId, outputRows }, rows] = [batch, rowsIn(batch)];
    const data = withRows({ batchId, omittedRows: outputRows - rows.length }, rows);
    eventTexts.set(batch, Buffer.from(`id: ${batchId}\ndata: ${data}\n\n`));
  }
  return eventTexts.get(batch) as Buffer;
}

/** Sends each batch after the given one as a server-sent event, no faster than the reader takes them. */
export function streamResults(results: Results, after: number | undefined, response: ServerResponse): void {
  let lastId = after ?? results.batches.at(-1)?.batchId ?? -1;
  const send = (): void => {
    while (!response.writableNeedDrain && !response.writableEnded && !response.destroyed) {
      const { batches } = results;
      // An id from the future is that of another checkpoint.
      const isForeign = lastId > (batches.at(-1)?.batchId ?? Infinity);
      const next = batches[isForeign ? 0 : batches.findLastIndex(({ batchId }) => batchId <= lastId) + 1] as
        ResultBatch | undefined;
      if (!next) return void (results.isClosed && response.end());
      if (isForeign || next.previousId > lastId)
        response.write(
          `event: gap\ndata: ${JSON.stringify({ lastSeenBatchId: lastId, nextBatchId: next.batchId })}\n\n`,
        );
      response.write(eventOf(next));
      lastId = next.batchId;
    }
  };
  const heartbeat = setInterval(
    () => response.writableNeedDrain || response.writableEnded || response.write(':\n\n'),
    HEARTBEAT_MS,
  );
  results.wakers.add(send);
  response.on('drain', send).on('close', () => {
    clearInterval(heartbeat);
    results.wakers.delete(send);
  });
  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' });
  response.write(':\n\n');
  send();
}
