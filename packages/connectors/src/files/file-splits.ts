import type { FileBatch, FileSplit, Piece, PieceReport } from './file-range.ts';

// Changing these changes the order of floating-point sums, so a batch that is replayed across the change could differ.
// Each split costs messages and a table of its own, so they are larger in a batch that still has enough to share out.
const MIN_SPLIT_BYTES = 4 << 20;
const MAX_SPLIT_BYTES = 8 << 20;
const ENOUGH_SPLITS = 10;
/** What opening a file costs, in bytes read. */
const OPEN_BYTES = 16 << 10;

export function* fileSplits({ files }: FileBatch): Generator<FileSplit> {
  const batchBytes = files.reduce((sum, { from, to }) => sum + to - from, 0);
  const splitBytes = Math.max(MIN_SPLIT_BYTES, Math.min(MAX_SPLIT_BYTES, batchBytes / ENOUGH_SPLITS));
  let group: Piece[] = [];
  let bytes = 0;
  for (const range of files) {
    const size = range.to - range.from;
    if (group.length > 0 && bytes + size > splitBytes) {
      yield group;
      [group, bytes] = [[], 0];
    }
    if (size <= splitBytes) {
      group.push({ range, start: range.from, stop: range.to, guess: false });
      bytes += size + OPEN_BYTES;
      continue;
    }
    const step = Math.ceil(size / Math.ceil(size / splitBytes));
    for (let start = range.from; start < range.to; start += step) {
      yield [{ range, start, stop: Math.min(start + step, range.to), guess: start > range.from }];
    }
  }
  if (group.length > 0) yield group;
}

/**
 * Only a scan from the start can tell whether a line break is inside quotes. So a piece in the middle of a file guesses,
 * and is read again in the rare case that the piece before it ended somewhere else.
 */
export function correctedSplit(
  [piece]: FileSplit,
  [report]: readonly PieceReport[],
  previous: readonly PieceReport[] | undefined,
): FileSplit | undefined {
  const start = previous?.at(-1)?.taken?.end;
  return piece.guess && report && start !== undefined && start !== report.start
    ? [{ ...piece, start, guess: false }]
    : undefined;
}

export function settledBatch(batch: FileBatch, reports: readonly (readonly PieceReport[])[]): FileBatch {
  const taken = new Map(reports.flat().map((report) => [report.name, report.taken]));
  return { ...batch, files: batch.files.map((range) => ({ ...range, taken: taken.get(range.name) })) };
}
