import fs from 'node:fs';
import { TidemarkError } from '@tidemark/base';
import { type Cursor, inputBuffer } from '@tidemark/columnar';
import { MAX_RECORD_BYTES } from '../formats/deliver.ts';
import { LineCounter } from '../formats/line-counter.ts';

/** Enough for most headers, and for the end of most records that start just before a stop. */
export const GLANCE_BYTES = 160 << 10;

/** The file whose lines this thread counted last. Its next split is likely to be further on in the same one. */
let counted: { readonly version: string; readonly counter: LineCounter } | undefined;

/** A moving view of an open file's first `size` bytes. */
export class FileWindow {
  /** Where in the file the last cursor's data starts. */
  offset = 0;
  private buffer = inputBuffer();

  constructor(
    readonly path: string,
    private readonly descriptor: number,
    readonly size: number,
    private readonly final: boolean,
  ) {}

  /**
   * Calls `step` on the bytes from `position`, and again on more of them for as long as it returns false. Gives the
   * position to which the last call moved its cursor, or undefined if the file ended first. The first call gets `firstBytes`.
   */
  attempt(
    position: number,
    stop: number,
    step: (cursor: Cursor) => boolean,
    firstBytes = Math.min(inputBuffer().length, stop - position + GLANCE_BYTES),
  ): number | undefined {
    for (let length = firstBytes; ; length = Math.min(4 * length, MAX_RECORD_BYTES)) {
      if (length > this.buffer.length) this.buffer = new Uint8Array(length);
      const data = this.read(this.buffer.subarray(0, Math.max(0, Math.min(length, this.size - position))), position);
      const isLast = data.length < length || position + length === this.size;
      const cursor = { data, at: 0, stop: Math.min(stop - position, data.length), final: isLast && this.final, isLast };
      this.offset = position;
      if (step(cursor)) return position + cursor.at;
      if (isLast) return undefined;
      if (length >= MAX_RECORD_BYTES) {
        const message = `The record at ${this.placeOf(position)} is longer than the limit of ${MAX_RECORD_BYTES >> 20} MB. Look there for a quote or bracket that is not closed.`;
        throw new TidemarkError('RECORD_TOO_LARGE', message);
      }
    }
  }

  bytesAt(position: number, length: number): Uint8Array {
    return this.read(new Uint8Array(length), position);
  }

  placeOf(position: number): string {
    const { ino, birthtimeMs, mtimeMs } = fs.fstatSync(this.descriptor);
    const version = [this.path, ino, birthtimeMs, mtimeMs].join();
    if (counted?.version !== version) counted = { version, counter: new LineCounter() };
    return `${this.path}, line ${1 + counted.counter.linesBefore(position, (from, length) => this.bytesAt(from, length))}`;
  }

  private read(target: Uint8Array, position: number): Uint8Array {
    let filled = 0;
    for (let got = -1; filled < target.length && got !== 0; filled += got) {
      got = fs.readSync(this.descriptor, target, filled, target.length - filled, position + filled);
    }
    return target.subarray(0, filled);
  }
}
