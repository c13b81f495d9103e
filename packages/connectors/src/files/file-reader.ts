import fs from 'node:fs';
import path from 'node:path';
import { codeOf, reasonOf, TidemarkError } from '@tidemark/base';
import { type Field, newInts, sameName, take, TimeZone, vectorOf } from '@tidemark/columnar';
import { type Packing, packingOf } from '../formats/encoding.ts';
import type { TextFormat } from '../formats/text-format.ts';
import { ParquetFile, unreadableParquet } from '../parquet/parquet-file.ts';
import type { Reader, Reading } from '../source.ts';
import { type FileSplit, type Piece, type PieceReport, TAIL_BYTES, tailChecksum } from './file-range.ts';
import { FileWindow } from './file-window.ts';
import { partitionsOf, partitionValue } from './partition-folders.ts';
import { bytesOf, isGzip, withPlainCopy } from './plain-copy.ts';
import { isLineEnd, readTextPiece } from './text-piece.ts';

/** Enough to get past a gzip header, to the first characters. */
const HEAD_BYTES = 1024;

export interface FileReaderSettings {
  readonly folder: string;
  readonly fields: readonly Field[];
  readonly timeZone: string;
  /** Absent for Parquet. */
  readonly format: TextFormat | undefined;
  readonly ignoresMissing: boolean;
}

interface OpenFile {
  readonly path: string;
  readonly descriptor: number;
  /** The columns that are in the file and not in the names of its folders, and those of them that are wanted. */
  readonly fields: readonly Field[];
  readonly wanted: readonly number[];
  readonly reading: Reading;
}

export class FileReader implements Reader<FileSplit, PieceReport[]> {
  constructor(
    private readonly settings: FileReaderSettings,
    private readonly wanted: readonly number[],
  ) {}

  async read(split: FileSplit, reading: Reading<PieceReport[]>): Promise<void> {
    const { format } = this.settings;
    reading.report = [];
    for (const piece of split) {
      const file = this.open(piece.range.name, reading);
      if (!file) continue;
      try {
        // A file that must be converted cannot be entered in the middle, so its first piece reads all of it.
        const packing = format && packingOf(bytesOf(file.descriptor, HEAD_BYTES), format.encoding);
        if (packing && piece.guess) continue;
        const report: PieceReport = { name: piece.range.name, start: piece.start };
        reading.report.push(report);
        const end = !format
          ? await this.readParquet(file, piece)
          : packing
            ? await readPacked(file, piece, format, packing)
            : readText(file, piece, format, report);
        const tail = Buffer.alloc(Math.min(end, TAIL_BYTES));
        fs.readSync(file.descriptor, tail, 0, tail.length, end - tail.length);
        report.taken = { end, tail: tailChecksum(tail) };
      } finally {
        fs.closeSync(file.descriptor);
      }
    }
  }

  private open(name: string, reading: Reading): OpenFile | undefined {
    const file = path.join(this.settings.folder, name);
    const columns = this.withFolderColumns(name, file, reading);
    try {
      return { path: file, descriptor: fs.openSync(file, 'r'), ...columns };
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

  private withFolderColumns(
    name: string,
    file: string,
    reading: Reading,
  ): Pick<OpenFile, 'fields' | 'wanted' | 'reading'> {
    const { fields: all, timeZone } = this.settings;
    const partitions = partitionsOf(name);
    if (partitions.length === 0) return { fields: all, wanted: this.wanted, reading };
    const constants = all.map((field) => {
      const found = partitions.find(([column]) => sameName(column, field.name));
      return found && vectorOf(field.type, [partitionValue(found[1], field, TimeZone.of(timeZone), file)]);
    });
    const fields = all.filter((_, i) => !constants[i]);
    const stored = this.wanted.filter((i) => !constants[i]);
    const push: Reading['push'] = ({ length, columns }, origins) => {
      const filled = this.wanted.map((i) =>
        constants[i] ? take(constants[i], newInts(length)) : columns[stored.indexOf(i)],
      );
      reading.push({ length, columns: filled }, origins);
    };
    const filling: Reading = {
      takesBadRecords: reading.takesBadRecords,
      push,
      reject: reading.reject.bind(reading),
      warn: reading.warn.bind(reading),
      countMalformed: reading.countMalformed.bind(reading),
    };
    return { fields, wanted: stored.map((i) => fields.indexOf(all[i])), reading: filling };
  }

  private async readParquet(
    { path: file, descriptor, fields, wanted, reading }: OpenFile,
    { range, start, stop }: Piece,
  ): Promise<number> {
    // A file that has been replaced since its batch was planned has its footer at its new end.
    const size = range.final ? fs.fstatSync(descriptor).size : range.to;
    const parquet = range.from === 0 ? ParquetFile.open(file, descriptor, size) : undefined;
    if (!parquet && range.final)
      throw unreadableParquet(file, range.from === 0 ? undefined : 'it has grown since it was read');
    if (!parquet) return range.from;
    await parquet.read(
      wanted.map((i) => fields[i]),
      start,
      stop === range.to ? Infinity : stop,
      TimeZone.of(this.settings.timeZone),
      (batch, firstRow) => reading.push(batch, { placeOf: (row) => `${file}, row ${firstRow + row + 1}` }),
      (column) =>
        reading.warn(
          'PARQUET_COLUMN_MISSING',
          () => `${file} has no column \`${column}\`, so that is null in its rows.`,
        ),
    );
    return Math.min(stop, size);
  }
}

/** The file may have changed since its range was logged: by growing, or because someone mended a bad record. */
function readText(
  { path: file, descriptor, fields, wanted, reading }: OpenFile,
  piece: Piece,
  format: TextFormat,
  report: PieceReport,
): number {
  const { to, final } = piece.range;
  const { size } = fs.fstatSync(descriptor);
  if (size < to)
    reading.warn(
      'FILE_REWRITTEN',
      () => `${file} is shorter than when its batch was planned. It is read as it is now.`,
    );
  const next = Buffer.alloc(1);
  const lineGoesOn = fs.readSync(descriptor, next, 0, 1, to) > 0 && !isLineEnd(next[0]);
  return readTextPiece(
    new FileWindow(file, descriptor, Math.min(size, to), final && !lineGoesOn),
    piece,
    { ...format, fields },
    wanted,
    report,
    reading,
  );
}

async function readPacked(
  { path: file, descriptor, fields, wanted, reading }: OpenFile,
  piece: Piece,
  format: TextFormat,
  packing: Packing,
): Promise<number> {
  // Unless another member starts where the range ends, a file of another size has been replaced, and is read as it is now.
  const { final, to } = piece.range;
  const range = {
    ...piece.range,
    to: final && packing.isGzip && !isGzip(descriptor, to) ? fs.fstatSync(descriptor).size : to,
  };
  const isWhole = await withPlainCopy(file, range, packing, (text, from, size) => {
    const whole = { range: { ...range, from }, start: from, stop: size, guess: false };
    readTextPiece(
      new FileWindow(file, text, size, true),
      whole,
      { ...format, fields },
      wanted,
      { name: range.name, start: from },
      reading,
    );
  });
  return isWhole ? range.to : range.from;
}
