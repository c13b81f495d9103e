import { type Cursor, type RecordDecoder, withScratch } from '@tidemark/columnar';
import { deliver } from '../formats/deliver.ts';
import { refuseBinary, utf8MarkLength } from '../formats/encoding.ts';
import { decoderFor, type TextFormat } from '../formats/text-format.ts';
import type { Reading } from '../source.ts';
import type { Piece, PieceReport } from './file-range.ts';
import { type FileWindow, GLANCE_BYTES } from './file-window.ts';

const GUESS_BYTES = 64 << 10;
const [LF, CR] = [0x0a, 0x0d];

export const isLineEnd = (byte: number | undefined): boolean => byte === LF || byte === CR;

/** Reads the records that start in a piece, notes in `report` where it began, and returns where the next record starts. */
export function readTextPiece(
  file: FileWindow,
  piece: Piece,
  format: TextFormat,
  wanted: readonly number[],
  report: PieceReport,
  reading: Reading,
): number {
  const decoder = decoderFor(format, wanted, file.path);
  const first = file.attempt(textStart(file), file.size, (cursor) => decoder.begin(cursor), GLANCE_BYTES);
  if (first === undefined) return piece.start;
  if (decoder.headerProblem)
    reading.warn('CSV_HEADER_MISMATCH', () => `The header of ${file.path} ${decoder.headerProblem}`);
  if (piece.guess) report.start = guessStart(file, decoder, piece.start);
  let position = Math.max(
    first,
    report.start === piece.range.from ? resumeAt(file, report.start, format, reading) : report.start,
  );
  const decodeAll = (cursor: Cursor): boolean => {
    for (let before = -1; before < cursor.at && cursor.at < cursor.stop;) {
      before = cursor.at;
      withScratch(() => {
        const decoded = decoder.decode(cursor);
        deliver(decoded, format, wanted, reading, (row) => file.placeOf(file.offset + decoded.records.starts[row]));
      });
    }
    return cursor.at > 0;
  };
  while (position < Math.min(piece.stop, file.size)) {
    const next = file.attempt(position, piece.stop, decodeAll);
    if (next === undefined) break;
    position = next;
  }
  return position;
}

/** Steps over a byte-order mark, and refuses what is plainly not UTF-8 text. */
function textStart(file: FileWindow): number {
  const head = Buffer.from(file.bytesAt(0, 4));
  refuseBinary(head, file.path);
  return utf8MarkLength(head);
}

function guessStart(file: FileWindow, decoder: RecordDecoder, near: number): number {
  const found = decoder.guessStart(file.bytesAt(near - 1, GUESS_BYTES));
  return found < 0 ? near : near - 1 + found;
}

/** Where a file that has grown goes on. Its last line may have been taken before its line end was written. */
function resumeAt(file: FileWindow, position: number, format: TextFormat, reading: Reading): number {
  if (position === 0 || format.name === 'json') return position;
  const [last, next, after] = file.bytesAt(position - 1, 3);
  if (isLineEnd(last)) return last === CR && next === LF ? position + 1 : position;
  if (isLineEnd(next)) return position + (next === CR && after === LF ? 2 : 1);
  if (next !== undefined && position > textStart(file)) {
    reading.warn(
      'LINE_CONTINUED',
      () =>
        `${file.placeOf(position)} had no line end and was taken as whole, but more has been added to it. The rest is read as a line of its own. Raise the option lastLineTimeout.`,
    );
  }
  return position;
}
