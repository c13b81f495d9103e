// A stream's posts are a row of record logs, each named after the number of bytes that came before it.
import fs from 'node:fs';
import path from 'node:path';
import { readLog, TidemarkError } from '@tidemark/base';

/** A place between two posts, counted from the stream's first. */
export interface Position {
  readonly bytes: number;
  readonly rows: number;
}

/** What is remembered of a post that had an idempotency key. */
export type Receipt = readonly [keyHash: string, bodyChecksum: number, rows: number];

/** The posts that shared one sync. */
export interface PostRecord {
  readonly firstRow: number;
  readonly rows: number;
  /** As they came: JSON lines, or arrays. */
  readonly bodies: readonly Uint8Array[];
  readonly receipts: readonly Receipt[];
}

export interface Segment {
  readonly file: string;
  readonly start: Position;
  end: Position;
  readonly receipts: Receipt[];
}

export const segmentFile = (folder: string, { bytes }: Position): string =>
  path.join(folder, `${String(bytes).padStart(16, '0')}.log`);

export function damagedStream(file: string, problem: string): TidemarkError {
  return new TidemarkError(
    'STREAM_DAMAGED',
    `${file} is damaged: ${problem}. Restore the data folder from a backup, or give up the stream's rows by removing ${path.dirname(file)}.`,
  );
}

/** Reads and checks all of them. */
export function readSegments(folder: string): Segment[] {
  const names = fs.readdirSync(folder).filter((name) => /^\d+\.log$/.test(name));
  const segments = names.sort().map((name): Segment => {
    const [file, before] = [path.join(folder, name), parseInt(name)];
    const { records = [], bytes = 0 } = readLog<PostRecord>(file, damagedStream) ?? {};
    const last = records.at(-1);
    if (!last) throw damagedStream(file, 'it holds no post');
    return {
      file,
      start: { bytes: before, rows: records[0].firstRow },
      end: { bytes: before + bytes, rows: last.firstRow + last.rows },
      receipts: records.flatMap(({ receipts }) => receipts),
    };
  });
  const gap = segments.findIndex(({ start }, i) => i > 0 && start.bytes !== segments[i - 1].end.bytes);
  if (gap >= 0) throw damagedStream(segments[gap - 1].file, 'the posts after it are missing');
  return segments;
}
