import fs from 'node:fs';
import {
  BatchBuffer,
  COLLECTED,
  type Field,
  packBatch,
  type PackedBatch,
  type RecordBatch,
  unpackBatch,
  type Value,
  valueReader,
  VECTOR_ROWS,
} from '@tidemark/columnar';
import type { Writer, Written } from '../sink.ts';

/** Rows held on the driver. Each column is packed by itself, so that a later query is sent only those that it reads. */
export interface Block {
  readonly length: number;
  readonly columns: readonly (PackedBatch | ColumnOnDisk)[];
}

/** A packed column in a temporary file, which every thread can read. */
export interface ColumnOnDisk {
  readonly file: { readonly descriptor: number };
  readonly position: number;
  readonly length: number;
}

export const BLOCK_ROWS = 1 << 16;
/** Smaller batches are gathered first. */
const MIN_BLOCK_ROWS = 64;

export function blockOf({ length, columns }: RecordBatch): Block {
  return { length, columns: columns.map((column) => packBatch({ length, columns: [column] }, { narrows: true })) };
}

export function batchOf({ length, columns }: Block, place = (packed: Uint8Array): Uint8Array => packed): RecordBatch {
  return { length, columns: columns.map((column) => unpackBatch(place(bytesOf(column))).columns[0]) };
}

function bytesOf(column: Block['columns'][number]): Uint8Array {
  if (column instanceof Uint8Array) return column;
  const bytes = new Uint8Array(column.length);
  if (fs.readSync(column.file.descriptor, bytes, 0, bytes.length, column.position) === bytes.length) return bytes;
  throw new Error('A temporary file of rows came back short.');
}

export function* rowsOf(blocks: readonly Block[], fields: readonly Field[], limit = Infinity): Generator<Value[]> {
  for (const block of blocks) {
    const readers = batchOf(block).columns.map((column, i) => valueReader(column, fields[i].type));
    for (let row = 0; row < block.length && limit-- > 0; row++) yield readers.map((read) => read(row));
  }
}

/** Sends a task's rows to the driver: all of them, or at least the first `limit`. */
export class BlockWriter implements Writer<Block[]> {
  private readonly blocks: Block[] = [];
  private readonly buffer = new BatchBuffer(COLLECTED);
  private room: number;

  constructor({ limit }: { readonly limit: number }) {
    this.room = limit;
  }

  write(batch: RecordBatch): void {
    if (this.room <= 0) return;
    this.room -= batch.length;
    if (batch.length >= MIN_BLOCK_ROWS) {
      this.flush();
      return void this.blocks.push(blockOf(batch));
    }
    this.buffer.append(batch);
    if (this.buffer.length >= VECTOR_ROWS) this.flush();
  }

  finish(): Written<Block[]> {
    this.flush();
    return {
      part: this.blocks,
      transfer: this.blocks.flatMap((block) => block.columns.map((packed) => (packed as PackedBatch).buffer)),
    };
  }

  private flush(): void {
    if (this.buffer.length > 0) this.blocks.push(blockOf(this.buffer.view()));
    this.buffer.clear();
  }
}
