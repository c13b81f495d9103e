// What the two halves of the file source tell each other.
import { crc32 } from 'node:zlib';

/** The part of one file that a batch takes. Names are relative to the source's folder. */
export interface FileRange {
  readonly name: string;
  /** The start of a record. */
  readonly from: number;
  /** The file's size when it was listed. */
  readonly to: number;
  readonly modifiedMs: number;
  /** Whether the file counts as finished, so that a last line needs no line end. */
  readonly final: boolean;
  /** Set when the batch commits. */
  readonly taken?: Taken;
}

/** How far a file has been read, and a checksum of the bytes before there, which tells growth from rewriting. */
export interface Taken {
  readonly end: number;
  readonly tail: number;
}

export interface FileBatch {
  readonly logOffset: number;
  readonly files: readonly FileRange[];
}

/** The records of a range that start from `start` up to `stop`. */
export interface Piece {
  readonly range: FileRange;
  readonly start: number;
  readonly stop: number;
  /** Whether `start` may be inside a record, so that the reader must guess where the next one starts. */
  readonly guess: boolean;
}

/** Several small files, or one piece of a large one. */
export type FileSplit = readonly Piece[];

export interface PieceReport {
  readonly name: string;
  start: number;
  taken?: Taken;
}

export const TAIL_BYTES = 64;

export function tailChecksum(bytes: Uint8Array): number {
  return bytes.length === 0 ? 0 : crc32(bytes);
}
