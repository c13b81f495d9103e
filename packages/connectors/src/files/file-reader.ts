import fs from 'node:fs';
import path from 'node:path';
import { codeOf, reasonOf, TidemarkError } from '@tidemark/base';
import { CsvDecoder, type Cursor, type RecordDecoder, withScratch } from '@tidemark/columnar';
import { deliver } from '../formats/deliver.ts';
import { decoderFor, type TextFormat } from '../formats/text-format.ts';
import type { Reader, Reading } from '../source.ts';
import type { FileSplit, Piece, PieceReport } from './file-range.ts';
import { FileWindow } from './file-window.ts';

export interface FileReaderSettings {
  readonly folder: string;
  readonly format: TextFormat;
  readonly ignoresMissing: boolean;
}

const GUESS_BYTES = 64 << 10;
const [LF, CR] = [0x0a, 0x0d];
const isLineEnd = (byte: number | undefined): boolean => byte === LF || byte === CR;

export class FileReader implements Reader<FileSplit, PieceReport[]> {
  constructor(
    private readonly settings: FileReaderSettings,
    private readonly wanted: readonly number[],
  ) {}

  read(split: FileSplit, reading: Reading<PieceReport[]>): void {
    reading.report = [];
    for (const piece of split) {
      const report: PieceReport = { name: piece.range.name, start: piece.start };
      reading.report.push(report);
      const file = path.join(this.settings.folder, piece.range.name);
      const descriptor = this.open(file, reading);
      if (descriptor === undefined) continue;
      try {
        this.readPiece(windowOf(file, descriptor, piece, reading), piece, report, reading);
      } finally {
        fs.closeSync(descriptor);
      }
    }
  }

  private open(file: string, reading: Reading): number | undefined {
    try {
      return fs.openSync(file, 'r');
    } catch (error) {
      if (codeOf(error) !== 'ENOENT')
        throw new TidemarkError(
          'FAILED_READ_FILE.NO_HINT',
          `Cannot read ${file}: ${reasonOf(error)}. Check its permissions.`,
          { cause: error },
        );
      const problem = `${file} was removed before it had been read.`;
      if (!this.settings.ignoresMissing)
        throw new TidemarkError(
          'FAILED_READ_FILE.FILE_NOT_EXIST',
          `${problem} Put it back, or set the option ignoreMissingFiles to go on without it.`,
        );
      reading.warn('FILE_NOT_EXIST', () => `${problem} It is left out, as the option ignoreMissingFiles asks.`);
      return undefined;
    }
  }

  private readPiece(file: FileWindow, piece: Piece, report: PieceReport, reading: Reading): void {
    const { format } = this.settings;
    const decoder = decoderFor(format, this.wanted);
    const first = file.attempt(textStart(file), file.size, (cursor) => decoder.begin(cursor));
    if (decoder instanceof CsvDecoder && decoder.ignoredHeader) {
      const header = decoder.ignoredHeader.join(', ');
      reading.warn(
        'CSV_HEADER_MISMATCH',
        () =>
          `The header of ${file.path} (${header}) lacks some of the schema's columns and has others elsewhere. Columns are read by position: check the schema.`,
      );
    }
    let position = piece.start;
    if (first !== undefined) {
      if (piece.guess) report.start = guessStart(file, decoder, piece.start);
      position = Math.max(
        first,
        report.start === piece.range.from ? resumeAt(file, report.start, format, reading) : report.start,
      );
    }
    const decodeAll = (cursor: Cursor): boolean => {
      const placeOf = (start: number): string => file.placeOf(file.offset + start);
      for (let before = -1; before < cursor.at && cursor.at < cursor.stop;) {
        before = cursor.at;
        withScratch(() => {
          const decoded = decoder.decode(cursor);
          deliver(decoded, format, this.wanted, reading, (row) => placeOf(decoded.records.starts[row]));
        });
      }
      return cursor.at > 0;
    };
    while (first !== undefined && position < Math.min(piece.stop, file.size)) {
      const next = file.attempt(position, piece.stop, decodeAll);
      if (next === undefined) break;
      position = next;
    }
    report.taken = { end: position, tail: file.tailAt(position) };
  }
}

/** The file may have changed since its range was logged: by growing, or because someone mended a bad record. */
function windowOf(file: string, descriptor: number, { range }: Piece, reading: Reading): FileWindow {
  const { size } = fs.fstatSync(descriptor);
  if (size < range.to)
    reading.warn(
      'FILE_REWRITTEN',
      () => `${file} is shorter than when its batch was planned. It is read as it is now.`,
    );
  const next = Buffer.alloc(1);
  const lineGoesOn = fs.readSync(descriptor, next, 0, 1, range.to) > 0 && !isLineEnd(next[0]);
  return new FileWindow(file, descriptor, Math.min(size, range.to), range.final && !lineGoesOn);
}

/** Steps over a byte-order mark, and refuses what is plainly not UTF-8 text. */
function textStart(file: FileWindow): number {
  const head = Buffer.from(file.bytesAt(0, 4)).toString('hex');
  const kind = /^(fffe|feff)/.test(head) ? 'UTF-16 text' : head.startsWith('1f8b') ? 'compressed' : undefined;
  if (kind)
    throw new TidemarkError(
      'FAILED_READ_FILE.UNSUPPORTED_ENCODING',
      `${file.path} is ${kind}. Save it as plain UTF-8.`,
    );
  return head.startsWith('efbbbf') ? 3 : 0;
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
